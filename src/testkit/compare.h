/* Comparing what a diagram expects with what happened. */
#ifndef PLCBM_TESTKIT_COMPARE_H
#define PLCBM_TESTKIT_COMPARE_H

#include "script.h"

typedef struct {
    const plcbm_trace *trace;
    const script *inputs, *expected;
    uint64_t *actual; /* The values of each expected row in turn. */
    size_t scans_run;
    const script_line *wrong_line; /* The first difference, if any. */
    size_t wrong_scan;
} comparison;

/* Takes in the scan that was just recorded. */
void plcbm_private_compare(comparison *c);

void plcbm_private_report_mismatch(const comparison *c, FILE *out);

#endif
