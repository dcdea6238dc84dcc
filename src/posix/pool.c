/* The workers of a pool. */
#include "queue.h"
#include "system.h"
#include "threads.h"

#include <errno.h>

static void *serve(void *argument)
{
    plcbm_pool *const pool = argument;

    for (plcbm_private_await_work(pool); !is_closing(pool); plcbm_private_await_work(pool)) {
        plcbm_job *const job = plcbm_private_dequeue(pool);
        if (job != NULL) {
            job->error_id = job->work(job);
            give_back_place(pool);
            if (is_closing(pool) || !change_phase(job, UNDER_WAY, FINISHED)) {
                set_phase(job, IDLE);
            }
        }
    }
    return NULL;
}

static int prepare_worker(void *argument)
{
    plcbm_pool *const pool = argument;

    return pool->config.on_thread_start(pool, pool->started);
}

static int start_workers(plcbm_pool *pool)
{
    const thread_plan plan = {PRIORITY_ORDINARY, pool->config.stack_bytes,
                              pool->config.on_thread_start != NULL ? prepare_worker : NULL, serve,
                              pool};

    for (; pool->started < pool->config.thread_count; pool->started++) {
        const int error = plcbm_private_spawn(&pool->config.threads[pool->started], &plan);
        if (error != 0) {
            (void)plcbm_pool_destroy(pool);
            return error;
        }
    }
    return 0;
}

int plcbm_pool_init_with(plcbm_pool *pool, const plcbm_pool_config *config)
{
    if (pool == NULL) {
        return EINVAL;
    }
    *pool = (plcbm_pool){.initialised = false};
    if (config == NULL || config->threads == NULL || config->thread_count == 0 ||
        config->queue_limit == 0) {
        return EINVAL;
    }
    pool->config = *config;
    if (sem_init(&pool->work, 0, 0) != 0) {
        return errno;
    }
    const int error = plcbm_private_init_lock(&pool->lock);
    if (error != 0) {
        sem_destroy(&pool->work);
        return error;
    }
    pool->initialised = true;
    return start_workers(pool);
}

int plcbm_pool_init(plcbm_pool *pool, pthread_t threads[], size_t thread_count, size_t queue_limit)
{
    const plcbm_pool_config config = {
        .threads = threads, .thread_count = thread_count, .queue_limit = queue_limit};

    return plcbm_pool_init_with(pool, &config);
}

int plcbm_pool_destroy(plcbm_pool *pool)
{
    if (pool == NULL || !pool->initialised) {
        return EINVAL;
    }
    for (size_t i = 0; i < pool->started; i++) {
        if (pthread_equal(pool->config.threads[i], pthread_self())) {
            return EDEADLK;
        }
    }
    atomic_store(ATOMIC(uint32_t, pool->closing), 1);
    for (size_t i = 0; i < pool->started; i++) {
        sem_post(&pool->work);
    }
    for (size_t i = 0; i < pool->started; i++) {
        pthread_join(pool->config.threads[i], NULL);
    }
    /* So that its jobs start afresh if the pool is initialised again. */
    while (pool->first != 0) {
        set_phase(plcbm_private_dequeue(pool), IDLE);
    }
    pool->initialised = false;
    pthread_mutex_destroy(&pool->lock);
    sem_destroy(&pool->work);
    return 0;
}
