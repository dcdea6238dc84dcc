#include "plant.h"

void plant_step(plant *self, bool power_request, double set_position)
{
    self->on = power_request && !self->fault;
    self->last_step = self->on ? (set_position - self->position) / 2 : 0;
    self->position += self->last_step;
}
