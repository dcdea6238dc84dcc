/* Threads that do not get to run. A signal handler holds one wherever it happens to be. */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#include "story.h"
#include "waiting.h"

#include <plcbm/posix/posix.h>

#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>

static atomic_int stalled, runs, trips;
static atomic_bool released, finished;
static plcbm_pool pool;
static plcbm_job job;
static plcbm_task task;

static void stay(int signal_number)
{
    stalled++;
    while (!released) {
        nap(); /* NOLINT(bugprone-signal-handler,cert-sig30-c): nanosleep is safe there. */
    }
}

/* SIGBUS, since the library's threads leave only faults open. */
static void stall(pthread_t thread)
{
    const struct sigaction action = {.sa_handler = stay};

    stalled = 0;
    released = finished = false;
    assert_int_equal(sigaction(SIGBUS, &action, NULL), 0);
    assert_int_equal(pthread_kill(thread, SIGBUS), 0);
    wait_until(stalled == 1);
}

static plcbm_error_id count_run(plcbm_job *self)
{
    runs++;
    return PLCBM_NO_ERROR;
}

static void *run_and_cancel_often(void *argument)
{
    for (int round = 0; round < 50; round++) {
        plcbm_job_run(&job);
        nap();
        plcbm_job_cancel(&job);
    }
    (void)plcbm_job_is_cancelled(&job);
    finished = true;
    return NULL;
}

/* On a thread of its own, so that a scan which waits fails the test and does not hang it. */
static void a_scan_gets_through(void)
{
    pthread_t scan;

    finished = false;
    assert_int_equal(pthread_create(&scan, NULL, run_and_cancel_often, NULL), 0);
    wait_until(finished);
    pthread_join(scan, NULL);
}

static void a_scan_never_waits_for_an_idle_worker_that_is_stalled(void **state)
{
    pthread_t workers[2];

    assert_int_equal(plcbm_pool_init(&pool, workers, 2, 1), 0);
    assert_true(plcbm_job_init(&job, &pool, count_run));
    for (int naps = 0; naps < 20; naps++) {
        nap(); /* Most likely both are waiting for work by now. The test holds either way. */
    }
    stall(workers[0]);
    a_scan_gets_through();
    released = true;
    assert_int_equal(plcbm_pool_destroy(&pool), 0);
}

static plcbm_job *trap; /* On a page of its own. */

static void stay_at_the_trap(int signal_number)
{
    /* NOLINTNEXTLINE(bugprone-signal-handler,cert-sig30-c): a plain system call. */
    mprotect(trap, sizeof *trap, PROT_READ | PROT_WRITE);
    released = false;
    stay(signal_number);
}

