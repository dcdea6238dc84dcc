/* A simulated gravel plant. A valve passes one unit in a scan, and the conveyor carries it to the
 * truck in two more. */
#ifndef PLANT_H
#define PLANT_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    int32_t in_bin, on_conveyor[2], in_truck; /* Units of gravel. */
    bool silo_empty;
    bool clogged;     /* Nothing leaves the bin. */
    bool reads_empty; /* The bin's switch does not feel the gravel that is there. */
} plant;

void plant_step(plant *self, bool silo_valve, bool bin_valve, bool conveyor);

#endif
