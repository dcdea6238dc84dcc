/* A simulated motor-operated gate, three scans from one limit switch to the other. */
#ifndef PLANT_H
#define PLANT_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    int32_t position; /* 0 is closed, 3 is open. */
    bool jammed;      /* It does not move. */
    bool wire_broken; /* Neither limit switch reports. */
} plant;

void plant_step(plant *self, bool forward, bool reverse);
bool plant_is_open(const plant *self);
bool plant_is_closed(const plant *self);

#endif
