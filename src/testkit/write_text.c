/* The diagram for a terminal. */
#include "writer.h"

#include <inttypes.h>
#include <string.h>

#define TICK 10U

/* The scans from `first` up to `end`, as one band of rows. */
typedef struct {
    const plcbm_trace *trace;
    FILE *out;
    const char *low, *high;
    size_t name_width;
    size_t first, end;
} band;

static void pad(FILE *out, size_t count)
{
    fprintf(out, "%*s", (int)count, "");
}

static void write_name(const band *b, const char *name)
{
    fputs(name, b->out);
    pad(b->out, b->name_width + 2 - text_width(name));
}

static void write_ruler(const band *b, bool in_time)
{
    size_t column = b->first;

    write_name(b, in_time ? "time" : "scan");
    for (size_t scan = b->first; scan < b->end; scan += TICK) {
        char label[LABEL_SIZE];
        if (in_time) {
            plcbm_private_time_label(label, b->trace, scan);
        } else {
            snprintf(label, sizeof(label), "%" PRIu64, plcbm_trace_dropped(b->trace) + scan);
        }
        if (scan >= column) {
            pad(b->out, scan - column);
            fprintf(b->out, "|%s", label);
            column = scan + 1 + strlen(label);
        }
    }
    fputc('\n', b->out);
}

typedef struct {
    lanes lanes;
    const plcbm_trace *trace;
    const trace_row *row;
} recorded_lanes;

static bool recorded_label(const lanes *base, size_t scan, char label[LABEL_SIZE])
{
    const recorded_lanes *const self = (const recorded_lanes *)base;
    const uint64_t value = plcbm_private_value(self->trace, scan, self->row);

    if (scan != base->first && value == plcbm_private_value(self->trace, scan - 1, self->row)) {
        return false;
    }
    plcbm_private_word_label(label, self->trace, self->row, value);
    return true;
}

static void write_row(const band *b, const trace_row *row)
{
    write_name(b, row->name);
    if (is_number(row) || is_step(row)) {
        const recorded_lanes labels = {
            {recorded_label, b->first, b->end, b->name_width + 2, "\n"}, b->trace, row};
        plcbm_private_write_lanes(&labels.lanes, b->out);
    } else {
        for (size_t scan = b->first; scan < b->end; scan++) {
            const uint64_t value = plcbm_private_value(b->trace, scan, row);
            if (is_state(row)) {
                fputc(STATE_LETTERS[value], b->out);
            } else {
                fputs(value == UNKNOWN ? "?" : value != 0 ? b->high : b->low, b->out);
            }
        }
    }
    fputc('\n', b->out);
}

static void write_legend(const plcbm_trace *trace, const shown_rows *shown, FILE *out)
{
    uint32_t seen = 0;
    const char *separator = "\nstate: ";

    for (size_t i = 0; i < shown->count; i++) {
        const trace_row *const row = shown->rows[i];
        for (size_t scan = 0; is_state(row) && scan < plcbm_trace_scans(trace); scan++) {
            seen |= 1U << plcbm_private_value(trace, scan, row);
        }
    }
    for (uint32_t state = 0; state <= PLCBM_STATE_CORRUPT; state++) {
        if ((seen >> state & 1U) != 0) {
            fprintf(out, "%s%c %s", separator, STATE_LETTERS[state],
                    plcbm_state_name((plcbm_state)state));
            separator = ", ";
        }
    }
    fputs(seen != 0 ? "\n" : "", out);
}

bool plcbm_trace_write_text(plcbm_trace *trace, FILE *out, plcbm_charset charset,
                            size_t scans_per_line)
{
    if (!plcbm_private_begin_write(trace, out)) {
        return false;
    }
    const bool ascii = charset == PLCBM_CHARSET_ASCII;
    if (scans_per_line == 0 || (!ascii && charset != PLCBM_CHARSET_UNICODE)) {
        snprintf(trace->error, sizeof(trace->error), "%s",
                 scans_per_line == 0 ? "scans_per_line is 0" : "no such charset");
        return false;
    }
    const size_t scans = plcbm_trace_scans(trace);
    shown_rows shown;

    plcbm_private_find_shown(&shown, trace);
    /* U+2581 and U+2586, a low and a tall block, which leave a gap between rows. */
    band b = {
        trace, out, ascii ? "_" : "\xE2\x96\x81", ascii ? "#" : "\xE2\x96\x86", shown.name_width,
        0,     0};

    if (plcbm_trace_dropped(trace) != 0) {
        fprintf(out, "(%" PRIu64 " earlier scans dropped)\n", plcbm_trace_dropped(trace));
    }
    for (; b.first < scans; b.first = b.end) {
        b.end = scans - b.first > scans_per_line ? b.first + scans_per_line : scans;
        fputs(b.first != 0 ? "\n" : "", out);
        write_ruler(&b, false);
        write_ruler(&b, true);
        for (size_t i = 0; i < shown.count; i++) {
            write_row(&b, shown.rows[i]);
        }
    }
    write_legend(trace, &shown, out);
    return plcbm_private_end_write(trace, out);
}
