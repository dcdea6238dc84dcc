#include "system.h"

#include <plcbm/posix/clock.h>

#include <time.h>

uint64_t plcbm_private_monotonic_us(void)
{
    struct timespec now = {0, 0};

    /* It fails only for a clock that the system lacks, which every init has ruled out. */
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000U + (uint64_t)now.tv_nsec / 1000U;
}

static uint64_t read_system_clock(plcbm_clock *clock)
{
    (void)clock;
    return plcbm_private_monotonic_us();
}

bool plcbm_system_clock_init(plcbm_clock *clock)
{
    struct timespec now;

    if (clock == NULL) {
        return false;
    }
    clock->now_us = clock_gettime(CLOCK_MONOTONIC, &now) == 0 ? read_system_clock : NULL;
    return clock->now_us != NULL;
}
