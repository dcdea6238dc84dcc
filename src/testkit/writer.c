#include "writer.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

bool plcbm_private_begin_write(plcbm_trace *trace, const FILE *out)
{
    if (trace == NULL || trace->broken) {
        return false;
    }
    if (out == NULL || trace->recorded == 0) {
        snprintf(trace->error, sizeof(trace->error), "%s",
                 out == NULL ? "the stream is null" : "no scan was recorded");
        return false;
    }
    errno = 0;
    return true;
}

bool plcbm_private_end_write(plcbm_trace *trace, FILE *out)
{
    if (fflush(out) == 0 && !ferror(out)) {
        return true;
    }
    snprintf(trace->error, sizeof(trace->error), "cannot write: %s",
             errno != 0 ? strerror(errno) : "the stream has failed");
    return false;
}

size_t plcbm_private_next_change(const plcbm_trace *trace, const trace_row *row, size_t scan,
                                 size_t end)
{
    const uint32_t value = plcbm_private_value(trace, scan, row);
    do {
        scan++;
    } while (scan < end && plcbm_private_value(trace, scan, row) == value);
    return scan;
}

void plcbm_private_real_label(char label[LABEL_SIZE], double real, int digits)
{
    snprintf(label, LABEL_SIZE, "%.*g", digits, real);
    /* A VCD reader takes no decimal comma, whatever the locale. */
    char *const comma = strchr(label, ',');
    if (comma != NULL) {
        *comma = '.';
    }
}

size_t plcbm_private_name_width(const plcbm_trace *trace)
{
    size_t widest = strlen("scan");
    for (const trace_row *row = trace->rows; row < trace->rows + trace->row_count; row++) {
        if (text_width(row->name) > widest && plcbm_private_is_shown(trace, row)) {
            widest = text_width(row->name);
        }
    }
    return widest;
}

void plcbm_private_value_label(char label[LABEL_SIZE], const trace_row *row, uint32_t value)
{
    if (is_state(row)) {
        snprintf(label, LABEL_SIZE, "%s", plcbm_state_name((plcbm_state)value));
    } else if (row->source == SOURCE_INT) {
        snprintf(label, LABEL_SIZE, "%" PRId32, (int32_t)value);
    } else if (row->source == SOURCE_REAL) {
        plcbm_private_real_label(label, number_of(row, value), 6);
    } else if (row->source == SOURCE_ERROR_ID && value > UINT16_MAX) {
        snprintf(label, LABEL_SIZE, "0x%08" PRIX32, value);
    } else {
        snprintf(label, LABEL_SIZE, "%" PRIu32, value);
    }
}

void plcbm_private_time_label(char label[LABEL_SIZE], const plcbm_trace *trace, size_t scan)
{
    const uint64_t origin = plcbm_private_time_us(trace, 0);
    const uint64_t now = plcbm_private_time_us(trace, scan);
    const uint64_t us = now > origin ? now - origin : 0;

    /* The microseconds of a later label are a real clock's jitter. */
    if (us % 1000 != 0 && us < 100000) {
        snprintf(label, LABEL_SIZE, "%" PRIu64 "us", us);
    } else if (us / 1000 % 1000 != 0) {
        snprintf(label, LABEL_SIZE, "%" PRIu64 "ms", us / 1000);
    } else {
        snprintf(label, LABEL_SIZE, "%" PRIu64 "s", us / 1000000);
    }
}
