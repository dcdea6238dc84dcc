/* One run of an action that may have steps. */
#ifndef PLCBM_CORE_STEP_H
#define PLCBM_CORE_STEP_H

#include "parts.h"

/* `mode`: what the next plcbm_step() will do. */
#define OUTSIDE 0U   /* Slip: no action that may have steps is running. */
#define SEEKING 1U   /* Count on to the step at `place`. */
#define SEARCHING 2U /* Look for `target`. */
#define READY 3U     /* Begin. */
#define OPEN 4U      /* Judge the step whose clauses are being stated. */
#define PASSED 5U    /* Nothing: the rest is for a later call. */

/* plcbm_step(), for the step at `place` and for one that may be the next to begin. */
bool plcbm_private_meet_step(plcbm_sequence *s, const char *name);

/* Judges an OPEN step. */
void plcbm_private_close_step(plcbm_sequence *s);

/* Stops the step's time, lets go of its parts, and leaves it at `stage`. */
void plcbm_private_leave_step(plcbm_sequence *s, uint8_t stage);

/* Notes a slip, which ends the action's steps. */
void plcbm_private_slip(plcbm_sequence *s, const part *child, plcbm_error_id code);

/* Notes a failure of the OPEN step. */
void plcbm_private_fail_step(plcbm_sequence *s, const part *child, plcbm_error_id code);

/* For a call that has no place here. Gives the reason, and fails the block if there is one. */
plcbm_error_id plcbm_private_misplaced(plcbm_sequence *s);

#endif
