/* Stands in for the station's terminals. The lift is jammed, and the start button is down at
 * power-up. It is let go after three scans, and pressed after five. */
#ifndef PLANT_H
#define PLANT_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    bool belt, clamp, lift, pump;
} output_image;

typedef struct {
    bool start_button, clamp_closed, lift_up;
    uint32_t meter_ml;
} input_image;

/* Once per scan. */
input_image plant_exchange(output_image outputs);

#endif
