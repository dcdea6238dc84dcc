/* Making a failing run short. */
#ifndef PLCBM_TESTKIT_SHRINK_H
#define PLCBM_TESTKIT_SHRINK_H

#include "events.h"

typedef struct judge judge;
struct judge {
    /* True if the run fails as the first did. Gives the scans that it took. */
    bool (*fails)(judge *self, const shake_run *run, uint64_t *scans);
};

/* `scans` is what the run took to fail. False if memory runs out. */
bool plcbm_private_shrink(shake_run *run, uint64_t scans, judge *by);

#endif
