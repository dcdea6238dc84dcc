#include "plant.h"

enum {
    JAM = 2,
    OPEN = 5,
    SPRING = 3
};

void plant_step(plant *self, bool motor)
{
    if (!motor) {
        self->position = self->position > SPRING ? self->position - SPRING : 0;
    } else if (self->position < (self->stuck ? JAM : OPEN)) {
        self->position++;
    }
}

bool plant_at_limit(const plant *self)
{
    return self->position == OPEN;
}
