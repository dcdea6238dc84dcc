#include "bench.h"

#include <math.h>

#define MAX_VELOCITY 5
#define MAX_ACCELERATION 2

static void trace_pins(bench *self)
{
    plcbm_rig *const rig = &self->rig;
    plcbm_trace *const trace = &rig->trace;
    const int32_t too_fast = MAX_VELOCITY + 1;

    plcbm_rig_bool_input(rig, "fault", &self->plant.fault);
    plcbm_rig_bool_input(rig, "power.Enable", &self->power.Enable);
    plcbm_trace_bool(trace, "power.Status", &self->power.Status);
    plcbm_trace_bool(trace, "power.Valid", &self->power.Valid);
    plcbm_trace_bool(trace, "power.Busy", &self->power.Busy);
    plcbm_trace_bool(trace, "power.Error", &self->power.Error);
    plcbm_trace_uint(trace, "power.ErrorID", &self->power.ErrorID);

    plcbm_rig_bool_input(rig, "abs.Execute", &self->abs.Execute);
    plcbm_rig_bool_input(rig, "abs.ContinuousUpdate", &self->abs.ContinuousUpdate);
    plcbm_rig_real_input(rig, "abs.Position", &self->abs.Position, -9, 9);
    plcbm_rig_real_input(rig, "abs.Velocity", &self->abs.Velocity, -too_fast, too_fast);
    plcbm_trace_bool(trace, "abs.Busy", &self->abs.Busy);
    plcbm_trace_bool(trace, "abs.Active", &self->abs.Active);
    plcbm_trace_bool(trace, "abs.Done", &self->abs.Done);
    plcbm_trace_bool(trace, "abs.CommandAborted", &self->abs.CommandAborted);
    plcbm_trace_bool(trace, "abs.Error", &self->abs.Error);
    plcbm_trace_uint(trace, "abs.ErrorID", &self->abs.ErrorID);

    plcbm_rig_bool_input(rig, "vel.Execute", &self->vel.Execute);
    plcbm_rig_bool_input(rig, "vel.ContinuousUpdate", &self->vel.ContinuousUpdate);
    plcbm_rig_real_input(rig, "vel.Velocity", &self->vel.Velocity, -too_fast, too_fast);
    plcbm_trace_bool(trace, "vel.Busy", &self->vel.Busy);
    plcbm_trace_bool(trace, "vel.Active", &self->vel.Active);
    plcbm_trace_bool(trace, "vel.InVelocity", &self->vel.InVelocity);
    plcbm_trace_bool(trace, "vel.CommandAborted", &self->vel.CommandAborted);
    plcbm_trace_bool(trace, "vel.Error", &self->vel.Error);
    plcbm_trace_uint(trace, "vel.ErrorID", &self->vel.ErrorID);

    plcbm_rig_bool_input(rig, "stop.Execute", &self->stop.Execute);
    plcbm_rig_real_input(rig, "stop.Deceleration", &self->stop.Deceleration, 0,
                         MAX_ACCELERATION + 1);
    plcbm_trace_bool(trace, "stop.Busy", &self->stop.Busy);
    plcbm_trace_bool(trace, "stop.Active", &self->stop.Active);
    plcbm_trace_bool(trace, "stop.Done", &self->stop.Done);
    plcbm_trace_bool(trace, "stop.CommandAborted", &self->stop.CommandAborted);
    plcbm_trace_bool(trace, "stop.Error", &self->stop.Error);
    plcbm_trace_uint(trace, "stop.ErrorID", &self->stop.ErrorID);

    plcbm_trace_real(trace, "set_position", &self->axis.set_position);
    plcbm_trace_real(trace, "set_velocity", &self->axis.set_velocity);
}

static void set_up(plcbm_rig *rig)
{
    bench *const self = PLCBM_SELF(rig, bench, rig);

    /* A failure in any of these makes plcbm_rig_init() fail. */
    axis_init(&self->axis, (axis_settings){PERIOD_US, MAX_VELOCITY, MAX_ACCELERATION});
    MC_Power_init(&self->power, &self->axis);
    MC_MoveAbsolute_init(&self->abs, &self->axis);
    MC_MoveVelocity_init(&self->vel, &self->axis);
    MC_Stop_init(&self->stop, &self->axis);
    trace_pins(self);
    /* Private, but a shake can fail the actions of traced blocks only. */
    plcbm_trace_block(&rig->trace, "power.core", &self->power.core.base.fb);
    plcbm_trace_block(&rig->trace, "abs.core", &self->abs.core.base.fb);
    plcbm_trace_block(&rig->trace, "vel.core", &self->vel.core.base.fb);
    plcbm_trace_block(&rig->trace, "stop.core", &self->stop.core.base.fb);

    self->plant = (plant){0};
    self->abs.Position = 6;
    self->abs.Velocity = 2;
    self->vel.Velocity = 3;
    self->abs.Acceleration = self->abs.Deceleration = 1;
    self->vel.Acceleration = self->vel.Deceleration = 1;
    self->stop.Deceleration = 1;
    self->was_enabled = self->was_commanded = self->was_stopped = false;
    self->last_velocity = 0;
}

