/* A simulated vehicle, which crosses its track in three scans. */
#ifndef PLANT_H
#define PLANT_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    int32_t position; /* 0 is the left end, 3 the right. */
    bool blocked;     /* Something is in the way. */
    bool left_stuck;  /* The left switch reads pressed wherever the vehicle is. */
} plant;

void plant_step(plant *self, bool forward, bool reverse);
bool plant_at_left(const plant *self);
bool plant_at_right(const plant *self);

#endif
