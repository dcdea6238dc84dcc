/* Takes the head to a point: up, across, and down again.
 *
 * The gantry is free between two moves, so whoever needs it for several keeps its drive. That
 * powers the axes, and makes everyone else wait. */
#ifndef GANTRY_H
#define GANTRY_H

#include "axis.h"
#include "panel.h"

/* Heights. */
enum {
    UP = 0,
    DOWN = 2
};

typedef struct {
    plcbm_etrig base;
    plcbm_sequence sequence;
    axis slide, lift;
    plcbm_lcon_c drive;
    const panel *buttons;
    int32_t place, height; /* Inputs. */
    bool power;            /* Output: up while the drive is enabled. */
} gantry;

bool gantry_init(gantry *self, const panel *buttons, plcbm_clock *clock);

/* Sets the inputs, and gives the block for a step to run. */
plcbm_fb *gantry_to(gantry *self, int32_t place, int32_t height);

/* The same for straight down, which works even when the slide is jammed. */
plcbm_fb *gantry_down(gantry *self);

#endif
