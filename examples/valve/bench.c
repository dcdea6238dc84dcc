#include "bench.h"

static void set_up(plcbm_rig *rig)
{
    bench *const self = PLCBM_SELF(rig, bench, rig);

    self->plant = (plant){0};
    valve_init(&self->valve, &rig->time.clock);
    self->valve.base.time_out_us = TIME_OUT_US;

    /* A failure in any of these makes plcbm_rig_init() fail. */
    plcbm_trace_block(&rig->trace, "", &self->valve.base.fb);
    plcbm_trace_bool(&rig->trace, "motor", &self->valve.motor);
    plcbm_trace_bool(&rig->trace, "at_limit", &self->valve.at_limit);
    plcbm_rig_bool_input(rig, "stuck", &self->plant.stuck);
}

static const char *check(plcbm_rig *rig)
{
    const valve *const block = &PLCBM_SELF(rig, bench, rig)->valve;

    return block->motor && !block->base.busy ? "the motor is off whenever the block is not busy"
                                             : NULL;
}

static void move_plant(plcbm_rig *rig)
{
    bench *const self = PLCBM_SELF(rig, bench, rig);

    plant_step(&self->plant, self->valve.motor);
    self->valve.at_limit = plant_at_limit(&self->plant);
}

bool bench_init(bench *self)
{
    static const plcbm_rig_hooks hooks = {.set_up = set_up, .check = check, .plant = move_plant};

    return plcbm_rig_init(&self->rig, &hooks);
}
