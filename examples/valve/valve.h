/* Opens a motor-driven valve as far as its limit switch. */
#ifndef VALVE_H
#define VALVE_H

#include <plcbm/plcbm.h>

typedef struct {
    plcbm_etrig_a_to base; /* execute, abort, time_out_us; busy, done, error, aborted, error_id */
    bool at_limit;         /* Input: the limit switch. */
    bool motor;            /* Output. */
} valve;

bool valve_init(valve *self, plcbm_clock *clock);

#endif
