#include "gripper.h"

static plcbm_result suck(plcbm_fb *fb)
{
    gripper *const self = PLCBM_SELF(fb, gripper, base);
    plcbm_sequence *const s = &self->sequence;

    if (plcbm_step(s, "suck")) { /* It states no wait, so it lasts. */
        plcbm_step_output(s, &self->vacuum);
    }
    return plcbm_sequence_result(s);
}

/* As the cleanup, so that nobody can let go and leave while the part still clings. */
static plcbm_result vent(plcbm_fb *fb)
{
    plcbm_sequence *const s = &PLCBM_SELF(fb, gripper, base)->sequence;

    if (plcbm_step(s, "vent")) {
        plcbm_step_wait_us(s, PLCBM_MS(200));
    }
    return plcbm_sequence_result(s);
}

bool gripper_init(gripper *self, plcbm_clock *clock)
{
    static const plcbm_vtable actions = {.cyclic_action = suck, .cleanup_action = vent};

    *self = (gripper){0};
    return plcbm_lcon_c_init(&self->base, &actions) &&
           plcbm_sequence_init(&self->sequence, &self->base.fb, clock);
}
