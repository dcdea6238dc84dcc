/* The block wired to its plant, for the demonstration and the tests. */
#ifndef BENCH_H
#define BENCH_H

#include "plant.h"
#include "valve.h"

#include <plcbm/testkit/testkit.h>

#define PERIOD_US 100000U
#define TIME_OUT_US 800000U

typedef struct {
    plcbm_rig rig;
    valve valve;
    plant plant;
} bench;

bool bench_init(bench *self);

#endif
