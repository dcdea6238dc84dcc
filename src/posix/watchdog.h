/* When a watchdog trips. No thread and no clock: the caller says what time it is. Poll, end_scan
 * and disable give true for a trip. */
#ifndef PLCBM_POSIX_WATCHDOG_H
#define PLCBM_POSIX_WATCHDOG_H

#include <plcbm/posix/task.h>

#include <errno.h>

typedef plcbm_private_watchdog watchdog;

static inline void watchdog_begin_scan(watchdog *self, uint64_t now_us)
{
    self->in_scan = true;
    self->tripped = false;
    self->slow = false;
    self->began_us = now_us;
}

static inline bool watchdog_is_timing(const watchdog *self)
{
    return self->limit_us != 0 && self->in_scan && !self->tripped && self->disabled == 0;
}

/* The longest that the scan in progress may take. */
static inline uint64_t watchdog_allowance_us(const watchdog *self)
{
    const bool last_chance = self->slow_in_a_row + 1 >= self->sensitivity;

    return last_chance ? self->limit_us : self->limit_us * self->sensitivity;
}

static inline bool watchdog_poll(watchdog *self, uint64_t now_us)
{
    if (!watchdog_is_timing(self)) {
        return false;
    }
    self->slow = self->slow || now_us - self->began_us > self->limit_us;
    if (now_us - self->began_us <= watchdog_allowance_us(self)) {
        return false;
    }
    self->tripped = true;
    self->slow_in_a_row = 0;
    return true;
}

/* When to poll again, after a poll at `now_us`. A scan that begins later cannot trip within one
 * limit from now, so scans never have to wake the watchdog's thread. */
static inline uint64_t watchdog_next_poll_us(const watchdog *self, uint64_t now_us)
{
    const uint64_t soonest_new_us = now_us + self->limit_us + 1;
    const uint64_t present_us = self->began_us + watchdog_allowance_us(self) + 1;

    return watchdog_is_timing(self) && present_us < soonest_new_us ? present_us : soonest_new_us;
}

static inline bool watchdog_end_scan(watchdog *self, uint64_t now_us)
{
    const bool trips = watchdog_poll(self, now_us);

    self->slow_in_a_row = self->slow && !self->tripped ? self->slow_in_a_row + 1 : 0;
    self->in_scan = false;
    return trips;
}

/* Time that was spent before it is not excused. */
static inline bool watchdog_disable(watchdog *self, uint64_t now_us)
{
    const bool trips = watchdog_poll(self, now_us);

    self->disabled++;
    return trips;
}

/* Gives 0, or EPERM if there is no disable to undo. */
static inline int watchdog_enable(watchdog *self, uint64_t now_us)
{
    if (self->disabled == 0) {
        return EPERM;
    }
    self->disabled--;
    self->began_us = now_us;
    return 0;
}

#endif
