/* The value change dump of IEEE 1364. States are numbers, since not every reader takes strings. A
 * step has no number that means anything, and so is one. */
#include "writer.h"

#include <inttypes.h>

/* What a row becomes in the form with single bits. */
typedef struct {
    size_t first_wire;
    uint32_t bits;    /* Of a number. */
    uint8_t seen[33]; /* A bit for each value that a state or a step takes. */
} wiring;

typedef struct {
    const plcbm_trace *trace;
    FILE *out;
    wiring *wires; /* For each row. Null in the ordinary form. */
} dump;

/* The format has no quoting: a space would end a name, and the others are its syntax. */
static void write_escaped(FILE *out, const char *text)
{
    for (const unsigned char *c = (const unsigned char *)text; *c != '\0'; c++) {
        fprintf(out, *c >= 0x80 || strchr(" $[]%\\", *c) != NULL ? "%%%02X" : "%c", *c);
    }
}

static void declare(FILE *out, const char *type, uint32_t bits, size_t code, const char *name,
                    const char *joint, const char *part)
{
    fprintf(out, "$var %s %" PRIu32 " s%zu ", type, bits, code);
    write_escaped(out, name);
    fputs(joint, out);
    write_escaped(out, part);
    fputs(" $end\n", out);
}

static uint32_t bits_of(const trace_row *row)
{
    return is_number(row) ? 32 * (uint32_t)words_of(row) : is_state(row) ? 4 : 1;
}

static char level_of(uint64_t value)
{
    return "01x"[value];
}

static void declare_whole(const dump *d, const trace_row *row, size_t index)
{
    const char *const type = row->source == SOURCE_INT    ? "integer"
                             : row->source == SOURCE_REAL ? "real"
                             : is_step(row)               ? "string"
                                                          : "wire";

    declare(d->out, type, bits_of(row), index, row->name, "", "");
}

static void write_whole(const dump *d, const trace_row *row, size_t index, uint64_t value)
{
    char label[LABEL_SIZE];

    if (is_bit(row)) {
        fputc(level_of(value), d->out);
    } else if (row->source == SOURCE_REAL) {
        plcbm_private_real_label(label, number_of(row, value), 9);
        fprintf(d->out, "r%s", label);
    } else if (is_step(row)) {
        plcbm_private_value_label(label, d->trace, row, value);
        fputc('s', d->out);
        write_escaped(d->out, label);
    } else {
        fputc('b', d->out);
        for (uint32_t bit = bits_of(row); bit-- > 0;) {
            fputc(level_of(value >> bit & 1U), d->out);
        }
    }
    fprintf(d->out, "%ss%zu\n", is_bit(row) ? "" : " ", index);
}

static bool has_seen(const wiring *w, uint64_t value)
{
    return (w->seen[value / 8] >> value % 8 & 1) != 0;
}

/* Gives the number of the next wire. */
static size_t declare_bits(const dump *d, const trace_row *row, wiring *w, size_t wire)
{
    char label[LABEL_SIZE];

    *w = (wiring){.first_wire = wire, .bits = is_bit(row) || is_number(row)};
    for (size_t scan = 0; !is_bit(row) && scan < plcbm_trace_scans(d->trace); scan++) {
        const uint64_t value = plcbm_private_value(d->trace, scan, row);
        if (!is_number(row)) {
            w->seen[value / 8] |= (uint8_t)(1U << value % 8);
        }
        while (is_number(row) && w->bits < bits_of(row) && value >> w->bits != 0) {
            w->bits++;
        }
    }
    for (uint32_t bit = 0; bit < w->bits; bit++) {
        snprintf(label, sizeof(label), ".%" PRIu32, bit);
        declare(d->out, "wire", 1, wire++, row->name, is_bit(row) ? "" : label, "");
    }
    for (uint64_t value = 0; value < 8 * sizeof(w->seen); value++) {
        if (has_seen(w, value)) {
            plcbm_private_value_label(label, d->trace, row, value);
            declare(d->out, "wire", 1, wire++, row->name, "=", label);
        }
    }
    return wire;
}

static void write_bits(const dump *d, const trace_row *row, const wiring *w, uint64_t value)
{
    size_t wire = w->first_wire;

    for (uint32_t bit = 0; bit < w->bits; bit++) {
        fprintf(d->out, "%cs%zu\n", level_of(is_bit(row) ? value : value >> bit & 1U), wire++);
    }
    for (uint64_t other = 0; other < 8 * sizeof(w->seen); other++) {
        if (has_seen(w, other)) {
            fprintf(d->out, "%cs%zu\n", level_of(other == value), wire++);
        }
    }
}

