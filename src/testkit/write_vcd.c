/* The value change dump of IEEE 1364. States are numbers, since not every reader takes strings. */
#include "writer.h"

#include <inttypes.h>
#include <string.h>

static uint32_t bits_of(const trace_row *row)
{
    return is_number(row) ? 32 : is_state(row) ? 4 : 1;
}

static const char *type_of(const trace_row *row)
{
    return row->source == SOURCE_INT ? "integer" : row->source == SOURCE_REAL ? "real" : "wire";
}

static void write_header(const plcbm_trace *trace, FILE *out)
{
    fputs("$comment state:", out);
    for (uint32_t state = 0; state <= PLCBM_STATE_CORRUPT; state++) {
        fprintf(out, " %" PRIu32 "=%s", state, plcbm_state_name((plcbm_state)state));
    }
    fprintf(out, " $end\n$comment %" PRIu64 " earlier scans dropped $end\n",
            plcbm_trace_dropped(trace));
    fputs("$timescale 1us $end\n$scope module plcbm $end\n", out);
    for (size_t i = 0; i < trace->row_count; i++) {
        const trace_row *const row = &trace->rows[i];
        fprintf(out, "$var %s %" PRIu32 " s%zu ", type_of(row), bits_of(row), i);
        /* The format has no quoting: a space would end the name, and the others are its syntax. */
        for (const unsigned char *c = (const unsigned char *)row->name; *c != '\0'; c++) {
            fprintf(out, *c >= 0x80 || strchr(" $[]%\\", *c) != NULL ? "%%%02X" : "%c", *c);
        }
        fputs(" $end\n", out);
    }
    fputs("$upscope $end\n$enddefinitions $end\n", out);
}

static void write_value(FILE *out, const trace_row *row, size_t index, uint32_t value)
{
    if (row->source == SOURCE_REAL) {
        char label[LABEL_SIZE];
        plcbm_private_real_label(label, number_of(row, value), 9);
        fprintf(out, "r%s s%zu\n", label, index);
        return;
    }
    fputs(is_bit(row) ? "" : "b", out);
    for (uint32_t bit = bits_of(row); bit-- > 0;) {
        fputc((value >> bit & 1U) != 0 ? '1' : '0', out);
    }
    fprintf(out, "%ss%zu\n", is_bit(row) ? "" : " ", index);
}

bool plcbm_trace_write_vcd(plcbm_trace *trace, FILE *out)
{
    if (!plcbm_private_begin_write(trace, out)) {
        return false;
    }
    const uint64_t origin = plcbm_private_time_us(trace, 0);
    uint64_t stamp = 0;
    uint64_t period = 1;

    write_header(trace, out);
    for (size_t scan = 0; scan < plcbm_trace_scans(trace); scan++) {
        if (scan != 0) {
            const uint64_t now = plcbm_private_time_us(trace, scan);
            period = now > origin && now - origin > stamp ? now - origin - stamp : 1;
            stamp += period;
        }
        fprintf(out, "#%" PRIu64 "\n", stamp);
        for (size_t i = 0; i < trace->row_count; i++) {
            const trace_row *const row = &trace->rows[i];
            const uint32_t value = plcbm_private_value(trace, scan, row);
            if (scan == 0 || value != plcbm_private_value(trace, scan - 1, row)) {
                write_value(out, row, i, value);
            }
        }
    }
    /* One more stamp gives the last scan a width. */
    fprintf(out, "#%" PRIu64 "\n", stamp + period);
    return plcbm_private_end_write(trace, out);
}
