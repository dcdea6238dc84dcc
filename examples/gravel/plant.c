#include "plant.h"

void plant_step(plant *self, bool silo_valve, bool bin_valve, bool conveyor)
{
    if (conveyor) {
        self->in_truck += self->on_conveyor[1];
        self->on_conveyor[1] = self->on_conveyor[0];
        self->on_conveyor[0] = 0;
    }
    if (bin_valve && !self->clogged && self->in_bin > 0) {
        self->in_bin--;
        self->on_conveyor[0]++;
    }
    if (silo_valve && !self->silo_empty) {
        self->in_bin++;
    }
}
