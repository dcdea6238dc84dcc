#include "gravel.h"

/* Filling */

static void measure(gravel_fill *self)
{
    if (self->valve) {
        self->open_us += self->now_us - self->measured_at_us;
    }
    self->measured_at_us = self->now_us;
}

static uint64_t units_in_bin(const gravel_fill *self)
{
    return self->open_us / self->unit_us;
}

static plcbm_result fill_bin(plcbm_fb *fb)
{
    gravel_fill *const self = PLCBM_SELF(fb, gravel_fill, base);
    uint32_t setpoint = 0;

    if (!from_bcd(self->setpoint_bcd, &setpoint)) {
        return plcbm_failed(GRAVEL_ERROR_SETPOINT);
    }
    measure(self);
    /* On an empty silo, an open valve would count gravel that never came. */
    self->valve = !self->silo_empty;
    return units_in_bin(self) >= setpoint ? plcbm_complete() : plcbm_pending();
}

static plcbm_result close_silo(plcbm_fb *fb)
{
    gravel_fill *const self = PLCBM_SELF(fb, gravel_fill, base);

    /* An abort skips the cyclic action, but the valve has been open since the last scan. */
    measure(self);
    self->valve = false;
    return plcbm_complete();
}

static const plcbm_vtable fill_actions = {.cyclic_action = fill_bin, .cleanup_action = close_silo};

/* Loading */

static void clear_timers(plcbm_fb *fb)
{
    gravel_load *const self = PLCBM_SELF(fb, gravel_load, base);

    self->run_in = (on_delay){0};
    self->run_out = (on_delay){0};
}

static plcbm_result run_in(plcbm_fb *fb)
{
    gravel_load *const self = PLCBM_SELF(fb, gravel_load, base);
    const uint64_t now_us = plcbm_now_us(plcbm_clock_of(fb));

    self->conveyor = true;
    return on_delay_update(&self->run_in, true, self->run_in_us, now_us) ? plcbm_complete()
                                                                         : plcbm_pending();
}

static plcbm_result dump_and_run_out(plcbm_fb *fb)
{
    gravel_load *const self = PLCBM_SELF(fb, gravel_load, base);
    const uint64_t now_us = plcbm_now_us(plcbm_clock_of(fb));

    /* Once shut the valve stays shut, even if the switch bounces. */
    self->valve = latch(self->valve, plcbm_is_first_invocation(fb), self->bin_empty);
    return on_delay_update(&self->run_out, !self->valve, self->run_out_us, now_us)
               ? plcbm_complete()
               : plcbm_pending();
}

static plcbm_result stop_loading(plcbm_fb *fb)
{
    gravel_load *const self = PLCBM_SELF(fb, gravel_load, base);

    self->valve = false;
    self->conveyor = false;
    return plcbm_complete();
}

static const plcbm_vtable load_actions = {.sample_action = clear_timers,
                                          .start_action = run_in,
                                          .cyclic_action = dump_and_run_out,
                                          .cleanup_action = stop_loading};

/* The automatic control */

static void copy_outputs(gravel *self)
{
    self->silo_valve = self->fill.valve;
    self->bin_valve = self->load.valve;
    self->conveyor = self->load.conveyor;
}

/* The children are called through their pins, not plcbm_run(): the operator starts and stops them,
 * and an interrupted fill or load is no error. */
static plcbm_result control(plcbm_fb *fb)
{
    gravel *const self = PLCBM_SELF(fb, gravel, base);
    gravel_fill *const fill = &self->fill;
    gravel_load *const load = &self->load;

    fill->base.enable = self->fill_button && !self->filled;
    fill->setpoint_bcd = self->setpoint_bcd;
    fill->silo_empty = self->silo_empty;
    plcbm_lcon_call(&fill->base);

    load->base.execute = self->load_button && self->filled;
    load->base.abort = !self->truck_on_ramp;
    load->bin_empty = self->bin_empty;
    plcbm_etrig_a_to_call(&load->base);

    self->filled = latch(self->filled, fill->base.done, load->base.done);
    copy_outputs(self);
    if (self->jog_button && self->truck_on_ramp) {
        self->conveyor = true;
    }
    if (fill->base.error) {
        return plcbm_failed(fill->base.error_id);
    }
    return load->base.error ? plcbm_failed(load->base.error_id) : plcbm_pending();
}

static plcbm_result switch_off(plcbm_fb *fb)
{
    gravel *const self = PLCBM_SELF(fb, gravel, base);
    const plcbm_result result = PLCBM_STOP_ALL(&self->fill.base.fb, &self->load.base.fb);

    copy_outputs(self);
    return result;
}

static const plcbm_vtable control_actions = {.cyclic_action = control,
                                             .cleanup_action = switch_off};

/* Monitoring */

static void watch_silo(gravel *self)
{
    if (rising_edge(&self->was_acknowledged, self->siren_ack) && self->siren) {
        self->siren = false;
        self->silent_until_us = self->now_us + self->silence_us;
    }
    /* A new alarm is seen and heard at once, whatever was acknowledged before. */
    if (rising_edge(&self->was_empty, self->silo_empty)) {
        self->empty_since_us = self->now_us;
        self->silent_until_us = self->now_us;
    }
    if (self->silo_empty && self->now_us >= self->silent_until_us) {
        self->siren = true;
    }
}

static void show_level(gravel *self)
{
    /* Not while filling, since the first gravel takes a while to reach the switch. */
    if (self->bin_empty && !self->fill.base.busy) {
        self->fill.open_us = 0;
    }
    const uint64_t units = units_in_bin(&self->fill);
    uint32_t digits = 0;
    const bool fits = units <= UINT32_MAX && to_bcd((uint32_t)units, 2, &digits);
    self->level_bcd = (uint8_t)(fits ? digits : GRAVEL_OVER_RANGE);
}

static bool blink(const gravel *self, uint64_t since_us)
{
    return (self->now_us - since_us) / self->blink_us % 2 == 0;
}

static void light_lamps(gravel *self)
{
    self->control_lamp = self->lamp_test || (self->base.enable && self->base.busy);
    self->truck_lamp = self->lamp_test || self->truck_on_ramp;
    self->conveyor_lamp = self->lamp_test || (self->conveyor && blink(self, 0));
    self->silo_lamp = self->lamp_test || (self->silo_empty && blink(self, self->empty_since_us));
}

/* The program */

bool gravel_init(gravel *self, const gravel_times *times, plcbm_clock *clock)
{
    *self = (gravel){.fill = {.unit_us = times->unit_us},
                     .load = {.run_in_us = times->run_in_us, .run_out_us = times->run_out_us},
                     .blink_us = times->blink_us,
                     .silence_us = times->silence_us};
    if (times->unit_us == 0 || times->blink_us == 0 ||
        !plcbm_lcon_init(&self->fill.base, &fill_actions) ||
        !plcbm_etrig_a_to_init(&self->load.base, &load_actions, clock)) {
        return false;
    }
    self->load.base.time_out_us = times->load_time_out_us;
    self->clock = clock;
    return plcbm_lcon_c_init(&self->base, &control_actions);
}

void gravel_call(gravel *self)
{
    if (self->clock == NULL) {
        plcbm_lcon_c_call(&self->base); /* Shows that init failed. */
        return;
    }
    self->now_us = plcbm_now_us(self->clock);
    self->fill.now_us = self->now_us;

    self->base.enable = latch(self->base.enable, self->on_button, self->off_button);
    plcbm_lcon_c_call(&self->base);

    watch_silo(self);
    show_level(self);
    light_lamps(self);
}
