#include "invocation.h"

#include <plcbm/control.h>

void plcbm_call(plcbm_fb *fb)
{
    const pin_layout *const pins = plcbm_private_layout_of(fb);

    if ((fb != NULL) && (pins->variant == (uint8_t)VARIANT_UNKNOWN)) {
        plcbm_private_refuse(fb, pins);
    } else {
        plcbm_private_step(fb, pins, false);
    }
}

plcbm_inputs plcbm_inputs_of(const plcbm_fb *fb)
{
    const pin_layout *const pins = plcbm_private_layout_of(fb);
    const plcbm_inputs inputs = {
        .start = read_bool(fb, pins->start),
        .abort = read_bool(fb, pins->abort),
        .time_limit_us = read_word(fb, pins->time_limit),
        .time_out_us = read_word(fb, pins->time_out),
    };

    return inputs;
}

plcbm_outputs plcbm_outputs_of(const plcbm_fb *fb)
{
    plcbm_outputs outputs = {.error = true, .error_id = plcbm_private_fault_of(fb)};

    if (outputs.error_id == PLCBM_NO_ERROR) {
        const pin_layout *const pins = plcbm_private_layout_of(fb);
        outputs.busy = read_bool(fb, BUSY_PIN);
        outputs.done = read_bool(fb, pins->done);
        outputs.error = read_bool(fb, ERROR_PIN);
        outputs.aborted = read_bool(fb, pins->aborted);
        outputs.error_id = read_word(fb, ERROR_ID_PIN);
    }
    return outputs;
}

static plcbm_error_id check_pin(const plcbm_fb *fb, size_t pin)
{
    const plcbm_error_id fault = plcbm_private_fault_of(fb);

    return ((fault == PLCBM_NO_ERROR) && (pin == NO_PIN)) ? PLCBM_ERROR_NO_SUCH_PIN : fault;
}

static plcbm_error_id set_bool(plcbm_fb *fb, size_t pin, bool level)
{
    const plcbm_error_id refusal = check_pin(fb, pin);

    if (refusal == PLCBM_NO_ERROR) {
        write_bool(fb, pin, level);
    }
    return refusal;
}

static plcbm_error_id set_word(plcbm_fb *fb, size_t pin, uint32_t value)
{
    const plcbm_error_id refusal = check_pin(fb, pin);

    if (refusal == PLCBM_NO_ERROR) {
        write_word(fb, pin, value);
    }
    return refusal;
}

plcbm_error_id plcbm_set_start(plcbm_fb *fb, bool level)
{
    return set_bool(fb, plcbm_private_layout_of(fb)->start, level);
}

plcbm_error_id plcbm_set_abort(plcbm_fb *fb, bool level)
{
    return set_bool(fb, plcbm_private_layout_of(fb)->abort, level);
}

plcbm_error_id plcbm_set_time_limit_us(plcbm_fb *fb, uint32_t time_limit_us)
{
    return set_word(fb, plcbm_private_layout_of(fb)->time_limit, time_limit_us);
}

plcbm_error_id plcbm_set_time_out_us(plcbm_fb *fb, uint32_t time_out_us)
{
    return set_word(fb, plcbm_private_layout_of(fb)->time_out, time_out_us);
}

/* Lowers `abort` too: left up from an earlier request, it would end the next operation at once. */
static plcbm_error_id request_start_level(plcbm_fb *fb, bool state_fits, bool level)
{
    const plcbm_error_id fault = plcbm_private_fault_of(fb);

    if (fault != PLCBM_NO_ERROR) {
        return fault;
    }
    if (!state_fits) {
        return PLCBM_ERROR_WRONG_STATE;
    }
    const pin_layout *const pins = plcbm_private_layout_of(fb);
    write_bool(fb, pins->start, level);
    write_bool(fb, pins->abort, false);
    return PLCBM_NO_ERROR;
}

plcbm_error_id plcbm_request_start(plcbm_fb *fb)
{
    const bool will_begin = (fb != NULL) && ((plcbm_state_of(fb) == PLCBM_STATE_DORMANT) ||
                                             has_flag(fb, RESET_REQUESTED));

    return request_start_level(fb, will_begin, true);
}

plcbm_error_id plcbm_request_reset(plcbm_fb *fb)
{
    return request_start_level(fb, holds_an_outcome(plcbm_state_of(fb)), false);
}

plcbm_error_id plcbm_request_abort(plcbm_fb *fb)
{
    const pin_layout *const pins = plcbm_private_layout_of(fb);
    const size_t pin = pins->level_controlled ? pins->start : pins->abort;
    const plcbm_error_id refusal = check_pin(fb, pin);
    const plcbm_state state = plcbm_state_of(fb);

    if (refusal != PLCBM_NO_ERROR) {
        return refusal;
    }
    if ((state != PLCBM_STATE_STARTING) && (state != PLCBM_STATE_EXECUTING)) {
        return PLCBM_ERROR_WRONG_STATE;
    }
    write_bool(fb, pin, !pins->level_controlled);
    return PLCBM_NO_ERROR;
}
