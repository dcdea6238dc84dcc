/* A pool's queue, and the phases of a job.
 *
 * A scan must not wait for a worker, and a job that it withdraws must be its own again at once. So
 * `lock` is for scans alone, and a worker touches no job but the one that it has claimed. It claims
 * the first with one atomic change of `first`, and puts the second there with another. A scan takes
 * the whole queue out of `first` while it changes it, and can take the second step for a worker. */
#ifndef PLCBM_POSIX_QUEUE_H
#define PLCBM_POSIX_QUEUE_H

#include "atomics.h"

#include <plcbm/posix/job.h>

enum {
    IDLE,
    UNDER_WAY, /* Queued or running. */
    CANCELLED, /* And still running. */
    FINISHED
};

static inline uint32_t phase_of(const plcbm_job *job)
{
    return atomic_load((const _Atomic uint32_t *)&job->phase);
}

/* Once a worker has made a job IDLE or FINISHED, it must not touch it again. */
static inline void set_phase(plcbm_job *job, uint32_t phase)
{
    atomic_store(ATOMIC(uint32_t, job->phase), phase);
}

static inline bool change_phase(plcbm_job *job, uint32_t from, uint32_t to)
{
    return atomic_compare_exchange_strong(ATOMIC(uint32_t, job->phase), &from, to);
}

static inline bool is_closing(plcbm_pool *pool)
{
    return atomic_load(ATOMIC(uint32_t, pool->closing)) != 0;
}

static inline void give_back_place(plcbm_pool *pool)
{
    atomic_fetch_sub(ATOMIC(size_t, pool->held), 1);
}

/* For a scan, with the lock held. */

/* Queues an idle job. False if there is no room. */
bool plcbm_private_enqueue(plcbm_job *job);

/* Takes a job out and makes it idle, if no worker has claimed it. */
void plcbm_private_unqueue(plcbm_job *job);

/* For a worker. */

/* Returns when there may be a job to claim, or the pool closes. */
void plcbm_private_await_work(plcbm_pool *pool);

/* Claims the first job. Null if there is none, or another thread is changing the queue: that one
 * wakes a worker afterwards. */
plcbm_job *plcbm_private_dequeue(plcbm_pool *pool);

#endif
