/* Moves a motor to a position. */
#ifndef AXIS_H
#define AXIS_H

#include <plcbm/plcbm.h>

typedef struct {
    plcbm_etrig base;
    int32_t target;   /* Input. */
    int32_t position; /* Input: the encoder. */
    int32_t speed;    /* Output: -1, 0 or 1. */
} axis;

bool axis_init(axis *self);

/* Sets the target, and gives the block for a step to run. */
plcbm_fb *axis_to(axis *self, int32_t target);

#endif
