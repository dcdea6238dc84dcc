/* The diagram as an image. It paints its own background, so it reads the same on any page. */
#include "writer.h"

#include <inttypes.h>
#include <string.h>

/* In pixels. */
enum {
    MARGIN = 12,
    GLYPH = 7,
    RULER = 40,
    PITCH = 26,
    SWING = 16,
    NARROW = 14,
    WIDEST = 1600 /* A band, names aside. */
};

#define MOST_BANDS 8U

/* One band: the scans from `first` up to `end`, of which `per_band` would take `pixels`. */
typedef struct {
    const plcbm_trace *trace;
    FILE *out;
    size_t first, end;
    size_t left;
    size_t per_band, pixels;
} canvas;

static size_t x_of(const canvas *c, size_t scan)
{
    return c->left + (size_t)((uint64_t)(scan - c->first) * c->pixels / c->per_band);
}

static void write_escaped(FILE *out, const char *text)
{
    for (; *text != '\0'; text++) {
        fprintf(out, strchr("<>&", *text) != NULL ? "&#%d;" : "%c", *text);
    }
}

static void write_text(const canvas *c, size_t x, size_t y, const char *colour, const char *text)
{
    fprintf(c->out, "<text x=\"%zu\" y=\"%zu\" fill=\"%s\">", x, y, colour);
    write_escaped(c->out, text);
    fputs("</text>\n", c->out);
}

static size_t label_room(const char *label)
{
    return text_width(label) * GLYPH + 6;
}

/* Wide enough for every number and step. A state that has no room for its name gets its letter. */
static size_t column_width(const plcbm_trace *trace, const shown_rows *shown, size_t scans)
{
    size_t width = scans <= 12 ? 70 : scans <= 24 ? 36 : NARROW;

    for (size_t i = 0; i < shown->count; i++) {
        const trace_row *const row = shown->rows[i];
        for (size_t scan = 0; (is_number(row) || is_step(row)) && scan < scans;) {
            const size_t end = plcbm_private_next_change(trace, row, scan, scans);
            char label[LABEL_SIZE];
            plcbm_private_value_label(label, trace, row, plcbm_private_value(trace, scan, row));
            while (width * (end - scan) < label_room(label)) {
                width++;
            }
            scan = end;
        }
    }
    return width;
}

/* The scans between two labels of the ruler: 1, 2, 5, 10, 20 and so on. */
static size_t ruler_step(const canvas *c)
{
    size_t every = 1;

    for (size_t i = 0; every * c->pixels < 60 * c->per_band; i++) {
        every = i % 3 == 1 ? every / 2 * 5 : every * 2;
    }
    return every;
}

static void write_ruler(const canvas *c, size_t top, size_t bottom)
{
    const size_t every = ruler_step(c);
    const size_t line_every = c->pixels >= NARROW / 2 * c->per_band ? 1 : every;

    write_text(c, MARGIN, top + 18, "#57606a", "scan");
    write_text(c, MARGIN, top + 32, "#57606a", "time");
    fputs("<path stroke=\"#d8dee4\" d=\"", c->out);
    for (size_t scan = c->first; scan <= c->end; scan += line_every) {
        const bool has_label = (scan - c->first) % every == 0;
        fprintf(c->out, "M%zu %zuV%zu", x_of(c, scan), top + (has_label ? 8 : RULER), bottom);
    }
    fputs("\"/>\n", c->out);
    for (size_t scan = c->first; scan < c->end; scan += every) {
        const size_t room = x_of(c, c->end - scan < every ? c->end : scan + every) - x_of(c, scan);
        char label[LABEL_SIZE];
        snprintf(label, sizeof(label), "%" PRIu64, plcbm_trace_dropped(c->trace) + scan);
        write_text(c, x_of(c, scan) + 3, top + 18, "#57606a", label);
        plcbm_private_time_label(label, c->trace, scan);
        if (label_room(label) <= room) {
            write_text(c, x_of(c, scan) + 3, top + 32, "#57606a", label);
        }
    }
}

static void write_levels(const canvas *c, const trace_row *row, size_t top)
{
    for (size_t scan = c->first; scan < c->end;) {
        const uint64_t value = plcbm_private_value(c->trace, scan, row);
        const size_t y = top + (value == UNKNOWN ? SWING / 2 : value != 0 ? 0 : SWING);
        if (scan == c->first) {
            fprintf(c->out, "M%zu ", c->left);
        } else {
            fputc('V', c->out);
        }
        scan = plcbm_private_next_change(c->trace, row, scan, c->end);
        fprintf(c->out, "%zuH%zu", y, x_of(c, scan));
    }
}

