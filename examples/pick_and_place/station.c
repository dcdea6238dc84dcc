#include "station.h"

static const plcbm_error_entry errors[] = {{STATION_ERROR_PART_LOST, "the part was lost"}};
const plcbm_error_domain station_errors = {errors, sizeof(errors) / sizeof(errors[0])};

static plcbm_result transfer(plcbm_fb *fb)
{
    station *const self = PLCBM_SELF(fb, station, base);
    plcbm_sequence *const s = &self->sequence;
    plcbm_fb *const drive = &self->gantry->drive.fb;
    plcbm_fb *const cup = &self->cup.base.fb;
    const bool has_part = self->cup.has_part;

    if (plcbm_step(s, "queue")) {
        plcbm_step_until(s, plcbm_is_free(drive));
    }
    if (plcbm_step(s, "claim")) {
        plcbm_step_keep(s, "drive", drive); /* The gantry is ours until the operation ends. */
    }
    if (plcbm_step(s, "fetch")) {
        plcbm_step_run(s, "gantry", gantry_to(self->gantry, self->feeder, DOWN));
        plcbm_step_on_failure(s, "alarm");
    }
    if (plcbm_step(s, "grip")) {
        plcbm_step_keep(s, "cup", cup); /* It stays on through a hold, an alarm and an abort. */
        plcbm_step_output(s, &self->press);
        plcbm_step_until(s, has_part);
        plcbm_step_time_out_us(s, PLCBM_MS(200));
        plcbm_step_tries(s, 3);
        plcbm_step_on_failure(s, "alarm");
    }
    if (plcbm_step(s, "carry")) {
        if (!has_part) {
            plcbm_step_fail(s, STATION_ERROR_PART_LOST);
        }
        self->delivered = plcbm_step_run(s, "gantry", gantry_to(self->gantry, self->belt, DOWN));
        plcbm_step_on_failure(s, "alarm");
    }
    if (plcbm_step(s, "let_go")) {
        plcbm_step_release(s, cup);
    }
    if (plcbm_step(s, "end")) {
        return plcbm_complete();
    }

    /* Only a failure leads here. A button that is down already is no answer to it. */
    if (plcbm_step(s, "alarm")) {
        plcbm_step_output(s, &self->lamp);
        plcbm_step_until(s, !self->buttons->retry && !self->buttons->skip);
    }
    if (plcbm_step(s, "ask")) {
        plcbm_step_output(s, &self->lamp);
        if (self->buttons->retry) {
            plcbm_step_break_to(s, has_part ? "carry" : "fetch");
        } else if (self->buttons->skip) {
            plcbm_step_break_to(s, has_part ? "set_down" : "let_go");
        }
    }
    if (plcbm_step(s, "set_down")) {
        plcbm_step_run(s, "gantry", gantry_down(self->gantry));
        plcbm_step_then(s, "let_go");
        plcbm_step_on_failure(s, "alarm");
    }
    return plcbm_sequence_result(s);
}

/* What was kept outlasts this, and then stops newest first: the cup, and then the drive. */
static plcbm_result set_part_down(plcbm_fb *fb)
{
    station *const self = PLCBM_SELF(fb, station, base);
    plcbm_sequence *const s = &self->sequence;

    if (!self->cup.vacuum || !self->cup.has_part) {
        return plcbm_complete();
    }
    if (plcbm_step(s, "set_down")) {
        plcbm_step_run(s, "gantry", gantry_down(self->gantry));
    }
    return plcbm_sequence_result(s);
}

static void forget_last_part(plcbm_fb *fb)
{
    PLCBM_SELF(fb, station, base)->delivered = false;
}

bool station_init(station *self, gantry *shared, const panel *buttons, int32_t feeder, int32_t belt,
                  plcbm_clock *clock)
{
    static const plcbm_vtable actions = {.sample_action = forget_last_part,
                                         .cyclic_action = transfer,
                                         .abort_action = set_part_down};

    *self = (station){.gantry = shared, .buttons = buttons, .feeder = feeder, .belt = belt};
    return gripper_init(&self->cup, clock) && plcbm_etrig_a_init(&self->base, &actions) &&
           plcbm_sequence_init(&self->sequence, &self->base.fb, clock);
}
