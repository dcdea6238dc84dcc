/* The rows of a trace: what each reads, and its recorded values. */
#ifndef PLCBM_TESTKIT_ROWS_H
#define PLCBM_TESTKIT_ROWS_H

#include <plcbm/testkit/trace.h>

#include <string.h>

typedef plcbm_private_row trace_row;
typedef plcbm_private_watch watch;

typedef enum {
    SOURCE_BOOL,
    SOURCE_INT,
    SOURCE_REAL,
    SOURCE_UINT,
    SOURCE_START,
    SOURCE_ABORT,
    SOURCE_TIME_LIMIT,
    SOURCE_TIME_OUT,
    SOURCE_BUSY,
    SOURCE_DONE,
    SOURCE_ERROR,
    SOURCE_ABORTED,
    SOURCE_ERROR_ID,
    SOURCE_STATE,
    SOURCE_ACTION /* Plus a plcbm_action. */
} row_source;

/* Indexed by plcbm_state. */
#define STATE_LETTERS "?_seacrDEA!"
#define LABEL_SIZE 24

static inline bool is_state(const trace_row *row)
{
    return row->source == SOURCE_STATE;
}

static inline bool is_number(const trace_row *row)
{
    return row->source == SOURCE_INT || row->source == SOURCE_REAL || row->source == SOURCE_UINT ||
           row->source == SOURCE_TIME_LIMIT || row->source == SOURCE_TIME_OUT ||
           row->source == SOURCE_ERROR_ID;
}

static inline bool is_bit(const trace_row *row)
{
    return !is_state(row) && !is_number(row);
}

static inline bool can_fail(const trace_row *row)
{
    return row->source >= SOURCE_ACTION + PLCBM_ACTION_START &&
           row->source != SOURCE_ACTION + PLCBM_ACTION_EXIT;
}

/* A real row records the bits of a float. Both zeros become the word 0. */
static inline uint32_t word_of_real(double real)
{
    const float narrow = (float)real + 0.0F;
    uint32_t word;
    memcpy(&word, &narrow, sizeof(word));
    return word;
}

/* The number that a recorded word stands for. */
static inline double number_of(const trace_row *row, uint32_t word)
{
    float real;
    memcpy(&real, &word, sizeof(real));
    if (row->source == SOURCE_REAL) {
        return real;
    }
    return row->source == SOURCE_INT ? (double)(int32_t)word : (double)word;
}

/* The columns that UTF-8 text takes, if each character takes one. */
static inline size_t text_width(const char *text)
{
    size_t width = 0;
    for (; *text != '\0'; text++) {
        width += ((unsigned char)*text & 0xC0U) != 0x80U;
    }
    return width;
}

/* Refuses this call and every later one. Keeps the first reason, and gives false. */
bool plcbm_private_break(plcbm_trace *trace, const char *reason, const char *name);

/* Null, and a broken trace, if the row cannot be added. */
trace_row *plcbm_private_add_row(plcbm_trace *trace, const char *block, const char *name,
                                 row_source source);

uint32_t plcbm_private_read_row(const plcbm_trace *trace, const trace_row *row);

/* For an input row, or that of an action, which then fails when it next runs. */
void plcbm_private_drive_row(plcbm_trace *trace, const trace_row *row, int32_t value);

/* If `name` is a pin that a traced block lacks, that block; else null. */
const plcbm_fb *plcbm_private_block_lacking(const plcbm_trace *trace, const char *name);

/* The recording. Scan 0 is the oldest that it holds. */
uint32_t plcbm_private_value(const plcbm_trace *trace, size_t scan, const trace_row *row);
uint64_t plcbm_private_time_us(const plcbm_trace *trace, size_t scan);

#endif
