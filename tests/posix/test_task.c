/* A task on real threads. Nothing here depends on how fast they run. */
#include "waiting.h"

#include <plcbm/posix/posix.h>

#include <errno.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static plcbm_task task;
static atomic_int scans, trips, seen;
static atomic_bool released;

static int set_up(void **state)
{
    scans = trips = seen = 0;
    released = false;
    return 0;
}

static void count(plcbm_task *self)
{
    scans++;
}

static void stop_at_5(plcbm_task *self)
{
    if (++scans == 5) {
        seen = plcbm_task_destroy(self) == EDEADLK && plcbm_task_run(self) == EBUSY;
        plcbm_task_stop(self);
    }
}

static void hang(plcbm_task *self)
{
    scans++;
    while (!released) {
        nap();
    }
}

static void note_trip(plcbm_task *self)
{
    seen = plcbm_task_destroy(self) == EDEADLK;
    trips++;
}

static plcbm_task_statistics statistics(void)
{
    plcbm_task_statistics read;

    assert_int_equal(plcbm_task_read_statistics(&task, &read), 0);
    return read;
}

static void start(plcbm_task_config config)
{
    assert_int_equal(plcbm_task_init(&task, &config), 0);
    assert_int_equal(plcbm_task_start(&task), 0);
}

static void the_system_clock_moves_forward(void **state)
{
    plcbm_clock clock;

    assert_false(plcbm_system_clock_init(NULL));
    assert_true(plcbm_system_clock_init(&clock));
    const uint64_t before_us = plcbm_now_us(&clock);
    wait_until(plcbm_now_us(&clock) > before_us + 2000);
}

static void a_task_scans_on_the_calling_thread_until_it_is_stopped(void **state)
{
    const plcbm_task_config config = {.scan = stop_at_5, .period_us = 500};

    assert_int_equal(plcbm_task_init(&task, &config), 0);
    assert_int_equal(plcbm_task_run(&task), 0);
    assert_int_equal(plcbm_task_run(&task), 0);
    assert_int_equal(statistics().scans, 5);
    assert_true(seen);
    assert_int_equal(plcbm_task_destroy(&task), 0);
}

static void another_thread_can_wait_for_a_task_to_stop_itself(void **state)
{
    start((plcbm_task_config){.scan = stop_at_5, .period_us = 500});
    assert_int_equal(plcbm_task_wait(&task), 0);
    assert_int_equal(scans, 5);
    assert_int_equal(plcbm_task_destroy(&task), 0);
}

static void a_stop_does_not_wait_for_the_next_period(void **state)
{
    start((plcbm_task_config){.scan = count, .period_us = UINT32_MAX});
    assert_int_equal(plcbm_task_start(&task), EBUSY);
    wait_until(statistics().scans == 1);
    assert_int_equal(plcbm_task_reset_statistics(&task), 0);
    assert_int_equal(statistics().scans, 0);
    assert_int_equal(plcbm_task_destroy(&task), 0);
    assert_int_equal(scans, 1);
}

static void statistics_are_consistent_while_another_thread_scans(void **state)
{
    start((plcbm_task_config){.scan = count, .period_us = 20});
    for (int round = 0; round < 20; round++) {
        wait_until(statistics().scans > 3);
        const plcbm_task_statistics s = statistics();
        assert_in_range(s.mean_scan_us, s.least_scan_us, s.greatest_scan_us);
        assert_in_range(s.last_scan_us, s.least_scan_us, s.greatest_scan_us);
        assert_true(s.overruns <= s.scans && s.overruns <= s.skipped_scans);
        assert_int_equal(plcbm_task_reset_statistics(&task), 0);
    }
    assert_int_equal(plcbm_task_destroy(&task), 0);
}

static void pause_self(plcbm_task *self)
{
    plcbm_task_disable_scheduling(self);
    scans++;
}

static void no_scan_begins_while_scheduling_is_disabled(void **state)
{
    start((plcbm_task_config){.scan = pause_self, .period_us = 1});
    for (int expected = 1; expected <= 10; expected++) {
        wait_until(scans >= expected);
        nap();
        assert_int_equal(scans, expected);
        assert_int_equal(plcbm_task_enable_scheduling(&task), 0);
    }
    assert_int_equal(plcbm_task_destroy(&task), 0);
}

static void the_watchdog_catches_a_scan_that_does_not_return(void **state)
{
    start((plcbm_task_config){
        .scan = hang, .period_us = UINT32_MAX, .watchdog_us = 2000, .on_watchdog = note_trip});
    wait_until(trips == 1);
    assert_true(seen);
    released = true;
    assert_int_equal(plcbm_task_destroy(&task), 0);
    assert_int_equal(trips, 1);
}

