/* MIX_2_BRIX, after IEC 61131-3 Annex F.5. One child weighs two liquids into a mixer while another
 * brings two bricks; then the mixer turns, tips and comes back up. The Annex's names are in
 * brackets.
 *
 * An abort or an error switches everything off in the same scan, and leaves the material where it
 * is. A batch is refused until the scale is empty and the mixer up; no sensor tells whether the
 * mixer is empty. */
#ifndef MIXER_H
#define MIXER_H

#include "helpers.h"

#include <plcbm/plcbm.h>

#define MIXER_ERROR_RECIPE UINT32_C(2)    /* A weight is negative, or they add up to over 9999. */
#define MIXER_ERROR_READING UINT32_C(3)   /* The scale's reading is not BCD. */
#define MIXER_ERROR_NOT_EMPTY UINT32_C(4) /* The scale is above its tare as a batch begins. */
#define MIXER_ERROR_NOT_UP UINT32_C(5)    /* The mixer is not up while it is to be filled. */

typedef struct {
    int16_t tare;     /* [z] */
    int16_t weight_a; /* [WA] */
    int16_t weight_b; /* [WB] */
    uint32_t mix_us;  /* [t1] */
} mixer_recipe;

/* Weighs liquid A, adds liquid B, and drains both into the mixer. */
typedef struct {
    plcbm_etrig base;
    mixer_recipe recipe;            /* Input. */
    uint16_t scale_bcd;             /* Input. */
    bool valve_a, valve_b, valve_c; /* Outputs. */
    enum {
        MIXER_ADD_A,
        MIXER_ADD_B,
        MIXER_DRAIN
    } step;
} mixer_weighing;

/* Runs the belt until two bricks have passed the detector. */
typedef struct {
    plcbm_etrig base;
    bool brick_seen; /* Input. */
    bool belt;       /* Output. */
    bool was_clear;
    uint32_t bricks;
} mixer_transport;

typedef struct {
    plcbm_etrig_a_to base; /* execute [ST], abort, time_out_us; busy, done [DONE], error, ... */
    /* Inputs */
    mixer_recipe recipe; /* Sampled as a batch begins. */
    uint16_t scale_bcd;  /* [WC] */
    bool brick_seen;     /* [d] */
    bool is_up, is_down; /* [S0, S1] */
    /* Outputs */
    bool valve_a, valve_b, valve_c; /* [VA, VB, VC] */
    bool belt;                      /* [MT] */
    bool rotate;                    /* [MR] */
    bool raise, tip;                /* [MP0, MP1] */
    /* Private */
    mixer_weighing weighing;
    mixer_transport transport;
    enum {
        MIXER_MIX,
        MIXER_TIP,
        MIXER_RAISE
    } step;
    uint32_t mix_us;
    on_delay mix_timer;
} mixer;

/* False if the clock is unusable. Then call plcbm_etrig_a_to_call(&self->base) once per scan. */
bool mixer_init(mixer *self, plcbm_clock *clock);

#endif
