/* The blocks wired to their plant, for the demonstration and the tests. */
#ifndef BENCH_H
#define BENCH_H

#include "drive_monitor.h"
#include "plant.h"

#include <plcbm/testkit/testkit.h>

#define PERIOD_US 100000U
#define FORWARD_MAX_US 400000U
#define REVERSE_MAX_US 500000U

typedef struct {
    plcbm_rig rig;
    fwd_rev_mon drive;
    alarm_log log;
    plant plant;
} bench;

/* The drive begins enabled and in automatic mode, with the gate closed. */
bool bench_init(bench *self);

#endif
