/* The four blocks wired to one axis and its drive, for the demonstration and the tests.
 *
 * The axis allows a velocity of 5 and an acceleration of 2. At first `abs` goes to 6 at a velocity
 * of 2, `vel` runs at 3, and every block changes the velocity by 1 in a scan. `stop` is called
 * between the two moves, so that the tests see both orders. */
#ifndef BENCH_H
#define BENCH_H

#include "motion.h"
#include "plant.h"

#include <plcbm/testkit/testkit.h>

/* A whole second, so that the diagrams can be worked out by hand. */
#define PERIOD_US 1000000U

typedef struct {
    plcbm_rig rig;
    AXIS_REF axis;
    MC_Power power;
    MC_MoveAbsolute abs;
    MC_Stop stop;
    MC_MoveVelocity vel;
    plant plant;
    /* As the scan before left them, for the invariants. */
    bool was_enabled, was_commanded, was_stopped;
    double last_velocity;
} bench;

bool bench_init(bench *self);

#endif
