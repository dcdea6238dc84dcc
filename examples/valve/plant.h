/* A simulated valve: the motor opens it in five scans, and a spring closes it in two. */
#ifndef PLANT_H
#define PLANT_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    int32_t position; /* 0 is closed, 5 is open. */
    bool stuck;       /* It jams at position 2. */
} plant;

void plant_step(plant *self, bool motor);
bool plant_at_limit(const plant *self);

#endif