/* Queues `trap` and `job`, and holds the worker where it first touches `trap`. */
static void given_a_worker_that_is_stalled_at_the_queue(pthread_t *worker)
{
    const struct sigaction action = {.sa_handler = stay_at_the_trap};

    trap = mmap(NULL, sizeof *trap, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    assert_int_equal(plcbm_pool_init(&pool, worker, 1, 2), 0);
    assert_true(plcbm_job_init(trap, &pool, count_run) && plcbm_job_init(&job, &pool, count_run));
    runs = 0;
    stall(*worker);
    assert_result(plcbm_job_run(trap), "pending");
    assert_result(plcbm_job_run(&job), "pending");
    assert_int_equal(sigaction(SIGSEGV, &action, NULL), 0);
    assert_int_equal(mprotect(trap, sizeof *trap, PROT_NONE), 0);
    released = true;
    wait_until(stalled == 2);
}

static void let_the_worker_finish(plcbm_job *last, int expected_runs)
{
    released = true;
    wait_until(plcbm_is_complete(plcbm_job_run(last)));
    assert_int_equal(runs, expected_runs);
    assert_result(plcbm_job_run(trap), "complete");
    assert_int_equal(plcbm_pool_destroy(&pool), 0);
    munmap(trap, sizeof *trap);
}

static void a_scan_never_waits_for_a_worker_that_is_stalled_at_the_queue(void **state)
{
    static pthread_t worker;

    given_a_worker_that_is_stalled_at_the_queue(&worker);
    a_scan_gets_through();
    let_the_worker_finish(&job, 2);
}

static void a_queued_job_is_its_owners_again_after_one_cancel_wherever_the_worker_is(void **state)
{
    static pthread_t worker;
    static plcbm_job next;

    given_a_worker_that_is_stalled_at_the_queue(&worker);
    assert_result(plcbm_job_cancel(&job), "complete");
    memset(&job, 0xFF, sizeof job);
    assert_true(plcbm_job_init(&next, &pool, count_run));
    assert_result(plcbm_job_run(&next), "pending");
    let_the_worker_finish(&next, 2);
}

static void *wait_for_the_task(void *argument)
{
    plcbm_task_wait(&task);
    return NULL;
}

static void use_every_call(plcbm_task *self)
{
    plcbm_task_statistics statistics;

    plcbm_task_disable_scheduling(self);
    plcbm_task_enable_scheduling(self);
    plcbm_task_disable_watchdog(self);
    plcbm_task_enable_watchdog(self);
    plcbm_task_read_statistics(self, &statistics);
    plcbm_task_reset_statistics(self);
    runs++;
    nap();
}

static void count_trip(plcbm_task *self)
{
    trips++;
}

static void a_scan_never_waits_for_a_stalled_thread_that_waits_for_its_task(void **state)
{
    const plcbm_task_config config = {
        .scan = use_every_call, .period_us = 1000, .watchdog_us = 1, .on_watchdog = count_trip};
    pthread_t waiter;

    assert_int_equal(plcbm_task_init(&task, &config), 0);
    assert_int_equal(plcbm_task_start(&task), 0);
    assert_int_equal(pthread_create(&waiter, NULL, wait_for_the_task, NULL), 0);
    /* Until it waits, it may hold the lock for a moment. */
    runs = 0;
    wait_until(runs >= 200);
    stall(waiter);
    runs = 0;
    wait_until(runs >= 50);
    released = true;
    assert_int_equal(plcbm_task_stop(&task), 0);
    pthread_join(waiter, NULL);
    assert_int_equal(plcbm_task_destroy(&task), 0);
}

static void pause_self(plcbm_task *self)
{
    plcbm_task_disable_scheduling(self);
}

static bool has_scanned(void)
{
    plcbm_task_statistics statistics;

    return plcbm_task_read_statistics(&task, &statistics) == 0 && statistics.scans != 0;
}

static void the_watchdog_trips_when_a_scan_never_begins_unless_scheduling_is_disabled(void **state)
{
    const plcbm_task_config config = {
        .scan = pause_self, .period_us = 1000, .watchdog_late_us = 2000, .on_watchdog = count_trip};

    trips = 0;
    assert_int_equal(plcbm_task_init(&task, &config), 0);
    assert_int_equal(plcbm_task_disable_watchdog(&task), 0);
    assert_int_equal(plcbm_task_start(&task), 0);
    wait_until(has_scanned());
    assert_int_equal(plcbm_task_enable_watchdog(&task), 0);
    stall(task.scanner);
    for (int naps = 0; naps < 20; naps++) {
        nap();
    }
    assert_int_equal(trips, 0);
    assert_int_equal(plcbm_task_enable_scheduling(&task), 0);
    wait_until(trips == 1);
    released = true;
    assert_int_equal(plcbm_task_destroy(&task), 0);
}

static uint64_t allowed_us;

static void pause_and_go_on(plcbm_task *self)
{
    plcbm_task_disable_scheduling(self);
    plcbm_task_enable_scheduling(self);
    allowed_us = self->watchdog.due_us - self->watchdog.began_us;
    plcbm_task_stop(self);
}

static void a_scan_in_which_scheduling_is_enabled_has_a_period_to_end(void **state)
{
    const plcbm_task_config config = {.scan = pause_and_go_on, .period_us = 1000000000};

    assert_int_equal(plcbm_task_init(&task, &config), 0);
    assert_int_equal(plcbm_task_run(&task), 0);
    assert_true(allowed_us >= config.period_us);
    assert_int_equal(plcbm_task_destroy(&task), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_scan_never_waits_for_an_idle_worker_that_is_stalled),
        cmocka_unit_test(a_scan_never_waits_for_a_worker_that_is_stalled_at_the_queue),
        cmocka_unit_test(a_queued_job_is_its_owners_again_after_one_cancel_wherever_the_worker_is),
        cmocka_unit_test(a_scan_never_waits_for_a_stalled_thread_that_waits_for_its_task),
        cmocka_unit_test(the_watchdog_trips_when_a_scan_never_begins_unless_scheduling_is_disabled),
        cmocka_unit_test(a_scan_in_which_scheduling_is_enabled_has_a_period_to_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
