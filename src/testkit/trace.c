/* The recording: a ring of scans, each its time and a word per row. */
#include "rows.h"

#include <string.h>

#define TIME_WORDS 2U

static size_t capacity(const plcbm_trace *trace)
{
    return trace->words / (trace->row_count + TIME_WORDS);
}

static uint32_t *slot(const plcbm_trace *trace, uint64_t number)
{
    return trace->buffer + (size_t)(number % capacity(trace)) * (trace->row_count + TIME_WORDS);
}

bool plcbm_trace_init(plcbm_trace *trace, uint32_t *buffer, size_t words, plcbm_clock *clock)
{
    if (trace == NULL) {
        return false;
    }
    memset(trace, 0, sizeof(*trace));
    if (buffer == NULL || clock == NULL || clock->now_us == NULL) {
        return plcbm_private_break(trace, "the buffer or the clock is null", NULL);
    }
    trace->clock = clock;
    trace->buffer = buffer;
    trace->words = words;
    return true;
}

bool plcbm_trace_record(plcbm_trace *trace)
{
    if (trace == NULL || trace->broken) {
        return false;
    }
    if (trace->clock == NULL) {
        (void)snprintf(trace->error, sizeof(trace->error),
                       "the trace is closed or not initialised");
        return false;
    }
    if (trace->row_count == 0) {
        return plcbm_private_break(trace, "the trace has no row", NULL);
    }
    if (capacity(trace) == 0) {
        return plcbm_private_break(trace, "the buffer has no room for one scan", NULL);
    }
    uint32_t *const words = slot(trace, trace->recorded++);
    const uint64_t now_us = plcbm_now_us(trace->clock);
    memcpy(words, &now_us, sizeof(now_us));
    for (size_t i = 0; i < trace->row_count; i++) {
        words[TIME_WORDS + i] = plcbm_private_read_row(trace, &trace->rows[i]);
    }
    for (size_t i = 0; i < trace->block_count; i++) {
        trace->blocks[i].ran = 0;
    }
    return true;
}

void plcbm_trace_close(plcbm_trace *trace)
{
    if (trace == NULL || trace->clock == NULL) {
        return;
    }
    for (size_t i = 0; i < trace->block_count; i++) {
        /* Refused only if the block was initialised again, which has dropped the controller. */
        (void)plcbm_controller_detach(&trace->blocks[i].controller, trace->blocks[i].fb);
    }
    trace->clock = NULL;
}

size_t plcbm_trace_scans(const plcbm_trace *trace)
{
    if (trace == NULL) {
        return 0;
    }
    return trace->recorded < capacity(trace) ? (size_t)trace->recorded : capacity(trace);
}

uint64_t plcbm_trace_dropped(const plcbm_trace *trace)
{
    return trace == NULL ? 0 : trace->recorded - plcbm_trace_scans(trace);
}

const char *plcbm_trace_error(const plcbm_trace *trace)
{
    return trace == NULL ? "the trace is null" : trace->error;
}

uint32_t plcbm_private_value(const plcbm_trace *trace, size_t scan, const trace_row *row)
{
    return slot(trace, plcbm_trace_dropped(trace) + scan)[TIME_WORDS + (size_t)(row - trace->rows)];
}

uint64_t plcbm_private_time_us(const plcbm_trace *trace, size_t scan)
{
    uint64_t time_us;
    memcpy(&time_us, slot(trace, plcbm_trace_dropped(trace) + scan), sizeof(time_us));
    return time_us;
}
