/* A simulated mixing plant. In a scan, a feed valve passes 5 units and the drain 10. A brick takes
 * three scans of the belt, then drops past the detector in one. The mixer tips in two. */
#ifndef PLANT_H
#define PLANT_H

#include "mixer.h"

#define PLANT_TARE 95

typedef struct {
    int32_t liquid_a, liquid_b, bricks;
} plant_load;

typedef struct {
    plant_load on_scale, in_mixer, poured;
    int32_t belt_position; /* Of the next brick, 0 to 2. */
    int32_t tilt;          /* 0 is up, 2 is down. */
    bool brick_drops;
    bool belt_slips;
    bool scale_garbled; /* It sends a digit above 9. */
} plant;

/* Obeys the block's outputs for one scan. */
void plant_step(plant *self, const mixer *block);

/* Sets the block's sensor inputs. */
void plant_sense(const plant *self, mixer *block);

#endif
