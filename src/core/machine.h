/* The state machine of all fourteen variants: a function per state, chained by step().
 *
 * A call only moves forward, so there is no loop. Each function returns the state to go on in, or
 * STOP once it has stored the state that the next call starts from. */
#ifndef PLCBM_CORE_MACHINE_H
#define PLCBM_CORE_MACHINE_H

#include "invocation.h"

/* No rule leads to this state, so its value is free to mean "this call is over". */
#define STOP PLCBM_STATE_NOT_INITIALISED

HOT plcbm_state stop_in(const invocation *call, plcbm_state state)
{
    call->fb->state = (uint8_t)state;
    return STOP;
}

/* The root cause says more than what follows from it, but any code says more than a time-out. */
HOT plcbm_error_id root_cause(plcbm_error_id earlier, plcbm_error_id later)
{
    return (earlier > PLCBM_ERROR_TIME_OUT) ? earlier : later;
}

HOT void keep_late_error(plcbm_fb *fb, plcbm_result result)
{
    if (plcbm_is_failed(result)) {
        fb->cause = root_cause(fb->cause, plcbm_result_error(result));
        fb->late_error = root_cause(fb->late_error, plcbm_result_error(result));
    }
}

HOT plcbm_state show(const invocation *call, plcbm_state ending)
{
    plcbm_fb *const fb = call->fb;

    if (!call->start) {
        fb->flags |= RESET_REQUESTED;
    }
    write_outputs(fb, call->pins, ending);
    return stop_in(call, ending);
}

/* With no pin to show an abort on, the block stays busy until it is reset. */
HOT bool is_hidden(const invocation *call, plcbm_state ending)
{
    return (ending == PLCBM_STATE_ABORTED) && (call->pins->aborted == NO_PIN);
}

/* The commonest call of all, which callers of step() settle first. */
HOT bool is_idle(const plcbm_fb *fb, const pin_layout *pins)
{
    return (fb->state == (uint8_t)PLCBM_STATE_DORMANT) && !read_bool(fb, pins->start);
}

/* Dormant, with start up. */
HOT plcbm_state beginning(invocation *call)
{
    plcbm_fb *const fb = call->fb;
    const plcbm_state first =
        (fb->actions->start_action != NULL) ? PLCBM_STATE_STARTING : PLCBM_STATE_EXECUTING;

    fb->flags = 0U;
    write_outputs(fb, call->pins, first);
    take_limits(call);
    start_operation_timer(call);
    notify(call, first, fb->actions->sample_action);
    return first;
}

/* Starting and Executing. */
HOT plcbm_state working(invocation *call, plcbm_state state, phase_action action)
{
    plcbm_fb *const fb = call->fb;

    if (call->abort) {
        return PLCBM_STATE_ABORTING;
    }
    const plcbm_result result = run(call, state, action);
    if (plcbm_is_failed(result)) {
        fb->cause = plcbm_result_error(result);
        return PLCBM_STATE_CLEANING;
    }
    /* The action itself may have used up the time, and completing then does not save it. */
    if ((call->pins->time_out != NO_PIN) && is_timed_out(timing_of(call))) {
        fb->cause = PLCBM_ERROR_TIME_OUT;
        return PLCBM_STATE_CLEANING;
    }
    if (plcbm_is_pending(result)) {
        return stop_in(call, state);
    }
    if (state == PLCBM_STATE_STARTING) {
        write_outputs(fb, call->pins, PLCBM_STATE_EXECUTING);
        return PLCBM_STATE_EXECUTING;
    }
    return (call->pins->done != NO_PIN) ? PLCBM_STATE_CLEANING : stop_in(call, state);
}

/* Runs the action of Aborting, Cleaning or Resetting, each of which has a time allowance of its
 * own. `shown` is what the outputs say meanwhile. */
HOT plcbm_result wind_down(invocation *call, plcbm_state state, phase_action action,
                           plcbm_state shown)
{
    if (action == NULL) {
        return plcbm_complete();
    }
    if (state != call->from) {
        write_outputs(call->fb, call->pins, shown);
        start_operation_timer(call);
    }
    return run(call, state, action);
}

