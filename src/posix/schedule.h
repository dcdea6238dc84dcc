/* When a task scans, and what it counts. No thread and no clock: the caller gives the time. */
#ifndef PLCBM_POSIX_SCHEDULE_H
#define PLCBM_POSIX_SCHEDULE_H

#include <plcbm/posix/task.h>

typedef plcbm_private_schedule schedule;

static inline void schedule_begin_scan(schedule *self, uint64_t now_us)
{
    self->began_us = now_us;
}

static inline uint64_t greater(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

/* The first point of the grid after a time at which a scan is due. */
static inline uint64_t schedule_point_after(const schedule *self, uint64_t now_us)
{
    return now_us + self->period_us - (now_us - self->due_us) % self->period_us;
}

/* Counts the scan, and moves `due_us` to the next point of the grid that has not passed. */
static inline void schedule_end_scan(schedule *self, uint64_t now_us)
{
    plcbm_task_statistics *const s = &self->statistics;
    const uint64_t took_us = now_us - self->began_us;

    s->scans++;
    self->total_us += took_us;
    s->last_scan_us = took_us;
    s->least_scan_us = s->scans == 1 || took_us < s->least_scan_us ? took_us : s->least_scan_us;
    s->mean_scan_us = self->total_us / s->scans;
    s->greatest_scan_us = greater(s->greatest_scan_us, took_us);
    s->greatest_lateness_us = greater(s->greatest_lateness_us, self->began_us - self->due_us);

    self->due_us += self->period_us;
    if (now_us > self->due_us) {
        const uint64_t missed = (now_us - self->due_us + self->period_us - 1) / self->period_us;
        self->due_us += missed * self->period_us;
        s->overruns++;
        s->skipped_scans += missed;
    }
}

static inline void schedule_reset_statistics(schedule *self)
{
    self->statistics = (plcbm_task_statistics){0};
    self->total_us = 0;
}

#endif
