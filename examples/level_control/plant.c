#include "plant.h"

#include <math.h>

void plant_step(plant *self, double valve)
{
    double *const oldest = &self->pipe[self->steps++ % PLANT_PIPE_STEPS];
    const double outflow = 0.02 * self->level + (self->tap ? 0.3 : 0);

    self->level = fmax(self->level + 0.03 * *oldest - outflow, 0);
    self->opening += 0.25 * (valve - self->opening);
    *oldest = self->opening;
}

double plant_reading(const plant *self)
{
    static const double wave[] = {0, 1, 0, -1};

    return self->broken_wire ? -25 : self->level + (self->waves ? wave[self->steps % 4] : 0);
}
