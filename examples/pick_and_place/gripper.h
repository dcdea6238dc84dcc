/* A suction cup: it sucks while it is enabled, and is not dormant until it has vented. */
#ifndef GRIPPER_H
#define GRIPPER_H

#include <plcbm/plcbm.h>

typedef struct {
    plcbm_lcon_c base;
    plcbm_sequence sequence;
    bool has_part; /* Input: the vacuum switch. */
    bool vacuum;   /* Output. */
} gripper;

bool gripper_init(gripper *self, plcbm_clock *clock);

#endif