/* The stamp of a scan in microseconds, given that of the one before. */
static uint64_t stamp_after(const plcbm_trace *trace, size_t scan, uint64_t before)
{
    const uint64_t origin = plcbm_private_time_us(trace, 0);
    const uint64_t now = plcbm_private_time_us(trace, scan);

    return now > origin && now - origin > before ? now - origin : before + 1;
}

/* A reader of single bits makes a sample for each unit of time, so the unit should be large. */
static uint64_t coarsest_unit_us(const plcbm_trace *trace)
{
    uint64_t unit_us = plcbm_trace_scans(trace) > 1 ? 1000000 : 1;
    uint64_t stamp = 0;

    for (size_t scan = 1; scan < plcbm_trace_scans(trace); scan++) {
        stamp = stamp_after(trace, scan, stamp);
        while (stamp % unit_us != 0) {
            unit_us /= 10;
        }
    }
    return unit_us;
}

static void write_header(const dump *d, uint64_t unit_us)
{
    const plcbm_trace *const trace = d->trace;
    const uint64_t multiple_us = unit_us >= 1000000 ? 1000000 : unit_us >= 1000 ? 1000 : 1;
    size_t wire = 0;

    if (d->wires == NULL) {
        fputs("$comment state:", d->out);
        for (uint32_t state = 0; state <= PLCBM_STATE_CORRUPT; state++) {
            fprintf(d->out, " %" PRIu32 "=%s", state, plcbm_state_name((plcbm_state)state));
        }
        fputs(" $end\n", d->out);
    }
    fprintf(d->out, "$comment %" PRIu64 " earlier scans dropped $end\n",
            plcbm_trace_dropped(trace));
    fprintf(d->out, "$timescale %" PRIu64 "%s $end\n$scope module plcbm $end\n",
            unit_us / multiple_us,
            multiple_us == 1      ? "us"
            : multiple_us == 1000 ? "ms"
                                  : "s");
    for (size_t i = 0; i < trace->row_count; i++) {
        const size_t index = trace->order[i];
        if (d->wires == NULL) {
            declare_whole(d, &trace->rows[index], index);
        } else {
            wire = declare_bits(d, &trace->rows[index], &d->wires[index], wire);
        }
    }
    fputs("$upscope $end\n$enddefinitions $end\n", d->out);
}

static void write_changes(const dump *d, size_t scan)
{
    for (size_t i = 0; i < d->trace->row_count; i++) {
        const trace_row *const row = &d->trace->rows[i];
        const uint64_t value = plcbm_private_value(d->trace, scan, row);
        if (scan != 0 && value == plcbm_private_value(d->trace, scan - 1, row)) {
            continue;
        }
        if (d->wires == NULL) {
            write_whole(d, row, i, value);
        } else {
            write_bits(d, row, &d->wires[i], value);
        }
    }
}

static bool write_dump(plcbm_trace *trace, FILE *out, wiring *wires)
{
    if (!plcbm_private_begin_write(trace, out)) {
        return false;
    }
    const dump d = {trace, out, wires};
    const uint64_t unit_us = wires != NULL ? coarsest_unit_us(trace) : 1;
    uint64_t stamp = 0;
    uint64_t period = 1;

    write_header(&d, unit_us);
    for (size_t scan = 0; scan < plcbm_trace_scans(trace); scan++) {
        if (scan != 0) {
            period = stamp_after(trace, scan, stamp) - stamp;
            stamp += period;
        }
        fprintf(out, "#%" PRIu64 "\n", stamp / unit_us);
        write_changes(&d, scan);
    }
    /* One more stamp gives the last scan a width. */
    fprintf(out, "#%" PRIu64 "\n", (stamp + period) / unit_us);
    return plcbm_private_end_write(trace, out);
}

bool plcbm_trace_write_vcd(plcbm_trace *trace, FILE *out)
{
    return write_dump(trace, out, NULL);
}

bool plcbm_trace_write_vcd_bits(plcbm_trace *trace, FILE *out)
{
    wiring wires[PLCBM_TRACE_MAX_ROWS];

    return write_dump(trace, out, wires);
}
