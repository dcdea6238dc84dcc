/* A pool's queue, and the phases of a job.
 *
 * A scan must not wait for a worker, so it takes no lock that a worker holds: it pushes a job onto
 * `arrivals`, and reads or changes its phase, with atomic operations. Whoever holds `lock` moves
 * the arrivals to the queue proper, which begins at `first`. `work` counts the jobs in both. */
#ifndef PLCBM_POSIX_QUEUE_H
#define PLCBM_POSIX_QUEUE_H

#include "atomics.h"

#include <plcbm/posix/job.h>

enum {
    IDLE,
    QUEUED,
    WITHDRAWN, /* Cancelled, and still in the queue. */
    RUNNING,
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

/* Queues an idle job. False if there is no room. */
bool plcbm_private_enqueue(plcbm_job *job);

/* Takes a withdrawn job out and makes it idle, unless another thread has the lock. */
void plcbm_private_try_to_unqueue(plcbm_job *job);

/* For a worker: the first job, now running. Null if there is none, or it was withdrawn. */
plcbm_job *plcbm_private_dequeue(plcbm_pool *pool);

#endif
