#include "motion.h"

/* The inner blocks */

static plcbm_result hold_power(plcbm_fb *fb)
{
    AXIS_REF *const axis = PLCBM_SELF(fb, power_core, base)->axis;

    if (axis->drive_fault) {
        return plcbm_failed(MC_ERROR_DRIVE);
    }
    axis->power_request = true;
    return plcbm_pending();
}

static plcbm_result cut_power(plcbm_fb *fb)
{
    PLCBM_SELF(fb, power_core, base)->axis->power_request = false;
    return plcbm_complete();
}

static const plcbm_vtable power_actions = {.cyclic_action = hold_power,
                                           .cleanup_action = cut_power};

static void take_inputs(plcbm_fb *fb)
{
    motion_core *const core = PLCBM_SELF(fb, motion_core, base);

    core->command = core->input;
    core->updating = core->continuous_update;
}

static plcbm_result wait_for_axis(plcbm_fb *fb)
{
    motion_core *const core = PLCBM_SELF(fb, motion_core, base);

    if (plcbm_is_first_invocation(fb)) {
        /* Checked first, so that a bad command takes the axis from nobody. */
        const plcbm_error_id objection = axis_check(core->axis, &core->command);
        if (objection != PLCBM_NO_ERROR) {
            return plcbm_failed(objection);
        }
        if (core->command.goal != AXIS_STOP && axis_is_stopping(core->axis)) {
            return plcbm_failed(MC_ERROR_STOPPING);
        }
        core->ticket = axis_submit(core->axis, &core->command);
    }
    return core->axis->granted == core->ticket ? plcbm_complete() : plcbm_pending();
}

static plcbm_result follow_move(plcbm_fb *fb)
{
    motion_core *const core = PLCBM_SELF(fb, motion_core, base);

    if (core->axis->failure != PLCBM_NO_ERROR) {
        return plcbm_failed(core->axis->failure);
    }
    core->updating = core->updating && core->continuous_update;
    if (core->updating) {
        const plcbm_error_id objection = axis_check(core->axis, &core->input);
        if (objection != PLCBM_NO_ERROR) {
            return plcbm_failed(objection);
        }
        core->command = core->input;
        axis_amend(core->axis, core->ticket, &core->command);
    }
    const bool arrived =
        core->command.goal != AXIS_TO_VELOCITY && axis_has_reached(core->axis, &core->command);
    return arrived ? plcbm_complete() : plcbm_pending();
}

/* However the move ends, the axis must not run on with no block in charge. */
static plcbm_result release_axis(plcbm_fb *fb)
{
    static const axis_command halt = {.goal = AXIS_HALT};
    const motion_core *const core = PLCBM_SELF(fb, motion_core, base);

    axis_amend(core->axis, core->ticket, &halt);
    return plcbm_complete();
}

static const plcbm_vtable motion_actions = {.sample_action = take_inputs,
                                            .start_action = wait_for_axis,
                                            .cyclic_action = follow_move,
                                            .cleanup_action = release_axis};

static bool motion_core_init(motion_core *core, AXIS_REF *axis)
{
    core->axis = axis;
    return plcbm_etrig_a_init(&core->base, axis_is_initialised(axis) ? &motion_actions : NULL);
}

static void motion_core_call(motion_core *core, bool execute)
{
    plcbm_etrig_a *const base = &core->base;

    /* A base block ignores a rise while it is busy. So end the old command in a call of its own,
     * whose outcome never reaches the interface; the next call is then a quick handshake. */
    if (base->busy && execute && !base->execute) {
        base->abort = true;
        plcbm_etrig_a_call(base);
    }
    base->execute = execute;
    base->abort = base->busy && core->axis->granted > core->ticket;
    plcbm_etrig_a_call(base);
}

static bool is_active(const motion_core *core)
{
    return plcbm_state_of(&core->base.fb) == PLCBM_STATE_EXECUTING;
}

/* The interfaces */

