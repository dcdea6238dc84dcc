/* The stack and the hook of the library's threads, and a busy pool. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#include "waiting.h"

#include <plcbm/posix/posix.h>

#include <errno.h>

#define STACK_BYTES ((size_t)3 << 20U)

static atomic_int scans;
static size_t stacks[2];
static int refusals[2];

static int note_stack(size_t index)
{
    pthread_attr_t attributes;

    pthread_getattr_np(pthread_self(), &attributes);
    pthread_attr_getstacksize(&attributes, &stacks[index]);
    pthread_attr_destroy(&attributes);
    return refusals[index];
}

static int on_tasks_thread(plcbm_task *task, bool is_watchdog)
{
    return scans == 0 && plcbm_task_reset_statistics(task) == 0 ? note_stack(is_watchdog) : EDOM;
}

static int on_worker(plcbm_pool *pool, size_t index)
{
    return note_stack(index);
}

static void count(plcbm_task *task)
{
    scans++;
}

static void both_stacks_are_as_asked(void)
{
    for (size_t i = 0; i < COUNT(stacks); i++) {
        assert_in_range(stacks[i], STACK_BYTES, 2 * STACK_BYTES);
        stacks[i] = 0;
    }
}

static void a_tasks_threads_get_their_stack_and_hook_before_any_scan(void **state)
{
    plcbm_task_config config = {.scan = count,
                                .period_us = 1000,
                                .watchdog_us = UINT32_MAX,
                                .on_watchdog = count,
                                .stack_bytes = STACK_BYTES,
                                .on_thread_start = on_tasks_thread};
    plcbm_task task;

    assert_int_equal(plcbm_task_init(&task, &config), 0);
    for (size_t i = 0; i < COUNT(refusals); i++) {
        refusals[i] = ENODEV;
        assert_int_equal(plcbm_task_start(&task), ENODEV);
        refusals[i] = 0;
    }
    assert_int_equal(scans, 0);
    assert_int_equal(plcbm_task_start(&task), 0);
    both_stacks_are_as_asked();
    wait_until(scans != 0);
    assert_int_equal(plcbm_task_destroy(&task), 0);

    config.stack_bytes = 1;
    assert_int_equal(plcbm_task_init(&task, &config), 0);
    assert_int_equal(plcbm_task_run(&task), EINVAL);
    assert_int_equal(plcbm_task_destroy(&task), 0);
}

static void a_pools_workers_get_their_stack_and_hook(void **state)
{
    pthread_t threads[2];
    plcbm_pool_config config = {threads, 2, 1, STACK_BYTES, on_worker};
    plcbm_pool pool;

    assert_int_equal(plcbm_pool_init_with(&pool, &config), 0);
    both_stacks_are_as_asked();
    assert_int_equal(plcbm_pool_destroy(&pool), 0);
    refusals[1] = ENODEV;
    assert_int_equal(plcbm_pool_init_with(&pool, &config), ENODEV);
    assert_int_equal(plcbm_pool_destroy(&pool), EINVAL);
    config.stack_bytes = 1;
    assert_int_equal(plcbm_pool_init_with(&pool, &config), EINVAL);
    assert_int_equal(plcbm_pool_init_with(&pool, NULL), EINVAL);
}

typedef struct {
    plcbm_job job;
    uint32_t question, wrong_answers;
} asker;

static plcbm_error_id answer(plcbm_job *job)
{
    return PLCBM_SELF(job, asker, job)->question;
}

static void *ask_and_cancel(void *argument)
{
    asker *const self = argument;

    for (self->question = 2; self->question < 3000; self->question++) {
        plcbm_result result = plcbm_job_run(&self->job);
        const bool cancels = self->question % 3 != 0;
        while (plcbm_is_pending(result)) {
            result = cancels ? plcbm_job_cancel(&self->job) : plcbm_job_run(&self->job);
            if (plcbm_is_pending(result)) {
                nanosleep(&(struct timespec){.tv_nsec = 1000}, NULL);
            }
        }
        self->wrong_answers += plcbm_result_error(result) != (cancels ? 0 : self->question);
    }
    return NULL;
}

static void several_scans_can_queue_and_cancel_without_losing_a_job_or_a_place(void **state)
{
    pthread_t workers[2];
    pthread_t scanners[3];
    asker askers[3] = {0};
    plcbm_pool pool;

    assert_int_equal(plcbm_pool_init(&pool, workers, 2, 1), 0);
    for (size_t i = 0; i < COUNT(askers); i++) {
        assert_true(plcbm_job_init(&askers[i].job, &pool, answer));
        assert_int_equal(pthread_create(&scanners[i], NULL, ask_and_cancel, &askers[i]), 0);
    }
    for (size_t i = 0; i < COUNT(askers); i++) {
        pthread_join(scanners[i], NULL);
        assert_int_equal(askers[i].wrong_answers, 0);
    }
    assert_int_equal(plcbm_pool_destroy(&pool), 0);
}

static atomic_int turn;
static atomic_bool gate_open;

static plcbm_error_id tell_turn(plcbm_job *job)
{
    while (!gate_open) {
        nap();
    }
    return (plcbm_error_id)++turn;
}

static void jobs_run_in_the_order_in_which_they_were_queued(void **state)
{
    plcbm_job jobs[6];
    pthread_t worker;
    plcbm_pool pool;
    plcbm_result result;

    assert_int_equal(plcbm_pool_init(&pool, &worker, 1, 5), 0);
    for (size_t i = 0; i < COUNT(jobs); i++) {
        assert_true(plcbm_job_init(&jobs[i], &pool, tell_turn));
        assert_true(plcbm_is_pending(plcbm_job_run(&jobs[i])));
    }
    gate_open = true;
    for (size_t i = 0; i < COUNT(jobs); i++) {
        wait_until(!plcbm_is_pending(result = plcbm_job_run(&jobs[i])));
        assert_int_equal(plcbm_result_error(result), i + 1);
    }
    assert_int_equal(plcbm_pool_destroy(&pool), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_tasks_threads_get_their_stack_and_hook_before_any_scan),
        cmocka_unit_test(a_pools_workers_get_their_stack_and_hook),
        cmocka_unit_test(several_scans_can_queue_and_cancel_without_losing_a_job_or_a_place),
        cmocka_unit_test(jobs_run_in_the_order_in_which_they_were_queued),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
