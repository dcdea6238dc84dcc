#include "story.h"
#include "waiting.h"

#include <plcbm/posix/posix.h>

#include <errno.h>

/* A block whose work is a job that waits at a gate. Run n fails with n + 100, if it is to fail. */
typedef struct {
    plcbm_etrig_a base;
    plcbm_job job;
    atomic_int runs;
    atomic_bool gate_open, saw_cancel, fails, leaves_on_cancel;
} worker;

static plcbm_pool pool;
static pthread_t threads[1];
static worker workers[3];
static worker *const w = &workers[0];

static plcbm_error_id work(plcbm_job *job)
{
    worker *const self = PLCBM_SELF(job, worker, job);
    const int run = ++self->runs;

    while (!self->gate_open && !(self->leaves_on_cancel && self->saw_cancel)) {
        self->saw_cancel = plcbm_job_is_cancelled(job);
        nap();
    }
    return self->fails ? (plcbm_error_id)run + 100 : PLCBM_NO_ERROR;
}

static plcbm_result poll_job(plcbm_fb *fb)
{
    return plcbm_job_run(&PLCBM_SELF(fb, worker, base)->job);
}

static plcbm_result cancel_job(plcbm_fb *fb)
{
    return plcbm_job_cancel(&PLCBM_SELF(fb, worker, base)->job);
}

static int set_up(void **state)
{
    static const plcbm_vtable actions = {.cyclic_action = poll_job, .cleanup_action = cancel_job};
    bool ready = plcbm_pool_init(&pool, threads, 1, 1) == 0;

    for (size_t i = 0; i < COUNT(workers); i++) {
        workers[i] = (worker){0};
        ready = ready && plcbm_etrig_a_init(&workers[i].base, &actions) &&
                plcbm_job_init(&workers[i].job, &pool, work);
    }
    return ready ? 0 : -1;
}

static int tear_down(void **state)
{
    for (size_t i = 0; i < COUNT(workers); i++) {
        workers[i].gate_open = true;
    }
    plcbm_pool_destroy(&pool);
    return 0;
}

static plcbm_result result;

static bool has_ended(worker *which)
{
    result = plcbm_run(&which->base.fb);
    return !plcbm_is_pending(result);
}

static void given_a_running_job(void)
{
    assert_false(has_ended(w));
    wait_until(w->runs == 1);
}

static void the_scan_goes_on_while_the_function_blocks(void **state)
{
    given_a_running_job();
    assert_false(has_ended(w));
    w->gate_open = true;
    wait_until(has_ended(w));
    assert_result(result, "complete");
    w->fails = true;
    wait_until(has_ended(w));
    assert_int_equal(w->base.error_id, 102);
}

static void a_cancel_keeps_the_block_busy_until_the_worker_lets_go(void **state)
{
    given_a_running_job();
    w->base.abort = true;
    assert_false(has_ended(w));
    wait_until(w->saw_cancel);
    assert_false(has_ended(w));
    assert_true(w->base.busy);
    w->fails = true;
    w->gate_open = true;
    wait_until(has_ended(w));
    assert_true(w->base.aborted);
    wait_until(has_ended(w));
    assert_int_equal(w->base.error_id, 102);
}

static void a_result_that_was_ready_at_the_cancel_is_discarded(void **state)
{
    w->fails = true;
    w->gate_open = workers[1].gate_open = true;
    given_a_running_job();
    wait_until(has_ended(&workers[1])); /* The one thread has finished the first job. */
    assert_result(plcbm_job_cancel(&w->job), "complete");
    wait_until(has_ended(w));
    assert_int_equal(w->base.error_id, 102);
}

static void a_run_waits_for_a_cancelled_one_and_takes_none_of_its_result(void **state)
{
    w->fails = true;
    given_a_running_job();
    assert_result(plcbm_job_cancel(&w->job), "pending");
    assert_false(has_ended(w));
    w->gate_open = true;
    wait_until(has_ended(w));
    assert_int_equal(w->base.error_id, 102);
}

static void a_full_queue_is_an_error_and_a_cancel_frees_a_place(void **state)
{
    assert_false(has_ended(w)); /* Whether or not the worker has taken it yet. */
    assert_false(has_ended(&workers[1]));
    assert_true(has_ended(&workers[2]));
    assert_int_equal(workers[2].base.error_id, PLCBM_ERROR_QUEUE_FULL);
    assert_result(plcbm_job_cancel(&workers[1].job), "complete");
    w->gate_open = workers[2].gate_open = true;
    wait_until(has_ended(&workers[2]));
    assert_result(result, "complete");
    assert_int_equal(workers[1].runs, 0);
}

static void shutdown_cancels_every_job_and_joins_the_workers(void **state)
{
    w->leaves_on_cancel = true;
    given_a_running_job();
    assert_false(has_ended(&workers[1]));
    assert_int_equal(plcbm_pool_destroy(&pool), 0);
    assert_true(w->saw_cancel);
    assert_int_equal(workers[1].runs, 0);
    assert_result(plcbm_job_run(&w->job), "failed 7FFFFF00");
    assert_int_equal(plcbm_pool_destroy(&pool), EINVAL);
}

static void bad_arguments_are_refused(void **state)
{
    plcbm_pool other;

    assert_int_equal(plcbm_pool_init(NULL, threads, 1, 1), EINVAL);
    assert_int_equal(plcbm_pool_init(&other, NULL, 1, 1), EINVAL);
    assert_int_equal(plcbm_pool_init(&other, threads, 0, 1), EINVAL);
    assert_int_equal(plcbm_pool_init(&other, threads, 1, 0), EINVAL);
    assert_false(plcbm_job_init(NULL, &pool, work));
    assert_false(plcbm_job_init(&w->job, &other, work));
    assert_false(plcbm_job_init(&w->job, &pool, NULL));
    assert_result(plcbm_job_run(&w->job), "failed 7FFFFF00");
    assert_result(plcbm_job_cancel(NULL), "failed 7FFFFF00");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(the_scan_goes_on_while_the_function_blocks, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(a_cancel_keeps_the_block_busy_until_the_worker_lets_go,
                                        set_up, tear_down),
        cmocka_unit_test_setup_teardown(a_result_that_was_ready_at_the_cancel_is_discarded, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(
            a_run_waits_for_a_cancelled_one_and_takes_none_of_its_result, set_up, tear_down),
        cmocka_unit_test_setup_teardown(a_full_queue_is_an_error_and_a_cancel_frees_a_place, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(shutdown_cancels_every_job_and_joins_the_workers, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(bad_arguments_are_refused, set_up, tear_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
