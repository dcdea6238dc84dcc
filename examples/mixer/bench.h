/* The block wired to its plant, for the demonstration and the tests. */
#ifndef BENCH_H
#define BENCH_H

#include "mixer.h"
#include "plant.h"

#include <plcbm/testkit/testkit.h>

#define PERIOD_US 1000000U
#define TIME_OUT_US 20000000U

typedef struct {
    plcbm_rig rig;
    mixer mixer;
    plant plant;
} bench;

/* The recipe is 15 of A and 10 of B, mixed for three scans. */
bool bench_init(bench *self);

#endif
