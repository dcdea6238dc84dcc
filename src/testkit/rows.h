/* Adding rows to a trace. They stay where they are in `rows`; `order` is that of a diagram. */
#ifndef PLCBM_TESTKIT_ROWS_H
#define PLCBM_TESTKIT_ROWS_H

#include "ring.h"

/* Each gives null, and breaks the trace, if the row cannot be added. */

/* The row "PATH.NAME", which goes to `place` in the order. */
trace_row *plcbm_private_add_row(plcbm_trace *trace, const char *path, const char *name,
                                 row_source source, size_t size, size_t place);

trace_row *plcbm_private_add_signal(plcbm_trace *trace, const char *name, const void *signal,
                                    row_source source, size_t size);

/* Hides or shows the row, if its name fits the pattern. True if it does. */
bool plcbm_private_choose(trace_row *row, const char *pattern, bool hides);

#endif
