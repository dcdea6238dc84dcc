/* What the three writers share. They print without checking, and ask the stream at the end. */
#ifndef PLCBM_TESTKIT_WRITER_H
#define PLCBM_TESTKIT_WRITER_H

#include "rows.h"

bool plcbm_private_begin_write(plcbm_trace *trace, const FILE *out);
bool plcbm_private_end_write(plcbm_trace *trace, FILE *out);

/* False for an action, a limit or an error_id that is 0 throughout. */
bool plcbm_private_is_shown(const plcbm_trace *trace, const trace_row *row);

/* The width of the longest name that is shown. */
size_t plcbm_private_name_width(const plcbm_trace *trace);

/* The first scan after `scan` with another value, or `end`. */
size_t plcbm_private_next_change(const plcbm_trace *trace, const trace_row *row, size_t scan,
                                 size_t end);

/* A number or a state as text. */
void plcbm_private_real_label(char label[LABEL_SIZE], double real, int digits);
void plcbm_private_value_label(char label[LABEL_SIZE], const trace_row *row, uint32_t value);

/* The time of a scan since the oldest, with its unit. */
void plcbm_private_time_label(char label[LABEL_SIZE], const plcbm_trace *trace, size_t scan);

#endif
