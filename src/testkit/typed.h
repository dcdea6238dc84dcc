/* Diagrams as people type and paste them: their characters, and the names of their rows. */
#ifndef PLCBM_TESTKIT_TYPED_H
#define PLCBM_TESTKIT_TYPED_H

#include "ring.h"

/* Copies text with each look-alike in its plain form, and every kind of line end as "\n". `to`
 * needs no more room than `from` takes. */
void plcbm_private_make_plain(char *to, const char *from);

/* The row that a plain name means: the one of that name, or else the only one that differs in case
 * or in look-alikes. Null if there is none. */
const trace_row *plcbm_private_find_row(const plcbm_trace *trace, const char *name);

/* Says that there is no such row, and which there are. */
void plcbm_private_report_unknown(const plcbm_trace *trace, const char *name, FILE *out);

#endif