static void only_the_last_enable_arms_the_watchdog(void **state)
{
    const plcbm_task_config config = {
        .scan = hang, .period_us = UINT32_MAX, .watchdog_us = 1, .on_watchdog = note_trip};

    assert_int_equal(plcbm_task_init(&task, &config), 0);
    assert_int_equal(plcbm_task_disable_watchdog(&task), 0);
    assert_int_equal(plcbm_task_disable_watchdog(&task), 0);
    assert_int_equal(plcbm_task_enable_watchdog(&task), 0);
    assert_int_equal(plcbm_task_start(&task), 0);
    wait_until(scans == 1);
    nap();
    assert_int_equal(trips, 0);
    assert_int_equal(plcbm_task_enable_watchdog(&task), 0);
    assert_int_equal(plcbm_task_enable_watchdog(&task), EPERM);
    wait_until(trips == 1);
    released = true;
    assert_int_equal(plcbm_task_destroy(&task), 0);
}

static void note_signal_mask(plcbm_task *self)
{
    sigset_t mask;

    pthread_sigmask(SIG_BLOCK, NULL, &mask);
    seen = sigismember(&mask, SIGTERM) && !sigismember(&mask, SIGSEGV) &&
           !sigismember(&mask, SIGABRT) && !sigismember(&mask, SIGTRAP) &&
           !sigismember(&mask, SIGSYS);
    scans++;
}

static void a_tasks_own_thread_takes_no_signal_but_faults(void **state)
{
    start((plcbm_task_config){.scan = note_signal_mask, .period_us = UINT32_MAX});
    wait_until(scans == 1);
    assert_true(seen);
    assert_int_equal(plcbm_task_destroy(&task), 0);
}

static void a_priority_that_is_not_permitted_is_an_error_before_any_scan(void **state)
{
    const plcbm_task_config config = {.scan = stop_at_5, .period_us = 500, .priority = 10};
    int status = 0;
    const pid_t child = fork();

    if (child == 0) {
        /* The child gives up its own right to real-time scheduling. */
        const bool unprivileged = setrlimit(RLIMIT_RTPRIO, &(struct rlimit){0, 0}) == 0 &&
                                  (geteuid() != 0 || setuid(65534) == 0);
        _exit(unprivileged && plcbm_task_init(&task, &config) == 0 &&
                      plcbm_task_run(&task) == EPERM && plcbm_task_start(&task) == EPERM &&
                      plcbm_task_destroy(&task) == 0 && scans == 0
                  ? 0
                  : 1);
    }
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
}

static void a_bad_configuration_leaves_a_task_that_refuses_everything(void **state)
{
    const plcbm_task_config bad[] = {{.period_us = 1},
                                     {.scan = count},
                                     {.scan = count, .period_us = 1, .priority = -1},
                                     {.scan = count, .period_us = 1, .priority = 1000},
                                     {.scan = count, .period_us = 1, .watchdog_us = 1},
                                     {.scan = count, .period_us = 1, .watchdog_late_us = 1}};
    int (*const calls[])(plcbm_task *) = {plcbm_task_run,
                                          plcbm_task_start,
                                          plcbm_task_stop,
                                          plcbm_task_destroy,
                                          plcbm_task_disable_scheduling,
                                          plcbm_task_enable_scheduling,
                                          plcbm_task_disable_watchdog,
                                          plcbm_task_enable_watchdog,
                                          plcbm_task_reset_statistics};

    assert_int_equal(plcbm_task_init(&task, NULL), EINVAL);
    for (size_t i = 0; i < COUNT(bad); i++) {
        assert_int_equal(plcbm_task_init(&task, &bad[i]), EINVAL);
    }
    for (size_t i = 0; i < COUNT(calls); i++) {
        assert_int_equal(calls[i](&task), EINVAL);
        assert_int_equal(calls[i](NULL), EINVAL);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(the_system_clock_moves_forward, set_up),
        cmocka_unit_test_setup(a_task_scans_on_the_calling_thread_until_it_is_stopped, set_up),
        cmocka_unit_test_setup(another_thread_can_wait_for_a_task_to_stop_itself, set_up),
        cmocka_unit_test_setup(a_stop_does_not_wait_for_the_next_period, set_up),
        cmocka_unit_test_setup(statistics_are_consistent_while_another_thread_scans, set_up),
        cmocka_unit_test_setup(no_scan_begins_while_scheduling_is_disabled, set_up),
        cmocka_unit_test_setup(the_watchdog_catches_a_scan_that_does_not_return, set_up),
        cmocka_unit_test_setup(only_the_last_enable_arms_the_watchdog, set_up),
        cmocka_unit_test_setup(a_tasks_own_thread_takes_no_signal_but_faults, set_up),
        cmocka_unit_test_setup(a_priority_that_is_not_permitted_is_an_error_before_any_scan,
                               set_up),
        cmocka_unit_test_setup(a_bad_configuration_leaves_a_task_that_refuses_everything, set_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
