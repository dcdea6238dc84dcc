#include "bench.h"

static void set_up(plcbm_rig *rig)
{
    bench *const self = PLCBM_SELF(rig, bench, rig);
    fwd_rev_mon *const drive = &self->drive;

    self->plant = (plant){0};
    alarm_log_init(&self->log);
    fwd_rev_mon_init(drive, &rig->time.clock);
    drive->base.enable = true;
    drive->auto_mode = true;
    drive->fwd.t_cmd_max_us = FORWARD_MAX_US;
    drive->rev.t_cmd_max_us = REVERSE_MAX_US;

    /* A failure in any of these makes plcbm_rig_init() fail. */
    plcbm_trace_block(&rig->trace, "", &drive->base.fb);
    plcbm_trace_block(&rig->trace, "fwd", &drive->fwd.base.fb);
    plcbm_trace_block(&rig->trace, "rev", &drive->rev.base.fb);
    plcbm_rig_bool_input(rig, "auto_mode", &drive->auto_mode);
    plcbm_rig_bool_input(rig, "auto_fwd", &drive->fwd.auto_cmd);
    plcbm_rig_bool_input(rig, "auto_rev", &drive->rev.auto_cmd);
    plcbm_rig_bool_input(rig, "man_fwd", &drive->fwd.man_cmd);
    plcbm_rig_bool_input(rig, "man_fwd_chk", &drive->fwd.man_cmd_chk);
    plcbm_rig_bool_input(rig, "man_rev", &drive->rev.man_cmd);
    plcbm_rig_bool_input(rig, "man_rev_chk", &drive->rev.man_cmd_chk);
    plcbm_rig_bool_input(rig, "ack", &drive->ack);
    plcbm_rig_bool_input(rig, "pop", &self->log.stack.pop);
    plcbm_rig_bool_input(rig, "jammed", &self->plant.jammed);
    plcbm_rig_bool_input(rig, "wire_broken", &self->plant.wire_broken);
    plcbm_trace_bool(&rig->trace, "fwd_cmd", &drive->fwd.cmd);
    plcbm_trace_bool(&rig->trace, "fwd_fdbk", &drive->fwd.fdbk);
    plcbm_trace_bool(&rig->trace, "fwd_alarm", &drive->fwd.alarm);
    plcbm_trace_bool(&rig->trace, "rev_cmd", &drive->rev.cmd);
    plcbm_trace_bool(&rig->trace, "rev_fdbk", &drive->rev.fdbk);
    plcbm_trace_bool(&rig->trace, "rev_alarm", &drive->rev.alarm);
    plcbm_trace_bool(&rig->trace, "conflict", &drive->conflict);
    plcbm_trace_bool(&rig->trace, "klaxon", &drive->klaxon);
    plcbm_trace_int16(&rig->trace, "last_alarm", &self->log.stack.out);
}

static void sense(plcbm_rig *rig)
{
    bench *const self = PLCBM_SELF(rig, bench, rig);

    self->drive.fwd.fdbk = plant_is_open(&self->plant);
    self->drive.rev.fdbk = plant_is_closed(&self->plant);
}

static void log_alarms(plcbm_rig *rig)
{
    bench *const self = PLCBM_SELF(rig, bench, rig);

    alarm_log_call(&self->log, &self->drive);
}

static const char *check(plcbm_rig *rig)
{
    const fwd_rev_mon *const drive = &PLCBM_SELF(rig, bench, rig)->drive;

    if (drive->fwd.cmd && drive->rev.cmd) {
        return "never forward and reverse at once";
    }
    if ((drive->fwd.cmd && drive->fwd.alarm) || (drive->rev.cmd && drive->rev.alarm)) {
        return "a direction in alarm is off";
    }
    if ((drive->fwd.cmd || drive->rev.cmd) && (drive->conflict || !drive->base.busy)) {
        return "the motor is off in a conflict, and whenever the block is not busy";
    }
    return NULL;
}

static void move_plant(plcbm_rig *rig)
{
    bench *const self = PLCBM_SELF(rig, bench, rig);

    plant_step(&self->plant, self->drive.fwd.cmd, self->drive.rev.cmd);
}

bool bench_init(bench *self)
{
    static const plcbm_rig_hooks hooks = {.set_up = set_up,
                                          .before = sense,
                                          .after = log_alarms,
                                          .check = check,
                                          .plant = move_plant};

    return plcbm_rig_init(&self->rig, &hooks);
}
