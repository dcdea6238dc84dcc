/* When a watchdog trips. No thread and no clock: the caller says what time it is. Each bool that is
 * not a question is true for a trip. */
#ifndef PLCBM_POSIX_WATCHDOG_H
#define PLCBM_POSIX_WATCHDOG_H

#include <plcbm/posix/task.h>

#include <errno.h>

typedef plcbm_private_watchdog watchdog;

#define NEVER UINT64_MAX

/* The least time between two polls that can find nothing. A limit of 1 us must not make the
 * watchdog's thread spin, least of all at a priority above the scan's. */
#define LEAST_POLL_US 500U

/* When the next scan should begin; NEVER if none should. */
static inline void watchdog_expect(watchdog *self, uint64_t due_us)
{
    self->due_us = due_us;
}

static inline bool watchdog_awaits_a_scan(const watchdog *self)
{
    return self->late_us != 0 && self->due_us != NEVER && !self->was_late && self->disabled == 0;
}

static inline bool watchdog_poll_lateness(watchdog *self, uint64_t now_us)
{
    if (!watchdog_awaits_a_scan(self) || now_us <= self->due_us + self->late_us) {
        return false;
    }
    self->was_late = true;
    self->tripped = true;
    self->slow_in_a_row = 0;
    return true;
}

/* It polls too, since the watchdog's thread may have been starved with the task. */
static inline bool watchdog_begin_scan(watchdog *self, uint64_t now_us)
{
    const bool trips = watchdog_poll_lateness(self, now_us);

    self->was_late = false;
    self->in_scan = true;
    self->tripped = false;
    self->slow = false;
    self->began_us = now_us;
    return trips;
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
    if (watchdog_poll_lateness(self, now_us)) {
        return true;
    }
    if (!watchdog_is_timing(self)) {
        return false;
    }
    self->slow = self->slow || now_us - self->began_us > self->limit_us;
    if (now_us - self->began_us <= watchdog_allowance_us(self)) {
        return false;
    }
    self->tripped = true;
    self->was_late = true; /* One scan trips once, whichever limit it passes first. */
    self->slow_in_a_row = 0;
    return true;
}

static inline uint64_t earlier(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

/* When to poll again, after a poll at `now_us`; NEVER until a scan is expected. What happens later
 * cannot trip before a limit has passed, so scans never have to wake the watchdog's thread. */
static inline uint64_t watchdog_next_poll_us(const watchdog *self, uint64_t now_us)
{
    if (!self->in_scan && self->due_us == NEVER) {
        return NEVER;
    }
    const uint64_t from_us = self->in_scan || self->due_us < now_us ? now_us : self->due_us;
    const uint64_t shortest_us = earlier(self->limit_us - 1, self->late_us - 1) + 1; /* Not 0. */
    uint64_t next_us = from_us + shortest_us + 1;

    next_us = next_us > now_us + LEAST_POLL_US ? next_us : now_us + LEAST_POLL_US;
    if (watchdog_is_timing(self)) {
        next_us = earlier(next_us, self->began_us + watchdog_allowance_us(self) + 1);
    }
    return watchdog_awaits_a_scan(self) ? earlier(next_us, self->due_us + self->late_us + 1)
                                        : next_us;
}

static inline bool watchdog_end_scan(watchdog *self, uint64_t now_us)
{
    const bool trips = watchdog_poll(self, now_us);

    self->slow_in_a_row = self->slow && !self->tripped ? self->slow_in_a_row + 1 : 0;
    self->in_scan = false;
    self->was_late = false;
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
    self->due_us = self->due_us > now_us ? self->due_us : now_us;
    return 0;
}

#endif
