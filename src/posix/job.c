/* A job as its scan sees it. Nothing here blocks. */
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

plcbm_result plcbm_job_run(plcbm_job *job)
{
    if (!is_usable(job)) {
        return plcbm_failed(PLCBM_ERROR_NOT_INITIALISED);
    }
    if (phase_of(job) == WITHDRAWN) {
        plcbm_private_try_to_unqueue(job);
    }
    if (change_phase(job, FINISHED, IDLE)) {
        return job->error_id == PLCBM_NO_ERROR ? plcbm_complete() : plcbm_failed(job->error_id);
    }
    if (phase_of(job) == IDLE && !plcbm_private_enqueue(job)) {
        return plcbm_failed(PLCBM_ERROR_QUEUE_FULL);
    }
    return plcbm_pending();
}

plcbm_result plcbm_job_cancel(plcbm_job *job)
{
    if (!is_usable(job)) {
        return plcbm_failed(PLCBM_ERROR_NOT_INITIALISED);
    }
    /* In the order in which a worker moves the job on, so that it cannot slip between two. */
    (void)change_phase(job, QUEUED, WITHDRAWN);
    (void)change_phase(job, RUNNING, CANCELLED);
    (void)change_phase(job, FINISHED, IDLE);
    if (phase_of(job) == WITHDRAWN) {
        plcbm_private_try_to_unqueue(job);
    }
    return phase_of(job) == IDLE ? plcbm_complete() : plcbm_pending();
}

bool plcbm_job_is_cancelled(const plcbm_job *job)
{
    return !is_usable(job) || phase_of(job) == CANCELLED || is_closing(job->pool);
}
