#include "plant.h"

enum {
    LEFT = 0,
    RIGHT = 3
};

void plant_step(plant *self, bool forward, bool reverse)
{
    if (!self->blocked && forward != reverse) {
        self->position += forward ? 1 : -1;
    }
}

bool plant_at_left(const plant *self)
{
    return self->position <= LEFT || self->left_stuck;
}

bool plant_at_right(const plant *self)
{
    return self->position >= RIGHT;
}
