/* The parts of the rig that diagrams and shakes share. */
#ifndef PLCBM_TESTKIT_SCAN_H
#define PLCBM_TESTKIT_SCAN_H

#include "ring.h"

#include <plcbm/testkit/rig.h>

/* The scans in a line of a report. */
#define REPORT_WIDTH 80U

/* The inputs of a diagram that are no rows of the trace. */
#define STOP_ROW "(stop)"
#define JUMP_ROW "(jump us)"

typedef enum {
    SCAN_CALL,
    SCAN_STOP,
    SCAN_LAST_STOP /* The block must be dormant after it. */
} scan_kind;

/* False, with a report under the name of `test`, if the rig cannot run. */
bool plcbm_private_rig_is_ready(const plcbm_rig *rig, const char *test);

/* A new clock, trace and set-up. */
bool plcbm_private_rig_restart(plcbm_rig *rig);

/* One scan, in silence. Gives the invariant that broke, or null. */
const char *plcbm_private_rig_scan(plcbm_rig *rig, uint32_t period_us, scan_kind kind,
                                   bool *stopped);

/* The same with a report. True if all is well. */
bool plcbm_private_rig_scan_aloud(plcbm_rig *rig, uint32_t period_us, scan_kind kind);

void plcbm_private_rig_report_diagram(plcbm_rig *rig);

#endif
