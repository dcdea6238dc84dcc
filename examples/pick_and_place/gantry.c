#include "gantry.h"

static plcbm_result move(plcbm_fb *fb)
{
    gantry *const self = PLCBM_SELF(fb, gantry, base);
    plcbm_sequence *const s = &self->sequence;

    /* The whole cell's hold. Here in the innermost chart it stops the axis and the step's time,
     * while the charts above go on watching the part. */
    if (self->buttons->hold) {
        return plcbm_pending();
    }
    if (plcbm_step(s, "raise")) {
        if (self->slide.position == self->place) {
            plcbm_step_break_to(s, "reach");
        } else {
            plcbm_step_run(s, "lift", axis_to(&self->lift, UP));
            plcbm_step_time_out_us(s, PLCBM_MS(500));
        }
    }
    if (plcbm_step(s, "cross")) {
        plcbm_step_run(s, "slide", axis_to(&self->slide, self->place));
        plcbm_step_time_out_us(s, PLCBM_SECONDS(1));
    }
    if (plcbm_step(s, "reach")) {
        plcbm_step_run(s, "lift", axis_to(&self->lift, self->height));
        plcbm_step_time_out_us(s, PLCBM_MS(500));
    }
    return plcbm_sequence_result(s);
}

static plcbm_result power_on(plcbm_fb *fb)
{
    PLCBM_SELF(fb, gantry, drive)->power = true;
    return plcbm_pending();
}

static plcbm_result power_off(plcbm_fb *fb)
{
    PLCBM_SELF(fb, gantry, drive)->power = false;
    return plcbm_complete();
}

bool gantry_init(gantry *self, const panel *buttons, plcbm_clock *clock)
{
    static const plcbm_vtable actions = {.cyclic_action = move};
    static const plcbm_vtable drive = {.cyclic_action = power_on, .cleanup_action = power_off};

    *self = (gantry){.buttons = buttons};
    return axis_init(&self->slide) && axis_init(&self->lift) &&
           plcbm_lcon_c_init(&self->drive, &drive) && plcbm_etrig_init(&self->base, &actions) &&
           plcbm_sequence_init(&self->sequence, &self->base.fb, clock);
}

plcbm_fb *gantry_to(gantry *self, int32_t place, int32_t height)
{
    self->place = place;
    self->height = height;
    return &self->base.fb;
}

plcbm_fb *gantry_down(gantry *self)
{
    return gantry_to(self, self->slide.position, DOWN);
}
