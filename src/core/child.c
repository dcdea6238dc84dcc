#include "invocation.h"

#include <plcbm/child.h>
#include <plcbm/control.h>

static void lower_inputs(plcbm_fb *fb)
{
    const pin_layout *const pins = plcbm_private_layout_of(fb);

    write_bool(fb, pins->start, false);
    write_bool(fb, pins->abort, false);
}

plcbm_result plcbm_run(plcbm_fb *child)
{
    const plcbm_error_id refusal = plcbm_private_refusal_of(child);

    if (refusal != PLCBM_NO_ERROR) {
        plcbm_call(child); /* Shows the fault on the child's own outputs. */
        return plcbm_failed(refusal);
    }
    const plcbm_state before = plcbm_state_of(child);
    const bool was_over = holds_an_outcome(before) || (before == PLCBM_STATE_RESETTING);
    child->flags &= (uint8_t)~STOPPING;
    if (was_over) {
        child->flags |= RESET_REQUESTED;
    }
    /* On a working block a low `enable` is a request to abort. */
    if ((before != PLCBM_STATE_STARTING) && (before != PLCBM_STATE_EXECUTING)) {
        (void)plcbm_set_start(child, true);
    }
    plcbm_call(child);

    /* An abort that has no pin to show on goes straight on to Resetting or Dormant. */
    const plcbm_state after = plcbm_state_of(child);
    if ((after == PLCBM_STATE_RESETTING) ? was_over : runs_an_action(after)) {
        return plcbm_pending();
    }
    lower_inputs(child);
    if (after == PLCBM_STATE_DONE) {
        return plcbm_complete();
    }
    return plcbm_failed((after == PLCBM_STATE_ERROR) ? child->cause : PLCBM_ERROR_ABORTED);
}

static bool awaits_others(const plcbm_fb *child)
{
    return (plcbm_state_of(child) == PLCBM_STATE_DONE) && has_flag(child, AWAITS_OTHERS);
}

plcbm_result plcbm_run_all(plcbm_fb *const children[], size_t count)
{
    plcbm_result result = plcbm_complete();

    if ((children == NULL) && (count != 0U)) {
        return plcbm_failed(PLCBM_ERROR_NOT_INITIALISED);
    }
    for (size_t i = 0U; (i < count) && !plcbm_is_failed(result); i++) {
        const plcbm_result own =
            awaits_others(children[i]) ? plcbm_complete() : plcbm_run(children[i]);
        if (plcbm_is_complete(own)) {
            children[i]->flags |= AWAITS_OTHERS;
        } else {
            result = own;
        }
    }
    for (size_t i = 0U; (i < count) && !plcbm_is_pending(result); i++) {
        if (awaits_others(children[i])) {
            children[i]->flags &= (uint8_t)~AWAITS_OTHERS;
        }
    }
    return result;
}

static bool gave_up(const plcbm_fb *fb)
{
    return (plcbm_state_of(fb) == PLCBM_STATE_ERROR) && has_flag(fb, RESET_FAILED);
}

/* One scan of a stop. True when it has gone as far as it can. */
static bool press_stop(plcbm_fb *fb)
{
    if (plcbm_private_refusal_of(fb) != PLCBM_NO_ERROR) {
        plcbm_call(fb);
        return true;
    }
    if (!has_flag(fb, STOPPING)) {
        fb->late_error = PLCBM_NO_ERROR;
        fb->flags &= (uint8_t)~RESET_FAILED;
    }
    lower_inputs(fb);
    /* No retry while the rest of a list catches up: two slow resets that fail in turn would keep
     * each other pending for ever. */
    if (!gave_up(fb)) {
        plcbm_private_step(fb, plcbm_private_layout_of(fb), true);
    }
    fb->flags |= STOPPING;
    return (plcbm_state_of(fb) == PLCBM_STATE_DORMANT) || gave_up(fb);
}

static plcbm_error_id end_stop(plcbm_fb *fb)
{
    const plcbm_error_id refusal = plcbm_private_refusal_of(fb);

    if (refusal != PLCBM_NO_ERROR) {
        return refusal;
    }
    fb->flags &= (uint8_t)~STOPPING;
    return fb->late_error;
}

plcbm_result plcbm_stop_all(plcbm_fb *const blocks[], size_t count)
{
    bool settled = true;
    plcbm_error_id first_failure = PLCBM_NO_ERROR;

    if ((blocks == NULL) && (count != 0U)) {
        return plcbm_failed(PLCBM_ERROR_NOT_INITIALISED);
    }
    for (size_t i = 0U; i < count; i++) {
        if (!press_stop(blocks[i])) {
            settled = false;
        }
    }
    if (!settled) {
        return plcbm_pending();
    }
    for (size_t i = 0U; i < count; i++) {
        const plcbm_error_id failure = end_stop(blocks[i]);
        if (first_failure == PLCBM_NO_ERROR) {
            first_failure = failure;
        }
    }
    return (first_failure == PLCBM_NO_ERROR) ? plcbm_complete() : plcbm_failed(first_failure);
}

plcbm_result plcbm_stop(plcbm_fb *fb)
{
    return plcbm_stop_all(&fb, 1U);
}
