#include "ring.h"

#define TIME_WORDS 2U

bool plcbm_private_break(plcbm_trace *trace, const char *reason, const char *name)
{
    if (!trace->broken) {
        trace->broken = true;
        (void)snprintf(trace->error, sizeof(trace->error), name != NULL ? "%s: \"%.100s\"" : "%s",
                       reason, name);
    }
    return false;
}

static size_t scan_words(const plcbm_trace *trace)
{
    return TIME_WORDS + trace->row_words;
}

static size_t capacity(const plcbm_trace *trace)
{
    return trace->words / scan_words(trace);
}

static uint32_t *words_at(const plcbm_trace *trace, size_t scan)
{
    return trace->buffer + (trace->oldest + scan) % capacity(trace) * scan_words(trace);
}

static void reverse(uint32_t *first, uint32_t *end)
{
    for (; end - first > 1; first++) {
        const uint32_t word = *first;
        *first = *--end;
        *end = word;
    }
}

/* Puts the newest `count` scans at the start of the buffer. */
static void straighten(plcbm_trace *trace, size_t count)
{
    uint32_t *const first = words_at(trace, trace->held - count);
    uint32_t *const end = trace->buffer + trace->held * scan_words(trace);

    if (first != trace->buffer) {
        reverse(trace->buffer, first);
        reverse(first, end);
        reverse(trace->buffer, end);
    }
}

void plcbm_private_widen(plcbm_trace *trace, trace_row *row)
{
    const size_t narrow = scan_words(trace);
    const size_t wide = narrow + words_of(row);
    const size_t kept = trace->held < trace->words / wide ? trace->held : trace->words / wide;

    if (kept != 0) {
        straighten(trace, kept);
    }
    /* Only a block's rows come after the first scan, and each is one word. */
    for (size_t scan = kept; scan-- != 0;) {
        memmove(trace->buffer + scan * wide, trace->buffer + scan * narrow,
                narrow * sizeof(uint32_t));
        trace->buffer[scan * wide + narrow] = value_at_rest(row);
    }
    row->word = (uint16_t)narrow;
    trace->row_words += words_of(row);
    trace->oldest = 0;
    trace->held = kept;
}

bool plcbm_private_add_scan(plcbm_trace *trace, uint64_t time_us)
{
    if (capacity(trace) == 0) {
        return plcbm_private_break(trace, "the buffer has no room for one scan", NULL);
    }
    if (trace->held < capacity(trace)) {
        trace->held++;
    } else {
        trace->oldest = (trace->oldest + 1) % capacity(trace);
    }
    trace->recorded++;
    memcpy(words_at(trace, trace->held - 1), &time_us, sizeof(time_us));
    return true;
}

void plcbm_private_store(plcbm_trace *trace, const trace_row *row, uint64_t value)
{
    uint32_t *const words = words_at(trace, trace->held - 1) + row->word;

    words[0] = (uint32_t)value;
    if (words_of(row) == 2) {
        words[1] = (uint32_t)(value >> 32U);
    }
}

uint64_t plcbm_private_value(const plcbm_trace *trace, size_t scan, const trace_row *row)
{
    const uint32_t *const words = words_at(trace, scan) + row->word;

    if (words_of(row) == 2) {
        return words[0] | (uint64_t)words[1] << 32U;
    }
    return row->source == SOURCE_INT ? (uint64_t)(int64_t)(int32_t)words[0] : words[0];
}

uint64_t plcbm_private_time_us(const plcbm_trace *trace, size_t scan)
{
    uint64_t time_us;
    memcpy(&time_us, words_at(trace, scan), sizeof(time_us));
    return time_us;
}

size_t plcbm_private_next_change(const plcbm_trace *trace, const trace_row *row, size_t scan,
                                 size_t end)
{
    const uint64_t value = plcbm_private_value(trace, scan, row);
    do {
        scan++;
    } while (scan < end && plcbm_private_value(trace, scan, row) == value);
    return scan;
}

size_t plcbm_trace_scans(const plcbm_trace *trace)
{
    return trace == NULL ? 0 : trace->held;
}

uint64_t plcbm_trace_dropped(const plcbm_trace *trace)
{
    return trace == NULL ? 0 : trace->recorded - trace->held;
}