HOT plcbm_state aborting(invocation *call)
{
    plcbm_fb *const fb = call->fb;
    const plcbm_result result =
        wind_down(call, PLCBM_STATE_ABORTING, fb->actions->abort_action, PLCBM_STATE_ABORTING);

    if (plcbm_is_pending(result)) {
        return stop_in(call, PLCBM_STATE_ABORTING);
    }
    fb->flags |= WAS_ABORTED;
    keep_late_error(fb, result);
    return PLCBM_STATE_CLEANING;
}

HOT plcbm_state cleaning(invocation *call)
{
    plcbm_fb *const fb = call->fb;
    const phase_action action = fb->actions->cleanup_action;

    if ((action == NULL) && (fb->actions->exit_action != NULL)) {
        start_operation_timer(call); /* The exit action may ask how long Cleaning took. */
    }
    const plcbm_result result = wind_down(call, PLCBM_STATE_CLEANING, action, PLCBM_STATE_CLEANING);
    if (plcbm_is_pending(result)) {
        return stop_in(call, PLCBM_STATE_CLEANING);
    }
    keep_late_error(fb, result);
    notify(call, PLCBM_STATE_CLEANING, fb->actions->exit_action);

    const plcbm_state ending = outcome(fb);
    return is_hidden(call, ending) ? PLCBM_STATE_RESETTING : show(call, ending);
}

/* Done, Error and Aborted. */
HOT plcbm_state holding(const invocation *call)
{
    return (has_flag(call->fb, RESET_REQUESTED) || !call->start) ? PLCBM_STATE_RESETTING : STOP;
}

HOT plcbm_state resetting(invocation *call)
{
    plcbm_fb *const fb = call->fb;
    const plcbm_state ending = outcome(fb);
    const plcbm_result result = wind_down(call, PLCBM_STATE_RESETTING, fb->actions->reset_action,
                                          is_hidden(call, ending) ? PLCBM_STATE_RESETTING : ending);

    if (plcbm_is_pending(result)) {
        return stop_in(call, PLCBM_STATE_RESETTING);
    }
    if (plcbm_is_failed(result)) {
        /* The earlier code has been seen, so any but a time-out takes its place. */
        if (plcbm_result_error(result) != PLCBM_ERROR_TIME_OUT) {
            fb->cause = PLCBM_NO_ERROR;
            fb->late_error = PLCBM_NO_ERROR;
        }
        keep_late_error(fb, result);
        fb->flags = RESET_FAILED;
        return show(call, PLCBM_STATE_ERROR);
    }
    const bool quick_handshake = has_flag(fb, RESET_REQUESTED);
    fb->cause = PLCBM_NO_ERROR;
    fb->flags = 0U;
    fb->state = (uint8_t)PLCBM_STATE_DORMANT;
    write_outputs(fb, call->pins, PLCBM_STATE_DORMANT);
    return (quick_handshake && call->start) ? PLCBM_STATE_DORMANT : STOP;
}

/* One call of a block that is neither null nor idle: the rules in their forward order. `from` is
 * the stored state, and `stop` aborts the block even if it has no pin for that. */
HOT void step(plcbm_fb *fb, const pin_layout *pins, uint8_t from, bool stop)
{
    if ((from < (uint8_t)PLCBM_STATE_DORMANT) || (from > (uint8_t)PLCBM_STATE_ABORTED)) {
        plcbm_private_refuse(fb, pins);
        return;
    }
    plcbm_state next = (plcbm_state)from;
    invocation call = read_inputs(fb, pins, next, stop);

    if (holds_an_outcome(next)) {
        next = holding(&call);
    }
    if (next == PLCBM_STATE_RESETTING) {
        next = resetting(&call);
    }
    if (next == PLCBM_STATE_DORMANT) {
        next = beginning(&call);
    }
    if (next == PLCBM_STATE_STARTING) {
        next = working(&call, PLCBM_STATE_STARTING, fb->actions->start_action);
    }
    if (next == PLCBM_STATE_EXECUTING) {
        next = working(&call, PLCBM_STATE_EXECUTING, fb->actions->cyclic_action);
    }
    if (next == PLCBM_STATE_ABORTING) {
        next = aborting(&call);
    }
    if (next == PLCBM_STATE_CLEANING) {
        next = cleaning(&call);
    }
    if (next == PLCBM_STATE_RESETTING) {
        (void)resetting(&call);
    }
}

#endif
