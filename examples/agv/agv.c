#include "agv.h"

/* The single cycle */

static plcbm_result go_and_return(plcbm_fb *fb)
{
    agv *const self = PLCBM_SELF(fb, agv, cycle.base);
    plcbm_sequence *const s = &self->cycle.sequence;

    if (plcbm_step(s, "forward")) {
        plcbm_step_output(s, &self->forward);
        plcbm_step_until(s, self->at_right);
    }
    if (plcbm_step(s, "reverse")) {
        plcbm_step_output(s, &self->reverse);
        plcbm_step_until(s, self->at_left);
    }
    return plcbm_sequence_result(s);
}

/* The main sequence */

static void take_order(plcbm_fb *fb)
{
    agv *const self = PLCBM_SELF(fb, agv, base);

    self->is_double = self->double_button;
}

static plcbm_result run_cycles(plcbm_fb *fb)
{
    agv *const self = PLCBM_SELF(fb, agv, base);
    plcbm_sequence *const s = &self->sequence;

    if (self->at_left && self->at_right) {
        return plcbm_failed(AGV_ERROR_BOTH_LIMITS);
    }
    /* The order may grow under way, but never shrinks: a step that has begun must stay. */
    self->is_double = self->is_double || self->double_button;

    if (plcbm_step(s, "first")) {
        plcbm_step_run(s, "cycle", &self->cycle.base.fb);
    }
    if (self->is_double && plcbm_step(s, "second")) {
        plcbm_step_run(s, "cycle", &self->cycle.base.fb);
    }
    return plcbm_sequence_result(s);
}

bool agv_init(agv *self, uint32_t cycle_time_out_us, plcbm_clock *clock)
{
    static const plcbm_vtable cycle = {.cyclic_action = go_and_return};
    static const plcbm_vtable actions = {.sample_action = take_order, .cyclic_action = run_cycles};

    *self = (agv){0};
    if (!plcbm_etrig_to_init(&self->cycle.base, &cycle, clock)) {
        return false;
    }
    self->cycle.base.time_out_us = cycle_time_out_us;
    return plcbm_sequence_init(&self->cycle.sequence, &self->cycle.base.fb, clock) &&
           plcbm_etrig_a_init(&self->base, &actions) &&
           plcbm_sequence_init(&self->sequence, &self->base.fb, clock);
}

void agv_call(agv *self)
{
    self->base.execute = self->single_button || self->double_button;
    plcbm_etrig_a_call(&self->base);
}
