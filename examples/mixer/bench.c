#include "bench.h"

static void set_up(plcbm_rig *rig)
{
    bench *const self = PLCBM_SELF(rig, bench, rig);
    mixer *const block = &self->mixer;

    self->plant = (plant){0};
    mixer_init(block, &rig->time.clock);
    block->base.time_out_us = TIME_OUT_US;
    block->recipe =
        (mixer_recipe){.tare = PLANT_TARE, .weight_a = 15, .weight_b = 10, .mix_us = 3 * PERIOD_US};

    /* A failure in any of these makes plcbm_rig_init() fail. */
    plcbm_trace_block(&rig->trace, "", &block->base.fb);
    plcbm_trace_bool(&rig->trace, "valve_a", &block->valve_a);
    plcbm_trace_bool(&rig->trace, "valve_b", &block->valve_b);
    plcbm_trace_bool(&rig->trace, "valve_c", &block->valve_c);
    plcbm_trace_bool(&rig->trace, "belt", &block->belt);
    plcbm_trace_bool(&rig->trace, "brick_seen", &block->brick_seen);
    plcbm_trace_bool(&rig->trace, "rotate", &block->rotate);
    plcbm_trace_bool(&rig->trace, "tip", &block->tip);
    plcbm_trace_bool(&rig->trace, "raise", &block->raise);
    plcbm_rig_bool_input(rig, "belt_slips", &self->plant.belt_slips);
    plcbm_rig_bool_input(rig, "garbled", &self->plant.scale_garbled);
}

static void sense(plcbm_rig *rig)
{
    bench *const self = PLCBM_SELF(rig, bench, rig);

    plant_sense(&self->plant, &self->mixer);
}

static const char *check(plcbm_rig *rig)
{
    const mixer *const block = &PLCBM_SELF(rig, bench, rig)->mixer;
    const int32_t open_valves = block->valve_a + block->valve_b + block->valve_c;
    const bool filling = open_valves > 0 || block->belt;
    const bool moving = block->rotate || block->tip || block->raise;

    if (block->base.abort && open_valves > 0) {
        return "an abort closes every valve";
    }
    if (!block->base.busy && (filling || moving)) {
        return "every output is off whenever the block is not busy";
    }
    if (open_valves > 1) {
        return "at most one valve is open";
    }
    if (filling && (moving || !block->is_up)) {
        return "the mixer is filled only while it is up and still";
    }
    return block->tip && block->raise ? "never tip and raise at once" : NULL;
}

static void move_plant(plcbm_rig *rig)
{
    bench *const self = PLCBM_SELF(rig, bench, rig);

    plant_step(&self->plant, &self->mixer);
}

bool bench_init(bench *self)
{
    static const plcbm_rig_hooks hooks = {
        .set_up = set_up, .before = sense, .check = check, .plant = move_plant};

    return plcbm_rig_init(&self->rig, &hooks);
}
