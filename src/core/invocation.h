/* One call of a block as the machine sees it: pins in, pins out, timers, and running an action. */
#ifndef PLCBM_CORE_INVOCATION_H
#define PLCBM_CORE_INVOCATION_H

#include "layout.h"
#include "stored.h"
#include "timer.h"

typedef plcbm_result (*phase_action)(plcbm_fb *fb);

/* The inputs are copies, so that an action which writes a pin cannot change the call it is in. */
typedef struct {
    plcbm_fb *fb;
    const pin_layout *pins;
    uint32_t time_limit_us;
    uint32_t time_out_us;
    /* No call comes back to the state it began in, so any other is newly entered. */
    plcbm_state from;
    bool start;
    bool abort;
    bool invocation_timer_runs;
} invocation;

/* The shared copy of step(). */
void plcbm_private_step(plcbm_fb *fb, const pin_layout *pins, bool stop);

/* The call of a block that is in one of its actions, not initialised, or corrupt. */
void plcbm_private_refuse(plcbm_fb *fb, const pin_layout *pins);

HOT plcbm_timing *timing_of(const invocation *call)
{
    return timing_at(call->fb, call->pins->timing);
}

HOT void take_limits(const invocation *call)
{
    if (call->pins->timing != NO_PIN) {
        timing_of(call)->time_limit_us = call->time_limit_us;
        timing_of(call)->time_out_us = call->time_out_us;
    }
}

HOT invocation read_inputs(plcbm_fb *fb, const pin_layout *pins, plcbm_state from, bool stop)
{
    const bool start = read_bool(fb, pins->start);
    const invocation call = {
        .fb = fb,
        .pins = pins,
        .time_limit_us = read_word(fb, pins->time_limit),
        .time_out_us = read_word(fb, pins->time_out),
        .from = from,
        .start = start,
        .abort = stop || (pins->level_controlled ? !start : read_bool(fb, pins->abort)),
        .invocation_timer_runs = false,
    };

    if (pins->level_controlled) {
        take_limits(&call);
    }
    return call;
}

/* Always writes every output, which mends any that the user overwrote. */
HOT void write_outputs(plcbm_fb *fb, const pin_layout *pins, plcbm_state shown)
{
    write_word(fb, ERROR_ID_PIN, (shown == PLCBM_STATE_ERROR) ? fb->cause : PLCBM_NO_ERROR);
    write_bool(fb, ERROR_PIN, shown == PLCBM_STATE_ERROR);
    write_bool(fb, BUSY_PIN, runs_an_action(shown));
    write_bool(fb, pins->done, shown == PLCBM_STATE_DONE);
    write_bool(fb, pins->aborted, shown == PLCBM_STATE_ABORTED);
}

HOT void start_operation_timer(const invocation *call)
{
    if (call->pins->timing != NO_PIN) {
        plcbm_timing *const timing = timing_of(call);
        /* A level-controlled block can be given a time-out at any later call. */
        const bool needed = call->pins->level_controlled || has_a_limit(timing);
        timing->operation_start_us = needed ? plcbm_now_us(timing->clock) : NOT_STARTED;
    }
}

/* Marks the block as in an action. Before the call's first, starts the invocation timer. */
HOT void before_action(invocation *call, plcbm_state state, uint8_t mark)
{
    call->fb->state = (uint8_t)state | mark;
    if ((call->pins->time_limit != NO_PIN) && !call->invocation_timer_runs) {
        plcbm_timing *const timing = timing_of(call);
        /* In a quick handshake the reset spends from the limit of the next operation. */
        const bool next_needs_it =
            (state == PLCBM_STATE_RESETTING) && call->start && (call->time_limit_us != 0U);
        if ((timing->time_limit_us != 0U) || next_needs_it) {
            call->invocation_timer_runs = true;
            /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): init checked the clock. */
            timing->invocation_start_us = timing->clock->now_us(timing->clock);
        }
    }
}

HOT plcbm_result run(invocation *call, plcbm_state state, phase_action action)
{
    before_action(call, state, (state == call->from) ? LATER_RUN : FIRST_RUN);
    return action(call->fb);
}

/* Runs a sample or exit action, if there is one. */
HOT void notify(invocation *call, plcbm_state state, void (*action)(plcbm_fb *fb))
{
    if (action != NULL) {
        before_action(call, state, FIRST_RUN);
        action(call->fb);
    }
}

#endif
