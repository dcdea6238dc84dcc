/* The parts of the rig that expect and shake share. */
#ifndef PLCBM_TESTKIT_BENCH_H
#define PLCBM_TESTKIT_BENCH_H

#include "rows.h"

#include <plcbm/testkit/rig.h>

/* The scans in a line of a report. */
#define REPORT_WIDTH 80U

/* False, with a report under the name of `test`, if the rig cannot run. */
bool plcbm_private_rig_is_ready(const plcbm_rig *rig, const char *test);

/* A new clock, trace and set-up. */
bool plcbm_private_rig_restart(plcbm_rig *rig);

/* The first half of a scan: the `before` hook, alone or with the call. */
void plcbm_private_rig_begin_scan(plcbm_rig *rig);
void plcbm_private_rig_call(plcbm_rig *rig);

/* What follows the call in a scan. Gives the invariant that broke, or null. */
const char *plcbm_private_rig_finish_scan(plcbm_rig *rig, uint32_t period_us);

void plcbm_private_rig_report_diagram(plcbm_rig *rig);

#endif
