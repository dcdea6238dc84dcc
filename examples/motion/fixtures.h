/* The bench that each test program has, and its cmocka set-ups. */
#ifndef FIXTURES_H
#define FIXTURES_H

#include "bench.h"

static bench b;

static inline int new_bench(void **state)
{
    (void)state;
    return bench_init(&b) ? 0 : -1;
}

static inline int powered_bench(void **state)
{
    return new_bench(state) == 0 &&
                   plcbm_rig_expect(&b.rig, PERIOD_US, "power.Enable ##\n", "power.Status _#\n")
               ? 0
               : -1;
}

#endif
