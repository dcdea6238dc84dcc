#include "system.h"

#include <plcbm/posix/job.h>

#include <errno.h>

enum {
    IDLE,
    QUEUED,
    RUNNING,
    FINISHED
};

static void unqueue(plcbm_pool *pool, const plcbm_job *job)
{
    plcbm_job **link = &pool->first;

    while (*link != job) {
        link = &(*link)->next;
    }
    *link = job->next;
}

static void enqueue(plcbm_pool *pool, plcbm_job *job)
{
    plcbm_job **link = &pool->first;

    while (*link != NULL) {
        link = &(*link)->next;
    }
    *link = job;
    job->next = NULL;
    job->cancelled = false;
    job->phase = QUEUED;
    pool->held++;
    pthread_cond_signal(&pool->changed);
}

/* Counts the running jobs too, so that the answer does not depend on how soon a worker wakes. */
static bool is_full(const plcbm_pool *pool)
{
    return pool->held >= pool->thread_count && pool->held - pool->thread_count == pool->queue_limit;
}

static void *serve(void *argument)
{
    plcbm_pool *const pool = argument;

    pthread_mutex_lock(&pool->lock);
    while (!pool->closing) {
        plcbm_job *const job = pool->first;
        if (job == NULL) {
            pthread_cond_wait(&pool->changed, &pool->lock);
            continue;
        }
        unqueue(pool, job);
        job->phase = RUNNING;
        pthread_mutex_unlock(&pool->lock);
        const plcbm_error_id error_id = job->work(job);
        pthread_mutex_lock(&pool->lock);
        pool->held--;
        job->error_id = error_id;
        job->phase = job->cancelled || pool->closing ? IDLE : FINISHED;
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

int plcbm_pool_init(plcbm_pool *pool, pthread_t threads[], size_t thread_count, size_t queue_limit)
{
    if (pool == NULL) {
        return EINVAL;
    }
    *pool = (plcbm_pool){.threads = threads, .queue_limit = queue_limit};
    if (threads == NULL || thread_count == 0 || queue_limit == 0) {
        return EINVAL;
    }
    int error = plcbm_private_monitor_init(&pool->lock, &pool->changed);
    pool->initialised = error == 0;
    while (error == 0 && pool->thread_count < thread_count) {
        error = plcbm_private_spawn(&threads[pool->thread_count], PRIORITY_ORDINARY, serve, pool);
        if (error == 0) {
            pool->thread_count++;
        } else {
            (void)plcbm_pool_destroy(pool);
        }
    }
    return error;
}

int plcbm_pool_destroy(plcbm_pool *pool)
{
    if (pool == NULL || !pool->initialised) {
        return EINVAL;
    }
    for (size_t i = 0; i < pool->thread_count; i++) {
        if (pthread_equal(pool->threads[i], pthread_self())) {
            return EDEADLK;
        }
    }
    pthread_mutex_lock(&pool->lock);
    pool->closing = true;
    for (; pool->first != NULL; pool->first = pool->first->next) {
        pool->first->phase = IDLE;
    }
    pthread_cond_broadcast(&pool->changed);
    pthread_mutex_unlock(&pool->lock);
    for (size_t i = 0; i < pool->thread_count; i++) {
        pthread_join(pool->threads[i], NULL);
    }
    pool->initialised = false;
    plcbm_private_monitor_destroy(&pool->lock, &pool->changed);
    return 0;
}

bool plcbm_job_init(plcbm_job *job, plcbm_pool *pool, plcbm_error_id (*work)(plcbm_job *job))
{
    if (job == NULL) {
        return false;
    }
    const bool usable = pool != NULL && pool->initialised && work != NULL;
    *job = (plcbm_job){.pool = usable ? pool : NULL, .work = work, .phase = IDLE};
    return usable;
}

static bool lock(const plcbm_job *job)
{
    return job != NULL && job->pool != NULL && job->pool->initialised &&
           pthread_mutex_lock(&job->pool->lock) == 0;
}

plcbm_result plcbm_job_run(plcbm_job *job)
{
    plcbm_result result = plcbm_pending();

    if (!lock(job)) {
        return plcbm_failed(PLCBM_ERROR_NOT_INITIALISED);
    }
    plcbm_pool *const pool = job->pool;
    if (job->phase == FINISHED) {
        job->phase = IDLE;
        result = job->error_id == PLCBM_NO_ERROR ? plcbm_complete() : plcbm_failed(job->error_id);
    } else if (job->phase == IDLE && is_full(pool)) {
        result = plcbm_failed(PLCBM_ERROR_QUEUE_FULL);
    } else if (job->phase == IDLE) {
        enqueue(pool, job);
    }
    pthread_mutex_unlock(&pool->lock);
    return result;
}

plcbm_result plcbm_job_cancel(plcbm_job *job)
{
    if (!lock(job)) {
        return plcbm_failed(PLCBM_ERROR_NOT_INITIALISED);
    }
    const bool running = job->phase == RUNNING;
    if (job->phase == QUEUED) {
        unqueue(job->pool, job);
        job->pool->held--;
    }
    job->cancelled = running;
    job->phase = running ? RUNNING : IDLE;
    pthread_mutex_unlock(&job->pool->lock);
    return running ? plcbm_pending() : plcbm_complete();
}

bool plcbm_job_is_cancelled(const plcbm_job *job)
{
    if (!lock(job)) {
        return true;
    }
    const bool cancelled = job->cancelled || job->pool->closing;
    pthread_mutex_unlock(&job->pool->lock);
    return cancelled;
}
