/* Waiting for another thread. The bound is only there to end a test that would hang. */
#ifndef WAITING_H
#define WAITING_H

#include "check.h"

#include <stdatomic.h>
#include <time.h>

static inline void nap(void)
{
    nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
}

#define wait_until(condition)                       \
    for (int naps = 0; !(condition); naps++) {      \
        if (naps == 60000) {                        \
            fail_msg("never true: %s", #condition); \
        }                                           \
        nap();                                      \
    }

#endif