static void call(plcbm_rig *rig)
{
    bench *const self = PLCBM_SELF(rig, bench, rig);

    self->axis.drive_on = self->plant.on;
    self->axis.drive_fault = self->plant.fault;
    self->axis.actual_position = self->plant.position;

    axis_cycle(&self->axis);
    MC_Power_call(&self->power);
    MC_MoveAbsolute_call(&self->abs);
    MC_Stop_call(&self->stop);
    MC_MoveVelocity_call(&self->vel);
}

static plcbm_result shut_down(plcbm_rig *rig)
{
    bench *const self = PLCBM_SELF(rig, bench, rig);

    self->power.Enable = self->abs.Execute = self->vel.Execute = self->stop.Execute = false;
    call(rig);
    return self->abs.Busy || self->vel.Busy || self->stop.Busy ? plcbm_pending() : plcbm_complete();
}

static const char *check_safety(const bench *self)
{
    const double speed = fabs(self->axis.set_velocity);
    const bool has_power = self->was_enabled && self->plant.on && !self->plant.fault;

    if (self->axis.power_request && (!self->power.Enable || self->plant.fault)) {
        return "power is requested only with Enable and without a fault";
    }
    if (speed > 0 && !has_power) {
        return "the axis moves only under power";
    }
    if (speed > 0 && (!self->was_commanded || self->was_stopped) &&
        speed >= fabs(self->last_velocity)) {
        return "the axis brakes when no move is busy, and under MC_Stop";
    }
    if (self->was_stopped && (self->abs.Active || self->vel.Active)) {
        return "no move is Active under MC_Stop";
    }
    const double change = fabs(self->axis.set_velocity - self->last_velocity);
    if (speed > MAX_VELOCITY || (has_power && change > MAX_ACCELERATION + 1e-9)) {
        return "the axis keeps to its limits";
    }
    return NULL;
}

static bool is_exclusive(bool execute, int32_t outputs_up)
{
    return outputs_up == 1 || (outputs_up == 0 && !execute);
}

static const char *check_outputs(const bench *self)
{
    const MC_MoveAbsolute *const a = &self->abs;
    const MC_MoveVelocity *const v = &self->vel;
    const MC_Stop *const s = &self->stop;

    if (!is_exclusive(a->Execute, a->Busy + a->Done + a->Error + a->CommandAborted) ||
        !is_exclusive(v->Execute, v->Busy + v->Error + v->CommandAborted) ||
        !is_exclusive(s->Execute, s->Busy + s->Done + s->Error + s->CommandAborted)) {
        return "of Busy, Done, Error and CommandAborted at most one is up, and one with Execute";
    }
    if ((a->Active && !a->Busy) || (v->Active && !v->Busy) || (v->InVelocity && !v->Active)) {
        return "InVelocity needs Active, and Active needs Busy";
    }
    if (a->Active + v->Active + s->Active > 1) {
        return "at most one block is Active";
    }
    return self->power.Valid && (self->power.Error || !self->power.Enable)
               ? "Valid needs Enable and no Error"
               : NULL;
}

static const char *check(plcbm_rig *rig)
{
    const bench *const self = PLCBM_SELF(rig, bench, rig);
    const char *const unsafe = check_safety(self);

    return unsafe != NULL ? unsafe : check_outputs(self);
}

static void move_plant(plcbm_rig *rig)
{
    bench *const self = PLCBM_SELF(rig, bench, rig);

    plant_step(&self->plant, self->axis.power_request, self->axis.set_position);
    self->was_enabled = self->power.Enable;
    self->was_commanded = self->abs.Busy || self->vel.Busy;
    self->was_stopped = self->stop.Execute || self->stop.Busy;
    self->last_velocity = self->axis.set_velocity;
}

bool bench_init(bench *self)
{
    static const plcbm_rig_hooks hooks = {
        .set_up = set_up, .call = call, .stop = shut_down, .check = check, .plant = move_plant};

    return plcbm_rig_init(&self->rig, &hooks);
}
