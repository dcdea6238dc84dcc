#include "bench.h"

#include <math.h>

/* The model is the product of the valve's lag and the tank's, whose poles are 0.75 and 0.98. The
 * PID has a zero near each, so the closed loop is nearly one lag, of 13 s. */
static const level_settings settings = {
    .cycle_s = PERIOD_US / 1e6,
    .limits = {.high_signal = 110,
               .high_measured = 100,
               .high_alarm = 80,
               .high_warning = 70,
               .nominal = 50,
               .low_warning = 20,
               .low_alarm = 10,
               .low_measured = 0,
               .low_signal = -10,
               .hysteresis = 4},
    .model = {.b = {0.25 * 0.03}, .a = {0.75 + 0.98, -0.75 * 0.98}},
    .pipe_scans = 5,
    .wave_scans = 4,
    .filter_s = 4,
    .tuning = {.gain = 2.6, .integral_s = 52, .derivative_s = 7.35 / 2.6},
    .setpoint_per_s = 0.25,
    .manual_per_s = 5,
};

static void set_up(plcbm_rig *rig)
{
    bench *const self = PLCBM_SELF(rig, bench, rig);
    level_loop *const loop = &self->loop;

    level_loop_init(loop, &settings);
    self->plant = (plant){.level = self->first_level};
    self->last_valve = 0;
    self->last_automatic = false;

    plcbm_trace_block(&rig->trace, "", &loop->base.fb);
    plcbm_rig_bool_input(rig, "automatic", &loop->automatic);
    plcbm_rig_bool_input(rig, "raise", &loop->raise);
    plcbm_rig_bool_input(rig, "lower", &loop->lower);
    plcbm_rig_real_input(rig, "target", &loop->target, 19, 71);
    plcbm_rig_bool_input(rig, "tap", &self->plant.tap);
    plcbm_rig_bool_input(rig, "waves", &self->plant.waves);
    plcbm_rig_bool_input(rig, "broken_wire", &self->plant.broken_wire);
    plcbm_trace_real(&rig->trace, "setpoint", &loop->setpoint);
    plcbm_trace_real(&rig->trace, "level", &self->plant.level);
    plcbm_trace_real(&rig->trace, "valve", &loop->valve);
    plcbm_trace_bool(&rig->trace, "controlling", &loop->controlling);
    plcbm_trace_bool(&rig->trace, "signal_error", &loop->status.signal_error);
    plcbm_trace_bool(&rig->trace, "high_alarm", &loop->status.high_alarm);
}

static void sense(plcbm_rig *rig)
{
    bench *const self = PLCBM_SELF(rig, bench, rig);

    self->loop.level = plant_reading(&self->plant);
}

static const char *check(plcbm_rig *rig)
{
    const bench *const self = PLCBM_SELF(rig, bench, rig);
    const level_loop *const loop = &self->loop;
    const bool by_hand = !loop->automatic && loop->raise != loop->lower;
    const bool mode_changed = loop->automatic != self->last_automatic;

    if (self->plant.level > 100) {
        return "the tank never overflows";
    }
    if (!(loop->valve >= 0 && loop->valve <= 100)) {
        return "the valve stays within its travel";
    }
    if (!loop->base.busy || self->plant.broken_wire || loop->level > 80) {
        return loop->valve > 0 ? "the valve is open only while a busy loop reads a safe level"
                               : NULL;
    }
    if (mode_changed && !by_hand && fabs(loop->valve - self->last_valve) > 1e-9) {
        return "a change of mode does not move the valve";
    }
    return NULL;
}

static void move_plant(plcbm_rig *rig)
{
    bench *const self = PLCBM_SELF(rig, bench, rig);

    plant_step(&self->plant, self->loop.valve);
    self->last_valve = self->loop.valve;
    self->last_automatic = self->loop.automatic;
}

bool bench_init(bench *self, double level)
{
    static const plcbm_rig_hooks hooks = {
        .set_up = set_up, .before = sense, .check = check, .plant = move_plant};

    self->first_level = level;
    return plcbm_rig_init(&self->rig, &hooks);
}

bool bench_run(bench *self, uint32_t scans)
{
    bool sound = true;

    for (uint32_t i = 0; i < scans && sound; i++) {
        sound = plcbm_rig_scan(&self->rig, PERIOD_US);
    }
    return sound;
}
