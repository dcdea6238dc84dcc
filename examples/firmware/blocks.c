#include "blocks.h"

static plcbm_result convey(plcbm_fb *fb)
{
    conveyor *const self = PLCBM_SELF(fb, conveyor, base);
    self->motor = true;
    self->run_on = 3U;
    return plcbm_pending();
}

static plcbm_result clear_belt(plcbm_fb *fb)
{
    conveyor *const self = PLCBM_SELF(fb, conveyor, base);
    if (self->run_on != 0U) {
        self->run_on--;
        return plcbm_pending();
    }
    self->motor = false;
    return plcbm_complete();
}

bool conveyor_init(conveyor *self)
{
    static const plcbm_vtable actions = {.cyclic_action = convey, .cleanup_action = clear_belt};
    *self = (conveyor){.motor = false};
    return plcbm_lcon_c_init(&self->base, &actions);
}

static plcbm_result drive(plcbm_fb *fb)
{
    actuator *const self = PLCBM_SELF(fb, actuator, base);
    self->motor = true;
    return self->at_limit ? plcbm_complete() : plcbm_pending();
}

static plcbm_result stop_motor(plcbm_fb *fb)
{
    PLCBM_SELF(fb, actuator, base)->motor = false;
    return plcbm_complete();
}

bool actuator_init(actuator *self, plcbm_clock *clock)
{
    static const plcbm_vtable actions = {.cyclic_action = drive, .cleanup_action = stop_motor};
    *self = (actuator){.motor = false};
    return plcbm_etrig_a_to_init(&self->base, &actions, clock);
}

static plcbm_result dose(plcbm_fb *fb)
{
    doser *const self = PLCBM_SELF(fb, doser, base);
    self->pump = true;
    return self->meter_ml >= self->quantity_ml ? plcbm_complete() : plcbm_pending();
}

static plcbm_result stop_pump(plcbm_fb *fb)
{
    PLCBM_SELF(fb, doser, base)->pump = false;
    return plcbm_complete();
}

bool doser_init(doser *self)
{
    static const plcbm_vtable actions = {.cyclic_action = dose, .cleanup_action = stop_pump};
    *self = (doser){.pump = false};
    return plcbm_etrig_init(&self->base, &actions);
}
