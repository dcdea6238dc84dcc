/** Recording blocks and signals scan by scan, and writing the recording as a timing diagram.
 *
 *  A function that returns false leaves the reason in plcbm_trace_error(). A failure to set the
 *  trace up sticks: it then records and writes nothing, so checking the last call is enough. */
#ifndef PLCBM_TESTKIT_TRACE_H
#define PLCBM_TESTKIT_TRACE_H

#include <plcbm/clock.h>
#include <plcbm/controller.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The most blocks in one trace. */
#define PLCBM_TRACE_MAX_BLOCKS 8
/** The most rows in one trace. A block takes up to 17: its pins, its state and its actions. */
#define PLCBM_TRACE_MAX_ROWS 192
/** The longest row name in bytes, a block's name and dot included. */
#define PLCBM_TRACE_MAX_NAME 63

/* Private. */
typedef struct plcbm_private_watch {
    plcbm_controller controller;
    plcbm_fb *fb;
    uint32_t ran;
    uint32_t doomed;
} plcbm_private_watch;

/* Private. */
typedef struct plcbm_private_row {
    char name[PLCBM_TRACE_MAX_NAME + 1];
    uint8_t source;
    uint8_t block;
    bool is_input, is_hidden, is_pinned;
    int32_t least, most;
    union {
        const bool *flag;
        const int32_t *number;
        const uint32_t *word;
        const double *real;
    } from;
    union {
        bool *flag;
        int32_t *number;
        double *real;
    } to;
} plcbm_private_row;

/** A recording. It must not move while it has blocks. */
typedef struct plcbm_trace {
    /* All private. */
    plcbm_clock *clock;
    uint32_t *buffer;
    size_t words;
    uint64_t recorded;
    size_t row_count;
    size_t block_count;
    bool broken;
    char error[256];
    plcbm_private_watch blocks[PLCBM_TRACE_MAX_BLOCKS];
    plcbm_private_row rows[PLCBM_TRACE_MAX_ROWS];
} plcbm_trace;

/** Begins an empty recording in `buffer`. A scan takes one word per row, and two for its time from
 *  `clock`. False if a pointer is null. */
bool plcbm_trace_init(plcbm_trace *trace, uint32_t *buffer, size_t words, plcbm_clock *clock);

/* Add rows before the first scan. A name is copied; it is UTF-8 without control characters, has no
 * space at either end, and is used once. What a row reads must outlive the recording. */

/** Adds an initialised block as rows "NAME.busy", "NAME.state", "NAME.cyclic_action" and so on, or
 *  with a name of "" as "busy". Attaches a controller to it until plcbm_trace_close(). */
bool plcbm_trace_block(plcbm_trace *trace, const char *name, plcbm_fb *fb);

/** Adds a Boolean signal. */
bool plcbm_trace_bool(plcbm_trace *trace, const char *name, const bool *signal);

/** Adds a signed signal. */
bool plcbm_trace_int(plcbm_trace *trace, const char *name, const int32_t *signal);

/** Adds an unsigned signal. */
bool plcbm_trace_uint(plcbm_trace *trace, const char *name, const uint32_t *signal);

/** Adds a real signal, which is recorded as a float. */
bool plcbm_trace_real(plcbm_trace *trace, const char *name, const double *signal);

/** Leaves rows out of text and SVG diagrams, at any time; they are still recorded and tested. One
 *  `*` in `pattern` stands for any text: "*_action", "pump.*". False if no row matches. */
bool plcbm_trace_hide(plcbm_trace *trace, const char *pattern);

/** Undoes plcbm_trace_hide() for the rows that match. A row that is named in full is shown even if
 *  it is 0 throughout. */
bool plcbm_trace_show(plcbm_trace *trace, const char *pattern);

/** Records one scan: call it after the blocks. A full buffer drops its oldest scan. False if the
 *  trace has no row, or the buffer no room for a single scan. */
bool plcbm_trace_record(plcbm_trace *trace);

/** Detaches the trace from its blocks, for when they outlive it. It can still be written, but
 *  records no more. Not from an action. */
void plcbm_trace_close(plcbm_trace *trace);

/** How many scans the buffer holds. */
size_t plcbm_trace_scans(const plcbm_trace *trace);

/** How many older scans it has dropped. Each diagram says so too. */
uint64_t plcbm_trace_dropped(const plcbm_trace *trace);

/** Why the last call failed; "" if none has. */
const char *plcbm_trace_error(const plcbm_trace *trace);

/** The characters of a text diagram. */
typedef enum plcbm_charset {
    PLCBM_CHARSET_UNICODE,
    PLCBM_CHARSET_ASCII
} plcbm_charset;

/* The writers flush `out` and leave it open. They fail on an empty recording and on a failed write.
 * Text and SVG leave out an action, a limit or an `error_id` that is 0 throughout. */

/** For a terminal: a character per scan, wrapped after `scans_per_line`, which must not be 0. */
bool plcbm_trace_write_text(plcbm_trace *trace, FILE *out, plcbm_charset charset,
                            size_t scans_per_line);

/** As a value change dump in microseconds from the oldest scan. A scan that is no later than the
 *  one before is put 1 us after it, so that none is hidden. In names, a space, `$`, `[`, `]`, `%`,
 *  `\` and bytes outside ASCII become %XX. */
bool plcbm_trace_write_vcd(plcbm_trace *trace, FILE *out);

/** As an SVG image with its own background, a column per scan. */
bool plcbm_trace_write_svg(plcbm_trace *trace, FILE *out);

#ifdef __cplusplus
}
#endif

#endif
