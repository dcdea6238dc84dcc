/* A simulated tank, in steps of a second and in per cent. The valve goes a quarter of the way to
 * its command in each step, and its water arrives five steps later. The tank gains 3 % of that and
 * drains 2 % of its level, so an open valve would take it to 150 %. */
#ifndef PLANT_H
#define PLANT_H

#include <stdbool.h>
#include <stdint.h>

#define PLANT_PIPE_STEPS 5U

typedef struct {
    double level; /* Above 100 it has overflowed. */
    double opening;
    double pipe[PLANT_PIPE_STEPS];
    uint32_t steps;
    bool tap;         /* A second outlet, which takes 0.3 per step. */
    bool waves;       /* The reading swings by 1 either way, every four steps. */
    bool broken_wire; /* The reading is -25, as 0 mA is on a 4-20 mA loop. */
} plant;

void plant_step(plant *self, double valve);
double plant_reading(const plant *self);

#endif
