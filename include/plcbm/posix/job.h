/** Background jobs: a blocking function runs on a worker thread while an action polls it.
 *
 *  The scan never waits for a function. It shares one priority-inheriting lock with the workers,
 *  which hold it only to take a job, to hand one back or to ask whether it is cancelled. */
#ifndef PLCBM_POSIX_JOB_H
#define PLCBM_POSIX_JOB_H

#include <plcbm/result.h>

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Embed it in your block and reach that with PLCBM_SELF(). From the plcbm_job_run() that queues it
 *  until run or cancel is no longer pending, it and all that its function uses are the worker's. */
typedef struct plcbm_job plcbm_job;

/** Worker threads and their first-in, first-out queue. It must not move after init. */
typedef struct plcbm_pool {
    /* All private. */
    pthread_mutex_t lock;
    pthread_cond_t changed;
    pthread_t *threads;
    size_t thread_count;
    size_t queue_limit;
    size_t held;
    plcbm_job *first;
    bool initialised, closing;
} plcbm_pool;

struct plcbm_job {
    /* All private. */
    plcbm_pool *pool;
    plcbm_error_id (*work)(plcbm_job *job);
    plcbm_job *next;
    plcbm_error_id error_id;
    uint8_t phase;
    bool cancelled;
};

/** Starts `thread_count` workers, with ordinary priority and signals blocked, in `threads`,
 *  which must outlive the pool. It holds a job for each of them, and `queue_limit` more. Gives 0 or
 *  an errno value: EINVAL if an argument is null or 0. */
int plcbm_pool_init(plcbm_pool *pool, pthread_t threads[], size_t thread_count, size_t queue_limit);

/** Cancels every job, waits for the running functions, joins every worker and frees what init took.
 *  No scan may be using a job of the pool meanwhile. Afterwards its jobs fail with
 *  PLCBM_ERROR_NOT_INITIALISED. Gives 0, EINVAL if it is not initialised, or EDEADLK from a job. */
int plcbm_pool_destroy(plcbm_pool *pool);

/** `work` may block; it gives PLCBM_NO_ERROR or a code. False if an argument is null or the pool is
 *  not initialised; the job then fails with PLCBM_ERROR_NOT_INITIALISED. */
bool plcbm_job_init(plcbm_job *job, plcbm_pool *pool, plcbm_error_id (*work)(plcbm_job *job));

/** Queues the job if it is idle, and is pending until its function returns. Gives that result once;
 *  the next call queues it again. Fails with PLCBM_ERROR_QUEUE_FULL if there is no room. While a
 *  cancelled run winds up it is pending, and then it queues a new one. */
plcbm_result plcbm_job_run(plcbm_job *job);

/** For `cleanup_action`: withdraws the job and discards its result. Pending until the function has
 *  returned, if it is running; complete at once otherwise. */
plcbm_result plcbm_job_cancel(plcbm_job *job);

/** For the function: true when it should return as soon as it can. */
bool plcbm_job_is_cancelled(const plcbm_job *job);

#ifdef __cplusplus
}
#endif

#endif
