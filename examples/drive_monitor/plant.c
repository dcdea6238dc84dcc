#include "plant.h"

enum {
    CLOSED = 0,
    OPEN = 3
};

void plant_step(plant *self, bool forward, bool reverse)
{
    if (self->jammed) {
        return;
    }
    if (forward && self->position < OPEN) {
        self->position++;
    }
    if (reverse && self->position > CLOSED) {
        self->position--;
    }
}

bool plant_is_open(const plant *self)
{
    return self->position == OPEN && !self->wire_broken;
}

bool plant_is_closed(const plant *self)
{
    return self->position == CLOSED && !self->wire_broken;
}
