#include "axis.h"

static plcbm_result approach(plcbm_fb *fb)
{
    axis *const self = PLCBM_SELF(fb, axis, base);

    if (self->position == self->target) {
        return plcbm_complete();
    }
    self->speed = self->position < self->target ? 1 : -1;
    return plcbm_pending();
}

static plcbm_result halt(plcbm_fb *fb)
{
    PLCBM_SELF(fb, axis, base)->speed = 0;
    return plcbm_complete();
}

bool axis_init(axis *self)
{
    static const plcbm_vtable actions = {.cyclic_action = approach, .cleanup_action = halt};

    *self = (axis){0};
    return plcbm_etrig_init(&self->base, &actions);
}

plcbm_fb *axis_to(axis *self, int32_t target)
{
    self->target = target;
    return &self->base.fb;
}
