#include "queue.h"

/* Counts the running jobs too, so that the answer does not depend on how soon a worker wakes. */
static bool take_place(plcbm_pool *pool)
{
    const size_t workers = pool->config.thread_count;
    size_t held = atomic_load(ATOMIC(size_t, pool->held));

    do {
        if (held >= workers && held - workers == pool->config.queue_limit) {
            return false;
        }
    } while (!atomic_compare_exchange_weak(ATOMIC(size_t, pool->held), &held, held + 1));
    return true;
}

bool plcbm_private_enqueue(plcbm_job *job)
{
    plcbm_pool *const pool = job->pool;

    if (!take_place(pool)) {
        return false;
    }
    set_phase(job, QUEUED);
    plcbm_job *newest = atomic_load(ATOMIC(plcbm_job *, pool->arrivals));
    do {
        job->next = newest;
    } while (!atomic_compare_exchange_weak(ATOMIC(plcbm_job *, pool->arrivals), &newest, job));
    sem_post(&pool->work);
    return true;
}

/* With the lock held. The arrivals are newest first, so each goes in before the last one moved. */
static void take_in_arrivals(plcbm_pool *pool)
{
    plcbm_job *job = atomic_exchange(ATOMIC(plcbm_job *, pool->arrivals), NULL);
    plcbm_job **end = &pool->first;

    while (*end != NULL) {
        end = &(*end)->next;
    }
    while (job != NULL) {
        plcbm_job *const older = job->next;
        job->next = *end;
        *end = job;
        job = older;
    }
}

void plcbm_private_try_to_unqueue(plcbm_job *job)
{
    plcbm_pool *const pool = job->pool;

    if (pthread_mutex_trylock(&pool->lock) != 0) {
        return;
    }
    take_in_arrivals(pool);
    for (plcbm_job **link = &pool->first; *link != NULL; link = &(*link)->next) {
        if (*link == job) {
            *link = job->next;
            /* If a worker has this job's count already, it will take the next job with it. */
            (void)sem_trywait(&pool->work);
            give_back_place(pool);
            set_phase(job, IDLE);
            break;
        }
    }
    pthread_mutex_unlock(&pool->lock);
}

plcbm_job *plcbm_private_dequeue(plcbm_pool *pool)
{
    pthread_mutex_lock(&pool->lock);
    take_in_arrivals(pool);
    plcbm_job *job = pool->first;
    if (job != NULL) {
        pool->first = job->next;
        if (!change_phase(job, QUEUED, RUNNING)) {
            give_back_place(pool);
            set_phase(job, IDLE);
            job = NULL;
        }
    }
    pthread_mutex_unlock(&pool->lock);
    return job;
}
