/* A job as its scan sees it. Nothing here waits for a worker. */
#include "queue.h"

bool plcbm_job_init(plcbm_job *job, plcbm_pool *pool, plcbm_error_id (*work)(plcbm_job *job))
{
    if (job == NULL) {
        return false;
    }
    const bool usable = pool != NULL && pool->initialised && work != NULL;
    *job = (plcbm_job){.pool = usable ? pool : NULL, .work = work, .phase = IDLE};
    return usable;
}

static bool is_usable(const plcbm_job *job)
{
    return job != NULL && job->pool != NULL && job->pool->initialised;
}

static plcbm_result run(plcbm_job *job)
{
    if (change_phase(job, FINISHED, IDLE)) {
        return job->error_id == PLCBM_NO_ERROR ? plcbm_complete() : plcbm_failed(job->error_id);
    }
    if (phase_of(job) == IDLE && !plcbm_private_enqueue(job)) {
        return plcbm_failed(PLCBM_ERROR_QUEUE_FULL);
    }
    return plcbm_pending();
}

static plcbm_result cancel(plcbm_job *job)
{
    /* In the order in which a worker moves the job on, so that it cannot slip between two. */
    if (phase_of(job) == UNDER_WAY) {
        plcbm_private_unqueue(job);
    }
    (void)change_phase(job, UNDER_WAY, CANCELLED);
    (void)change_phase(job, FINISHED, IDLE);
    return phase_of(job) == IDLE ? plcbm_complete() : plcbm_pending();
}

static plcbm_result with_the_lock(plcbm_job *job, plcbm_result (*act)(plcbm_job *job))
{
    if (!is_usable(job) || pthread_mutex_lock(&job->pool->lock) != 0) {
        return plcbm_failed(PLCBM_ERROR_NOT_INITIALISED);
    }
    const plcbm_result result = act(job);
    pthread_mutex_unlock(&job->pool->lock);
    return result;
}

plcbm_result plcbm_job_run(plcbm_job *job)
{
    return with_the_lock(job, run);
}

plcbm_result plcbm_job_cancel(plcbm_job *job)
{
    return with_the_lock(job, cancel);
}

bool plcbm_job_is_cancelled(const plcbm_job *job)
{
    return !is_usable(job) || phase_of(job) == CANCELLED || is_closing(job->pool);
}
