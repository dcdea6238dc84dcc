#include "valve.h"

static plcbm_result open_valve(plcbm_fb *fb)
{
    valve *const self = PLCBM_SELF(fb, valve, base);
    self->motor = true;
    return self->at_limit ? plcbm_complete() : plcbm_pending();
}

/* In cleanup_action, which runs however the stroke ends. A time-out does not run abort_action. */
static plcbm_result stop_motor(plcbm_fb *fb)
{
    PLCBM_SELF(fb, valve, base)->motor = false;
    return plcbm_complete();
}

static const plcbm_vtable actions = {.cyclic_action = open_valve, .cleanup_action = stop_motor};

bool valve_init(valve *self, plcbm_clock *clock)
{
    self->at_limit = false;
    self->motor = false;
    return plcbm_etrig_a_to_init(&self->base, &actions, clock);
}
