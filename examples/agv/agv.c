#include "agv.h"

/* The single cycle */

static plcbm_result go_right(plcbm_fb *fb)
{
    agv_cycle *const self = PLCBM_SELF(fb, agv_cycle, base);

    self->forward = !self->at_right;
    return self->at_right ? plcbm_complete() : plcbm_pending();
}

static plcbm_result go_left(plcbm_fb *fb)
{
    agv_cycle *const self = PLCBM_SELF(fb, agv_cycle, base);

    self->reverse = !self->at_left;
    return self->at_left ? plcbm_complete() : plcbm_pending();
}

static plcbm_result stop_motors(plcbm_fb *fb)
{
    agv_cycle *const self = PLCBM_SELF(fb, agv_cycle, base);

    self->forward = false;
    self->reverse = false;
    return plcbm_complete();
}

/* Starting and Executing follow each other, so two steps need no step variable. */
static const plcbm_vtable cycle_actions = {
    .start_action = go_right, .cyclic_action = go_left, .cleanup_action = stop_motors};

/* The main sequence */

static void take_order(plcbm_fb *fb)
{
    agv *const self = PLCBM_SELF(fb, agv, base);

    self->cycles_wanted = 1;
    self->cycles_done = 0;
}

static void copy_outputs(agv *self)
{
    self->forward = self->cycle.forward;
    self->reverse = self->cycle.reverse;
}

static plcbm_result run_cycles(plcbm_fb *fb)
{
    agv *const self = PLCBM_SELF(fb, agv, base);

    if (self->at_left && self->at_right) {
        return plcbm_failed(AGV_ERROR_BOTH_LIMITS);
    }
    /* Read in every scan, not sampled, since the order may change under way. */
    if (self->double_button) {
        self->cycles_wanted = 2;
    }
    self->cycle.at_left = self->at_left;
    self->cycle.at_right = self->at_right;
    const plcbm_result result = plcbm_run(&self->cycle.base.fb);
    copy_outputs(self);

    if (!plcbm_is_complete(result)) {
        return result;
    }
    self->cycles_done++;
    return self->cycles_done < self->cycles_wanted ? plcbm_pending() : plcbm_complete();
}

static plcbm_result stop_cycle(plcbm_fb *fb)
{
    agv *const self = PLCBM_SELF(fb, agv, base);
    const plcbm_result result = plcbm_stop(&self->cycle.base.fb);

    copy_outputs(self);
    return result;
}

static const plcbm_vtable agv_actions = {
    .sample_action = take_order, .cyclic_action = run_cycles, .cleanup_action = stop_cycle};

bool agv_init(agv *self, uint32_t cycle_time_out_us, plcbm_clock *clock)
{
    *self = (agv){0};
    if (!plcbm_etrig_to_init(&self->cycle.base, &cycle_actions, clock)) {
        return false;
    }
    self->cycle.base.time_out_us = cycle_time_out_us;
    return plcbm_etrig_a_init(&self->base, &agv_actions);
}

void agv_call(agv *self)
{
    self->base.execute = self->single_button || self->double_button;
    plcbm_etrig_a_call(&self->base);
}
