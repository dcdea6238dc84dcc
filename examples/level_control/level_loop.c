#include "level_loop.h"

#include <math.h>

#define SHUT 0.0
#define OPEN 100.0

static const plcbm_error_entry errors[] = {
    {LEVEL_ERROR_SETTINGS, "a setting is out of range"},
    {LEVEL_ERROR_TARGET, "the target is outside the warning limits"},
    {LEVEL_ERROR_SIGNAL, "the level signal is faulty"},
    {LEVEL_ERROR_MODEL, "the tank model has diverged"},
};

const plcbm_error_domain level_errors = {errors, sizeof(errors) / sizeof(errors[0])};

static void sample_settings(plcbm_fb *fb)
{
    level_loop *const self = PLCBM_SELF(fb, level_loop, base);
    self->sampled = self->settings;
}

/* On the raw level: a filter would delay the alarm, and pass off a broken wire as a low level. */
static bool monitor_level(level_loop *self)
{
    self->status = analog_monitor(self->status, &self->sampled.limits, self->level);
    return !self->status.signal_error;
}

static plcbm_result prepare(plcbm_fb *fb)
{
    level_loop *const self = PLCBM_SELF(fb, level_loop, base);
    const level_settings *const s = &self->sampled;

    if (!analog_limits_valid(&s->limits)) {
        return plcbm_failed(LEVEL_ERROR_SETTINGS);
    }
    if (!monitor_level(self)) {
        return plcbm_failed(LEVEL_ERROR_SIGNAL);
    }
    /* The model starts empty, so at first it has missed the whole level. */
    const bool valid =
        diffeq_init(&self->model, &s->model) && delay_init(&self->pipe, s->pipe_scans, 0) &&
        average_init(&self->waves, s->wave_scans, self->level) &&
        lag1_init(&self->filter, s->filter_s, s->cycle_s, self->level) &&
        ramp_init(&self->approach, s->cycle_s) &&
        pid_init(&self->controller, &s->tuning, SHUT, OPEN, s->cycle_s) &&
        transfer_init(&self->station, SHUT, OPEN, s->cycle_s) && isfinite(s->setpoint_per_s) &&
        s->setpoint_per_s > 0 && isfinite(s->manual_per_s) && s->manual_per_s > 0;
    return valid ? plcbm_complete() : plcbm_failed(LEVEL_ERROR_SETTINGS);
}

static double predict_level(level_loop *self)
{
    const double model = diffeq_update(&self->model, self->valve);
    const double missed = self->level - delay_update(&self->pipe, model);

    return model + lag1_update(&self->filter, average_update(&self->waves, missed));
}

static void aim_at_target(level_loop *self)
{
    ramp_start(&self->approach, self->setpoint, self->target,
               fabs(self->target - self->setpoint) / self->sampled.setpoint_per_s);
}

static void move_setpoint(level_loop *self, bool follow, double predicted)
{
    if (follow) {
        self->setpoint = predicted;
        aim_at_target(self);
        return;
    }
    if (self->target != self->approach.to) {
        aim_at_target(self);
    }
    self->setpoint = ramp_update(&self->approach);
}

static void move_valve(level_loop *self, double error)
{
    if (self->controlling) {
        self->valve =
            transfer_update(&self->station, true, pid_update(&self->controller, error), 0);
        return;
    }
    /* The alarm acts through the station, so that the valve does not spring back afterwards. */
    const double rate = (self->raise - self->lower) * self->sampled.manual_per_s;
    self->valve = transfer_update(&self->station, self->status.high_alarm, SHUT, rate);
    pid_track(&self->controller, error, self->valve);
}

static plcbm_result regulate(plcbm_fb *fb)
{
    level_loop *const self = PLCBM_SELF(fb, level_loop, base);
    const analog_limits *const limits = &self->sampled.limits;

    if (!monitor_level(self)) {
        return plcbm_failed(LEVEL_ERROR_SIGNAL);
    }
    if (!(self->target >= limits->low_warning && self->target <= limits->high_warning)) {
        return plcbm_failed(LEVEL_ERROR_TARGET);
    }
    const double predicted = predict_level(self);
    if (!isfinite(predicted)) {
        return plcbm_failed(LEVEL_ERROR_MODEL);
    }
    const bool was_controlling = self->controlling;
    self->controlling = self->automatic && !self->status.high_alarm;

    /* The setpoint follows in the PID's first scan too, so that it begins with no error. */
    move_setpoint(self, !self->controlling || !was_controlling, predicted);
    move_valve(self, self->setpoint - predicted);
    return plcbm_pending();
}

static plcbm_result shut_valve(plcbm_fb *fb)
{
    level_loop *const self = PLCBM_SELF(fb, level_loop, base);
    self->valve = SHUT;
    self->controlling = false;
    return plcbm_complete();
}

/* Not in cleanup_action, so that the status can be read beside an error. */
static plcbm_result clear_status(plcbm_fb *fb)
{
    level_loop *const self = PLCBM_SELF(fb, level_loop, base);
    self->setpoint = 0;
    self->status = (analog_status){0};
    return plcbm_complete();
}

static const plcbm_vtable actions = {.sample_action = sample_settings,
                                     .start_action = prepare,
                                     .cyclic_action = regulate,
                                     .cleanup_action = shut_valve,
                                     .reset_action = clear_status};

bool level_loop_init(level_loop *self, const level_settings *settings)
{
    *self = (level_loop){.settings = *settings, .target = settings->limits.nominal};
    return plcbm_lcon_c_init(&self->base, &actions);
}
