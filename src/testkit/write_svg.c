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
    NARROW = 14
};

typedef struct {
    const plcbm_trace *trace;
    FILE *out;
    size_t scans;
    size_t left;
    size_t column;
} canvas;

static size_t x_of(const canvas *c, size_t scan)
{
    return c->left + scan * c->column;
}

static void write_text(const canvas *c, size_t x, size_t y, const char *colour, const char *text)
{
    fprintf(c->out, "<text x=\"%zu\" y=\"%zu\" fill=\"%s\">", x, y, colour);
    for (; *text != '\0'; text++) {
        if (strchr("<>&", *text) != NULL) {
            fprintf(c->out, "&#%d;", *text);
        } else {
            fputc(*text, c->out);
        }
    }
    fputs("</text>\n", c->out);
}

static size_t label_room(const char *label)
{
    return strlen(label) * GLYPH + 6;
}

/* Wide enough for every number. A state that has no room for its name gets its letter. */
static size_t column_width(const plcbm_trace *trace, size_t scans)
{
    size_t width = scans <= 12 ? 70 : scans <= 24 ? 36 : NARROW;

    for (const trace_row *row = trace->rows; row < trace->rows + trace->row_count; row++) {
        const bool has_labels = is_number(row) && plcbm_private_is_shown(trace, row);
        for (size_t scan = 0; has_labels && scan < scans;) {
            const size_t end = plcbm_private_next_change(trace, row, scan, scans);
            char label[LABEL_SIZE];
            plcbm_private_value_label(label, row, plcbm_private_value(trace, scan, row));
            while (width * (end - scan) < label_room(label)) {
                width++;
            }
            scan = end;
        }
    }
    return width;
}

static void write_ruler(const canvas *c, size_t bottom)
{
    const size_t every = c->column >= 60 ? 1 : c->column >= 30 ? 2 : 5;

    write_text(c, MARGIN, 18, "#57606a", "scan");
    write_text(c, MARGIN, 32, "#57606a", "time");
    fputs("<path stroke=\"#d8dee4\" d=\"", c->out);
    for (size_t scan = 0; scan <= c->scans; scan++) {
        fprintf(c->out, "M%zu %dV%zu", x_of(c, scan), scan % every == 0 ? 8 : RULER, bottom);
    }
    fputs("\"/>\n", c->out);
    for (size_t scan = 0; scan < c->scans; scan += every) {
        char label[LABEL_SIZE];
        snprintf(label, sizeof(label), "%" PRIu64, plcbm_trace_dropped(c->trace) + scan);
        write_text(c, x_of(c, scan) + 3, 18, "#57606a", label);
        plcbm_private_time_label(label, c->trace, scan);
        if (label_room(label) <= c->column * (c->scans - scan < every ? c->scans - scan : every)) {
            write_text(c, x_of(c, scan) + 3, 32, "#57606a", label);
        }
    }
}

static void write_levels(const canvas *c, const trace_row *row, size_t top)
{
    for (size_t scan = 0; scan < c->scans;) {
        const size_t y = plcbm_private_value(c->trace, scan, row) != 0 ? top : top + SWING;
        if (scan == 0) {
            fprintf(c->out, "M%zu ", c->left);
        } else {
            fputc('V', c->out);
        }
        scan = plcbm_private_next_change(c->trace, row, scan, c->scans);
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
    for (size_t scan = 0; scan < c->scans;) {
        const size_t end = plcbm_private_next_change(c->trace, row, scan, c->scans);
        const size_t width = (end - scan) * c->column;
        const uint32_t value = plcbm_private_value(c->trace, scan, row);
        char label[LABEL_SIZE];
        plcbm_private_value_label(label, row, value);
        fprintf(c->out,
                "<rect x=\"%zu\" y=\"%zu\" width=\"%zu\" height=\"%d\" rx=\"3\" fill=\"#fff\" "
                "stroke=\"%s\"><title>%s</title></rect>\n",
                x_of(c, scan), top, width, SWING, colour, label);
        if (is_state(row) && label_room(label) > width) {
            snprintf(label, sizeof(label), "%c", STATE_LETTERS[value]);
        }
        write_text(c, x_of(c, scan) + 3, top + SWING - 4, "#1f2328", label);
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
    return row->source <= SOURCE_UINT ? "#9a6700" : "#1a7f37";
}

bool plcbm_trace_write_svg(plcbm_trace *trace, FILE *out)
{
    if (!plcbm_private_begin_write(trace, out)) {
        return false;
    }
    const size_t scans = plcbm_trace_scans(trace);
    const canvas c = {trace, out, scans, plcbm_private_name_width(trace) * GLYPH + MARGIN + MARGIN,
                      column_width(trace, scans)};
    char note[64] = "";
    size_t bottom = RULER;

    for (size_t i = 0; i < trace->row_count; i++) {
        bottom += plcbm_private_is_shown(trace, &trace->rows[i]) ? PITCH : 0;
    }
    if (plcbm_trace_dropped(trace) != 0) {
        snprintf(note, sizeof(note), "%" PRIu64 " earlier scans dropped",
                 plcbm_trace_dropped(trace));
    }
    const size_t right =
        x_of(&c, scans) > label_room(note) + MARGIN ? x_of(&c, scans) : label_room(note) + MARGIN;
    const size_t width = right + MARGIN;
    const size_t height = bottom + (note[0] != '\0' ? PITCH : MARGIN);
    fprintf(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%zu\" height=\"%zu\" viewBox=\"0 0 "
            "%zu %zu\" "
            "font-family=\"monospace\" font-size=\"11.5\" xml:space=\"preserve\">\n"
            "<rect width=\"100%%\" height=\"100%%\" rx=\"6\" fill=\"#f6f8fa\"/>\n",
            width, height, width, height);
    write_ruler(&c, bottom);
    size_t top = RULER + 5;
    for (const trace_row *row = trace->rows; row < trace->rows + trace->row_count; row++) {
        if (plcbm_private_is_shown(trace, row)) {
            write_text(&c, MARGIN, top + SWING - 4, "#1f2328", row->name);
            (is_bit(row) ? write_wave : write_bus)(&c, row, top, colour_of(row));
            top += PITCH;
        }
    }
    if (note[0] != '\0') {
        write_text(&c, MARGIN, bottom + SWING, "#57606a", note);
    }
    fputs("</svg>\n", out);
    return plcbm_private_end_write(trace, out);
}
