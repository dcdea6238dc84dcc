/* A shake's run as the inputs of a diagram, in C strings that can be pasted into a test. */
#ifndef PLCBM_TESTKIT_REPLAY_H
#define PLCBM_TESTKIT_REPLAY_H

#include "events.h"

#include <plcbm/testkit/rig.h>

/* The run's failures of actions must be in the scans in which they happened. `stop_scans` follow
 * it. */
void plcbm_private_write_replay(const plcbm_rig *rig, const shake_run *run, uint32_t period_us,
                                uint32_t stop_scans);

#endif
