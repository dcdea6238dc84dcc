/* The blocks of a small filling station, each on a different base. */
#ifndef BLOCKS_H
#define BLOCKS_H

#include <plcbm/plcbm.h>

/* Runs while it is enabled, and runs on for three scans to clear the belt. */
typedef struct {
    plcbm_lcon_c base;
    bool motor;
    uint32_t run_on;
} conveyor;

/* Drives as far as a limit switch. */
typedef struct {
    plcbm_etrig_a_to base;
    bool at_limit;
    bool motor;
} actuator;

/* Pumps a quantity. It has no abort pin, and a STOP ends it all the same. */
typedef struct {
    plcbm_etrig base;
    uint32_t quantity_ml, meter_ml;
    bool pump;
} doser;

bool conveyor_init(conveyor *self);
bool actuator_init(actuator *self, plcbm_clock *clock);
bool doser_init(doser *self);

#endif
