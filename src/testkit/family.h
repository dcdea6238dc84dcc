/* Following a sequence to its children and outputs, and checking its promise. */
#ifndef PLCBM_TESTKIT_FAMILY_H
#define PLCBM_TESTKIT_FAMILY_H

#include "blocks.h"

/* Makes sure that every block is still watched, and its sequence if it has one. `after_a_call` says
 * that one which was not may have run actions unseen. */
void plcbm_private_keep_watch(plcbm_trace *trace, bool after_a_call);

bool plcbm_private_has_a_family(const plcbm_trace *trace);

/* The value of the block's step row now. */
uint32_t plcbm_private_step_of(const watch *block);

/* The part of the promise that does not hold now, or null. */
const char *plcbm_private_broken_promise(const plcbm_trace *trace);

#endif
