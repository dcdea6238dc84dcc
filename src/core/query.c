/* What an action, or anyone else, can ask of a block. */
#include "layout.h"
#include "stored.h"
#include "timer.h"

plcbm_state plcbm_state_of(const plcbm_fb *fb)
{
    if (fb == NULL) {
        return PLCBM_STATE_NOT_INITIALISED;
    }
    if (is_in_action(fb)) {
        return unmarked_state(fb);
    }
    return (fb->state <= (uint8_t)PLCBM_STATE_ABORTED) ? (plcbm_state)fb->state
                                                       : PLCBM_STATE_CORRUPT;
}

const char *plcbm_state_name(plcbm_state state)
{
    static const char *const names[] = {
        "not_initialised", "dormant",   "starting", "executing", "aborting",
        "cleaning",        "resetting", "done",     "error",     "aborted",
    };

    return ((uint32_t)state <= (uint32_t)PLCBM_STATE_ABORTED) ? names[state] : "corrupt";
}

plcbm_error_id plcbm_private_fault_of(const plcbm_fb *fb)
{
    const plcbm_state state = plcbm_state_of(fb);

    if (state == PLCBM_STATE_NOT_INITIALISED) {
        return PLCBM_ERROR_NOT_INITIALISED;
    }
    const bool names_a_variant =
        (fb->variant != (uint8_t)VARIANT_UNKNOWN) && (fb->variant < (uint8_t)VARIANT_COUNT);
    return ((state != PLCBM_STATE_CORRUPT) && names_a_variant) ? PLCBM_NO_ERROR
                                                               : PLCBM_ERROR_CORRUPT;
}

plcbm_error_id plcbm_private_refusal_of(const plcbm_fb *fb)
{
    const plcbm_error_id fault = plcbm_private_fault_of(fb);

    return ((fault == PLCBM_NO_ERROR) && is_in_action(fb)) ? PLCBM_ERROR_WRONG_STATE : fault;
}

plcbm_state plcbm_outcome_of(const plcbm_fb *fb)
{
    const plcbm_state state = plcbm_state_of(fb);

    return ((state == PLCBM_STATE_CLEANING) || (state == PLCBM_STATE_RESETTING)) ? outcome(fb)
                                                                                 : state;
}

plcbm_error_id plcbm_error_of(const plcbm_fb *fb)
{
    const plcbm_error_id fault = plcbm_private_fault_of(fb);

    return (fault != PLCBM_NO_ERROR) ? fault : fb->cause;
}

bool plcbm_is_first_invocation(const plcbm_fb *fb)
{
    return (fb != NULL) && is_in_action(fb) && ((fb->state & (uint8_t)~STATE_BITS) == FIRST_RUN);
}

/* Null on an untimed variant. */
static const plcbm_timing *timing_in(const plcbm_fb *fb)
{
    if (fb->timing_offset == NO_PIN) {
        return NULL;
    }
    return (const plcbm_timing *)(const void *)&((const unsigned char *)fb)[fb->timing_offset];
}

/* Null unless the block is timed and at work. */
static const plcbm_timing *running_timing(const plcbm_fb *fb)
{
    return runs_an_action(plcbm_state_of(fb)) ? timing_in(fb) : NULL;
}

plcbm_clock *plcbm_clock_of(const plcbm_fb *fb)
{
    const plcbm_timing *const timing =
        (plcbm_private_fault_of(fb) == PLCBM_NO_ERROR) ? timing_in(fb) : NULL;

    return (timing != NULL) ? timing->clock : NULL;
}

bool plcbm_should_yield(const plcbm_fb *fb)
{
    if ((fb == NULL) || !is_in_action(fb)) {
        return true;
    }
    const plcbm_timing *const timing = running_timing(fb);
    const bool enforces_time_out = plcbm_state_of(fb) <= PLCBM_STATE_EXECUTING;

    if ((timing == NULL) || (timing->time_limit_us == 0U)) {
        /* Nothing else would end the loop of a block that never completes. */
        const bool continuous = fb->variant >= (uint8_t)VARIANT_LCON_C;
        return continuous || (enforces_time_out && plcbm_timed_out(fb));
    }
    const plcbm_exceeded exceeded = plcbm_timing_check(timing);
    return exceeded.time_limit || (enforces_time_out && exceeded.time_out);
}

bool plcbm_timed_out(const plcbm_fb *fb)
{
    const plcbm_timing *const timing = running_timing(fb);

    return (timing != NULL) && is_timed_out(timing);
}

uint64_t plcbm_elapsed_us(const plcbm_fb *fb)
{
    return plcbm_timing_elapsed_us(running_timing(fb));
}
