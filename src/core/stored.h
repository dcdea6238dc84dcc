/* What the private members of plcbm_fb mean.
 *
 * cause       The error code of the operation, or of its failed reset.
 * late_error  The same, but counting only the abort, cleanup and reset actions since a stop began:
 *             `cause` may be older than the stop. */
#ifndef PLCBM_CORE_STORED_H
#define PLCBM_CORE_STORED_H

#include "hints.h"

#include <plcbm/block.h>

/* `state` is a plcbm_state. While an action runs it also carries one of these marks, which is how a
 * call from inside the action is recognised at no cost to other calls. Each has two bits, so that
 * one flipped bit reads as corruption and not as an action that never returns; and neither
 * makes one of the usual fill patterns, such as 0x55 or 0xA5. */
#define STATE_BITS 0x0FU
#define FIRST_RUN 0x90U
#define LATER_RUN 0xC0U

/* `flags`. The machine clears them all as an operation begins and as its reset completes. */
#define RESET_REQUESTED 0x01U /* Start was low when the outcome showed. */
#define WAS_ABORTED 0x02U     /* The outcome is aborted, unless there is a cause. */
#define RESET_FAILED 0x04U    /* The reset action failed when it last ran. */
#define STOPPING 0x08U        /* A stop has begun and has not given its result. */
#define AWAITS_OTHERS 0x10U   /* Done, in a plcbm_run_all() that has not given its result. */

HOT bool has_flag(const plcbm_fb *fb, uint8_t flag)
{
    return (fb->flags & flag) != 0U;
}

HOT bool runs_an_action(plcbm_state state)
{
    return (state >= PLCBM_STATE_STARTING) && (state <= PLCBM_STATE_RESETTING);
}

HOT bool holds_an_outcome(plcbm_state state)
{
    return (state >= PLCBM_STATE_DONE) && (state <= PLCBM_STATE_ABORTED);
}

HOT plcbm_state unmarked_state(const plcbm_fb *fb)
{
    const uint8_t state = fb->state & STATE_BITS;

    return (plcbm_state)state;
}

HOT bool is_in_action(const plcbm_fb *fb)
{
    const uint8_t mark = fb->state & (uint8_t)~STATE_BITS;

    return ((mark == FIRST_RUN) || (mark == LATER_RUN)) && runs_an_action(unmarked_state(fb));
}

HOT plcbm_state outcome(const plcbm_fb *fb)
{
    if (fb->cause != PLCBM_NO_ERROR) {
        return PLCBM_STATE_ERROR;
    }
    return has_flag(fb, WAS_ABORTED) ? PLCBM_STATE_ABORTED : PLCBM_STATE_DONE;
}

/* Why `fb` cannot run; PLCBM_NO_ERROR if it can. */
plcbm_error_id plcbm_private_fault_of(const plcbm_fb *fb);

/* The same, and PLCBM_ERROR_WRONG_STATE while it is in one of its actions. */
plcbm_error_id plcbm_private_refusal_of(const plcbm_fb *fb);

#endif
