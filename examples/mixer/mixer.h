/* MIX_2_BRIX, after IEC 61131-3 Annex F.5. One branch weighs two liquids for a mixer while another
 * brings two bricks; then the mixer turns, tips and comes back up. The Annex's names are in
 * brackets.
 *
 * Departures from the Annex:
 * - A start with the mixer not up or the scale not empty is an error. The Annex waits, and so
 *   begins by itself when someone rights the mixer or clears the scale.
 * - A batch needs a new edge of `execute`. The Annex repeats while ST is held.
 * - `done` means that a batch was made. The Annex's DONE is up whenever it is idle.
 * - The recipe is checked and sampled as a batch begins. Filling fails if the mixer leaves its
 *   place or the reading is not BCD.
 * - An abort, a time-out or an error switches everything off in the same scan, and leaves the
 *   material where it is. No sensor tells whether the mixer is empty.
 * - A step that is met as it begins takes no scan, so a weight of 0 never opens its valve. */
#ifndef MIXER_H
#define MIXER_H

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

/* Steps that run beside others. As in a chart, they use the mixer's own inputs and outputs. */
typedef struct {
    plcbm_etrig base;
    plcbm_sequence sequence;
} mixer_branch;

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
    plcbm_sequence sequence;
    mixer_branch weighing, transport;
    mixer_recipe batch;
    int32_t net; /* The reading less the tare. */
} mixer;

/* False if the clock is unusable. Then call plcbm_etrig_a_to_call(&self->base) once per scan. */
bool mixer_init(mixer *self, plcbm_clock *clock);

#endif