/* The shading is a path of its own, since a line around it would show edges at both ends. */
static void write_wave(const canvas *c, const trace_row *row, size_t top, const char *colour)
{
    fprintf(c->out, "<path fill=\"%s\" fill-opacity=\".15\" d=\"", colour);
    write_levels(c, row, top);
    fprintf(c->out, "V%zuH%zu\"/>\n", top + SWING, c->left);
    fprintf(c->out, "<path fill=\"none\" stroke=\"%s\" stroke-width=\"1.5\" d=\"", colour);
    write_levels(c, row, top);
    fputs("\"/>\n", c->out);
}

static void write_bus(const canvas *c, const trace_row *row, size_t top, const char *colour)
{
    for (size_t scan = c->first; scan < c->end;) {
        const size_t end = plcbm_private_next_change(c->trace, row, scan, c->end);
        const size_t width = x_of(c, end) - x_of(c, scan);
        const uint64_t value = plcbm_private_value(c->trace, scan, row);
        char label[LABEL_SIZE];
        plcbm_private_value_label(label, c->trace, row, value);
        fprintf(c->out,
                "<rect x=\"%zu\" y=\"%zu\" width=\"%zu\" height=\"%d\" rx=\"3\" fill=\"#fff\" "
                "stroke=\"%s\"><title>",
                x_of(c, scan), top, width != 0 ? width : 1, SWING, colour);
        write_escaped(c->out, label);
        fputs("</title></rect>\n", c->out);
        if (is_state(row) && label_room(label) > width) {
            snprintf(label, sizeof(label), "%c", STATE_LETTERS[value]);
        }
        if (label_room(label) <= width) {
            write_text(c, x_of(c, scan) + 3, top + SWING - 4, "#1f2328", label);
        }
        scan = end;
    }
}

static const char *colour_of(const trace_row *row)
{
    if (row->is_input) {
        return "#0969da";
    }
    if (row->source == SOURCE_ERROR || row->source == SOURCE_ERROR_ID) {
        return "#cf222e";
    }
    if (row->source >= SOURCE_STATE) {
        return "#57606a";
    }
    return is_signal(row) ? "#9a6700" : "#1a7f37";
}

static void write_band(const canvas *c, const shown_rows *shown, size_t top)
{
    write_ruler(c, top, top + RULER + shown->count * PITCH);
    for (size_t i = 0; i < shown->count; i++) {
        const trace_row *const row = shown->rows[i];
        const size_t y = top + RULER + 5 + i * PITCH;
        write_text(c, MARGIN, y + SWING - 4, "#1f2328", row->name);
        (is_bit(row) ? write_wave : write_bus)(c, row, y, colour_of(row));
    }
}

/* Columns get narrower only once all the bands are used. */
static void fit_bands(canvas *c, size_t scans, size_t column)
{
    const size_t fewest = (scans + MOST_BANDS - 1) / MOST_BANDS;

    c->per_band = scans * column <= WIDEST ? scans : WIDEST / column;
    c->pixels = c->per_band * column;
    if (c->per_band < fewest) {
        c->per_band = fewest;
        c->pixels = WIDEST;
    }
}

bool plcbm_trace_write_svg(plcbm_trace *trace, FILE *out)
{
    if (!plcbm_private_begin_write(trace, out)) {
        return false;
    }
    const size_t scans = plcbm_trace_scans(trace);
    shown_rows shown;
    char note[64] = "";

    plcbm_private_find_shown(&shown, trace);
    canvas c = {.trace = trace, .out = out, .left = shown.name_width * GLYPH + MARGIN + MARGIN};
    fit_bands(&c, scans, column_width(trace, &shown, scans));
    if (plcbm_trace_dropped(trace) != 0) {
        snprintf(note, sizeof(note), "%" PRIu64 " earlier scans dropped",
                 plcbm_trace_dropped(trace));
    }
    const size_t band_height = RULER + shown.count * PITCH + MARGIN;
    const size_t bottom = (scans + c.per_band - 1) / c.per_band * band_height - MARGIN;
    const size_t right = c.left + c.pixels > label_room(note) + MARGIN ? c.left + c.pixels
                                                                       : label_room(note) + MARGIN;
    const size_t width = right + MARGIN;
    const size_t height = bottom + (note[0] != '\0' ? PITCH : MARGIN);
    fprintf(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%zu\" height=\"%zu\" viewBox=\"0 0 "
            "%zu %zu\" "
            "font-family=\"monospace\" font-size=\"11.5\" xml:space=\"preserve\">\n"
            "<rect width=\"100%%\" height=\"100%%\" rx=\"6\" fill=\"#f6f8fa\"/>\n",
            width, height, width, height);
    for (size_t top = 0; c.first < scans; top += band_height) {
        c.end = scans - c.first > c.per_band ? c.first + c.per_band : scans;
        write_band(&c, &shown, top);
        c.first = c.end;
    }
    if (note[0] != '\0') {
        write_text(&c, MARGIN, bottom + SWING, "#57606a", note);
    }
    fputs("</svg>\n", out);
    return plcbm_private_end_write(trace, out);
}
