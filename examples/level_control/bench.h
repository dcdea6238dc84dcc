/* The loop wired to its tank, for the demonstration and the tests. */
#ifndef BENCH_H
#define BENCH_H

#include "level_loop.h"
#include "plant.h"

#include <plcbm/testkit/testkit.h>

#define PERIOD_US 1000000U

typedef struct {
    plcbm_rig rig;
    level_loop loop;
    plant plant;
    double first_level;
    double last_valve;
    bool last_automatic;
} bench;

/* The tank starts at `level`, with its valve shut and its pipe empty. */
bool bench_init(bench *self, double level);

/* Runs that many scans. False if an invariant breaks. */
bool bench_run(bench *self, uint32_t scans);

#endif