bool MC_Power_init(MC_Power *self, AXIS_REF *Axis)
{
    *self = (MC_Power){.core.axis = Axis};
    return plcbm_lcon_c_init(&self->core.base, axis_is_initialised(Axis) ? &power_actions : NULL);
}

void MC_Power_call(MC_Power *self)
{
    plcbm_lcon_c *const base = &self->core.base;

    /* A base block holds its error until `enable` falls. plcbm_run() resets it and tries again
     * within one call, so Error stays up without a gap for just as long as its cause. */
    (void)(self->Enable ? plcbm_run(&base->fb) : plcbm_stop(&base->fb));
    self->Valid = base->busy;
    self->Status = self->Valid && self->core.axis->drive_on;
    self->Busy = self->Enable; /* Trying again is work too, and switching off takes no time. */
    self->Error = base->error;
    self->ErrorID = base->error_id;
}

bool MC_MoveAbsolute_init(MC_MoveAbsolute *self, AXIS_REF *Axis)
{
    *self = (MC_MoveAbsolute){0};
    return motion_core_init(&self->core, Axis);
}

void MC_MoveAbsolute_call(MC_MoveAbsolute *self)
{
    motion_core *const core = &self->core;

    core->input = (axis_command){.goal = AXIS_TO_POSITION,
                                 .position = self->Position,
                                 .velocity = self->Velocity,
                                 .acceleration = self->Acceleration,
                                 .deceleration = self->Deceleration,
                                 .jerk = self->Jerk};
    core->continuous_update = self->ContinuousUpdate;
    motion_core_call(core, self->Execute);
    self->Done = core->base.done;
    self->Busy = core->base.busy;
    self->Active = is_active(core);
    self->CommandAborted = core->base.aborted;
    self->Error = core->base.error;
    self->ErrorID = core->base.error_id;
}

bool MC_MoveVelocity_init(MC_MoveVelocity *self, AXIS_REF *Axis)
{
    *self = (MC_MoveVelocity){0};
    return motion_core_init(&self->core, Axis);
}

void MC_MoveVelocity_call(MC_MoveVelocity *self)
{
    motion_core *const core = &self->core;

    core->input = (axis_command){.goal = AXIS_TO_VELOCITY,
                                 .velocity = self->Velocity,
                                 .acceleration = self->Acceleration,
                                 .deceleration = self->Deceleration,
                                 .jerk = self->Jerk,
                                 .direction = self->Direction};
    core->continuous_update = self->ContinuousUpdate;
    motion_core_call(core, self->Execute);
    self->InVelocity = is_active(core) && axis_has_reached(core->axis, &core->command);
    self->Busy = core->base.busy;
    self->Active = is_active(core);
    self->CommandAborted = core->base.aborted;
    self->Error = core->base.error;
    self->ErrorID = core->base.error_id;
}

bool MC_Stop_init(MC_Stop *self, AXIS_REF *Axis)
{
    *self = (MC_Stop){0};
    return motion_core_init(&self->core, Axis);
}

void MC_Stop_call(MC_Stop *self)
{
    motion_core *const core = &self->core;

    /* Not in an action: the hold must stand even if the inner block refuses to start. */
    if (self->Execute && !self->holding && axis_is_initialised(core->axis)) {
        axis_hold(core->axis);
        self->holding = true;
    }
    core->input = (axis_command){.goal = AXIS_STOP,
                                 .acceleration = self->Deceleration, /* Unused, but checked. */
                                 .deceleration = self->Deceleration,
                                 .jerk = self->Jerk};
    motion_core_call(core, self->Execute);
    if (self->holding && !self->Execute && !core->base.busy) {
        axis_release(core->axis);
        self->holding = false;
    }
    self->Done = core->base.done;
    self->Busy = core->base.busy;
    self->Active =
        is_active(core) || (self->Done && self->holding && core->axis->granted == core->ticket);
    self->CommandAborted = core->base.aborted;
    self->Error = core->base.error;
    self->ErrorID = core->base.error_id;
}
