#include "queue.h"
#include "system.h"

/* Added to `first` between a worker's two steps. A job's address is even. */
#define CLAIMED ((uintptr_t)1)

static plcbm_job *job_at(uintptr_t first)
{
    return (plcbm_job *)(first & ~CLAIMED); /* NOLINT(performance-no-int-to-ptr) */
}

static bool change_first(plcbm_pool *pool, uintptr_t from, uintptr_t to)
{
    return atomic_compare_exchange_strong(ATOMIC(uintptr_t, pool->first), &from, to);
}

/* Follows each change that leaves a job to claim. `wakes` keeps the semaphore from counting up for
 * as long as every worker is busy. */
static void wake_a_worker(plcbm_pool *pool)
{
    if (atomic_load(ATOMIC(size_t, pool->wakes)) < pool->config.thread_count) {
        atomic_fetch_add(ATOMIC(size_t, pool->wakes), 1);
        sem_post(&pool->work);
    }
}

void plcbm_private_await_work(plcbm_pool *pool)
{
    plcbm_private_take(&pool->work);
    atomic_fetch_sub(ATOMIC(size_t, pool->wakes), 1);
}

plcbm_job *plcbm_private_dequeue(plcbm_pool *pool)
{
    const uintptr_t first = atomic_load(ATOMIC(uintptr_t, pool->first));

    if (first == 0 || (first & CLAIMED) != 0 || !change_first(pool, first, first | CLAIMED)) {
        return NULL;
    }
    plcbm_job *const job = job_at(first);
    if (change_first(pool, first | CLAIMED, (uintptr_t)job->next) && job->next != NULL) {
        wake_a_worker(pool);
    }
    return job;
}

/* The jobs that no worker has claimed. The one that is claimed cannot go away meanwhile: its scan
 * needs the lock to learn that it has ended. */
static plcbm_job *take_queue(plcbm_pool *pool)
{
    const uintptr_t first = atomic_exchange(ATOMIC(uintptr_t, pool->first), 0);

    return (first & CLAIMED) != 0 ? job_at(first)->next : job_at(first);
}

static void put_queue_back(plcbm_pool *pool, const plcbm_job *queue)
{
    if (queue != NULL) {
        atomic_store(ATOMIC(uintptr_t, pool->first), (uintptr_t)queue);
        wake_a_worker(pool);
    }
}

/* The link that points to `job`, or else the null one at the end. */
static plcbm_job **link_to(plcbm_job **queue, const plcbm_job *job)
{
    plcbm_job **link = queue;

    while (*link != NULL && *link != job) {
        link = &(*link)->next;
    }
    return link;
}

/* Counts the running jobs too, so that the answer does not depend on how soon a worker wakes. */
static bool is_full(plcbm_pool *pool)
{
    const size_t workers = pool->config.thread_count;
    const size_t held = atomic_load(ATOMIC(size_t, pool->held));

    return held >= workers && held - workers == pool->config.queue_limit;
}

bool plcbm_private_enqueue(plcbm_job *job)
{
    plcbm_pool *const pool = job->pool;

    if (is_full(pool)) {
        return false;
    }
    atomic_fetch_add(ATOMIC(size_t, pool->held), 1);
    set_phase(job, UNDER_WAY);
    plcbm_job *queue = take_queue(pool);
    job->next = NULL;
    *link_to(&queue, NULL) = job;
    put_queue_back(pool, queue);
    return true;
}

void plcbm_private_unqueue(plcbm_job *job)
{
    plcbm_pool *const pool = job->pool;
    plcbm_job *queue = take_queue(pool);
    plcbm_job **const link = link_to(&queue, job);

    if (*link != NULL) {
        *link = job->next;
        give_back_place(pool);
        set_phase(job, IDLE);
    }
    put_queue_back(pool, queue);
}
