/* The timing decisions of a task and its watchdog, on times that the test makes up. */
#include "../../src/posix/schedule.h"
#include "../../src/posix/watchdog.h"
#include "check.h"

static void scan(schedule *s, uint64_t from_us, uint64_t to_us)
{
    schedule_begin_scan(s, from_us);
    schedule_end_scan(s, to_us);
}

static void lateness_does_not_move_the_grid(void **state)
{
    schedule s = {.period_us = 1000, .due_us = 5};

    for (int i = 0; i < 1000000; i++) {
        scan(&s, s.due_us + 70, s.due_us + 300);
    }
    assert_int_equal(s.due_us, 1000000005);
    assert_int_equal(s.statistics.overruns, 0);
}

static void a_late_scan_has_until_the_next_point_of_the_grid(void **state)
{
    const schedule s = {.period_us = 200, .due_us = 200};

    assert_int_equal(schedule_point_after(&s, 200), 400);
    assert_int_equal(schedule_point_after(&s, 399), 400);
    assert_int_equal(schedule_point_after(&s, 451), 600);
}

static void an_overrun_skips_and_counts_the_missed_scans(void **state)
{
    schedule s = {.period_us = 1000};

    scan(&s, 0, 1000);
    assert_int_equal(s.due_us, 1000);
    assert_int_equal(s.statistics.overruns, 0);
    scan(&s, 1000, 4500);
    assert_int_equal(s.due_us, 5000);
    scan(&s, 5000, 7000);
    assert_int_equal(s.due_us, 7000);
    assert_int_equal(s.statistics.overruns, 2);
    assert_int_equal(s.statistics.skipped_scans, 4);
}

static void the_statistics_count_from_the_last_reset(void **state)
{
    schedule s = {.period_us = 1000};
    const plcbm_task_statistics three = {3, 200, 100, 233, 400, 30, 0, 0};
    const plcbm_task_statistics one = {1, 500, 500, 500, 500, 1, 0, 0};

    scan(&s, 10, 410);
    scan(&s, 1030, 1130);
    scan(&s, 2000, 2200);
    assert_memory_equal(&s.statistics, &three, sizeof three);
    schedule_reset_statistics(&s);
    scan(&s, 3001, 3501);
    assert_memory_equal(&s.statistics, &one, sizeof one);
}

/* A mark per scan: ! where the watchdog trips. The list ends with 0. */
static const char *trips(uint32_t sensitivity, const uint64_t scans_us[])
{
    static char marks[16];
    watchdog w = {.limit_us = 100, .sensitivity = sensitivity};
    size_t i = 0;

    for (; scans_us[i] != 0; i++) {
        watchdog_begin_scan(&w, i * 1000);
        marks[i] = watchdog_end_scan(&w, i * 1000 + scans_us[i]) ? '!' : '.';
    }
    marks[i] = '\0';
    return marks;
}

static void the_watchdog_trips_on_the_nth_slow_scan_in_a_row(void **state)
{
    assert_string_equal(trips(0, (uint64_t[]){100, 101, 101, 0}), ".!!");
    assert_string_equal(trips(1, (uint64_t[]){100, 101, 101, 0}), ".!!");
    assert_string_equal(trips(3, (uint64_t[]){101, 101, 100, 101, 101, 101, 101, 0}), ".....!.");
}

static void the_watchdog_trips_on_one_scan_of_n_times_the_limit(void **state)
{
    assert_string_equal(trips(3, (uint64_t[]){300, 1, 301, 101, 0}), "..!.");
}

static void a_scan_that_never_returns_trips_once(void **state)
{
    watchdog w = {.limit_us = 100, .sensitivity = 2};

    assert_false(watchdog_poll(&w, 5000));
    watchdog_begin_scan(&w, 5000);
    assert_int_equal(watchdog_next_poll_us(&w, 5000), 5201);
    assert_false(watchdog_poll(&w, 5200));
    assert_int_equal(watchdog_next_poll_us(&w, 5200), 5201);
    assert_true(watchdog_poll(&w, 5201));
    assert_false(watchdog_poll(&w, 9000));
    assert_false(watchdog_end_scan(&w, 9000));
}

static void disabling_does_not_excuse_the_slow_time_before_it(void **state)
{
    watchdog w = {.limit_us = 100, .sensitivity = 3};

    for (int scan = 1; scan <= 3; scan++) {
        watchdog_begin_scan(&w, 0);
        assert_int_equal(watchdog_disable(&w, 150), scan == 3);
        assert_int_equal(watchdog_enable(&w, 160), 0);
        assert_false(watchdog_end_scan(&w, 170));
    }
}

static void disabling_nests_and_an_unmatched_enable_is_refused(void **state)
{
    watchdog w = {.limit_us = 100};

    assert_int_equal(watchdog_enable(&w, 0), EPERM);
    watchdog_begin_scan(&w, 0);
    assert_false(watchdog_disable(&w, 10));
    assert_false(watchdog_disable(&w, 500));
    assert_int_equal(watchdog_enable(&w, 1000), 0);
    assert_false(watchdog_poll(&w, 2000));
    assert_int_equal(watchdog_enable(&w, 3000), 0);
    assert_int_equal(watchdog_enable(&w, 3050), EPERM);
    assert_false(watchdog_poll(&w, 3100));
    assert_true(watchdog_disable(&w, 3101));
}

static void a_limit_of_1_us_does_not_make_the_watchdog_spin(void **state)
{
    watchdog w = {.limit_us = 1, .due_us = 10000};

    assert_int_equal(watchdog_next_poll_us(&w, 0), 10002);
    assert_int_equal(watchdog_next_poll_us(&w, 10002), 10502); /* The scan is starved. */
    watchdog_begin_scan(&w, 20000);
    assert_true(watchdog_poll(&w, 20002));
    assert_int_equal(watchdog_next_poll_us(&w, 20002), 20502); /* It hangs. */
    assert_false(watchdog_end_scan(&w, 30000));
    watchdog_expect(&w, NEVER);
    assert_int_equal(watchdog_next_poll_us(&w, 30000), NEVER);
}

static void a_scan_that_never_begins_trips_once_past_its_limit(void **state)
{
    watchdog w = {.late_us = 2000, .sensitivity = 5, .due_us = 10000};

    assert_int_equal(watchdog_next_poll_us(&w, 0), 12001);
    assert_false(watchdog_poll(&w, 12000));
    assert_true(watchdog_poll(&w, 12001));
    assert_false(watchdog_poll(&w, 50000));
    assert_int_equal(watchdog_next_poll_us(&w, 50000), 52001);
    assert_false(watchdog_begin_scan(&w, 60000));
    watchdog_expect(&w, 70000);
    assert_false(watchdog_end_scan(&w, 60001));
    assert_true(watchdog_begin_scan(&w, 72001)); /* The watchdog was starved too. */
}

static void a_scan_that_hangs_trips_once_with_both_limits(void **state)
{
    for (uint64_t limit_us = 100; limit_us <= 10000; limit_us *= 100) {
        watchdog w = {.limit_us = limit_us, .late_us = 1000};
        int trips = watchdog_begin_scan(&w, 0);

        watchdog_expect(&w, 1000);
        for (uint64_t now_us = 0; now_us < 20000; now_us = watchdog_next_poll_us(&w, now_us)) {
            trips += watchdog_poll(&w, now_us);
        }
        assert_int_equal(trips + watchdog_end_scan(&w, 20000), 1);
    }
}

static void lateness_is_excused_while_no_scan_is_expected_or_the_watchdog_is_disabled(void **state)
{
    watchdog w = {.late_us = 100, .due_us = NEVER};

    assert_false(watchdog_poll(&w, 5000));
    watchdog_expect(&w, 5000);
    assert_false(watchdog_disable(&w, 5000));
    assert_false(watchdog_poll(&w, 9000));
    assert_int_equal(watchdog_enable(&w, 9000), 0);
    assert_false(watchdog_poll(&w, 9100));
    assert_true(watchdog_poll(&w, 9101));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lateness_does_not_move_the_grid),
        cmocka_unit_test(a_late_scan_has_until_the_next_point_of_the_grid),
        cmocka_unit_test(an_overrun_skips_and_counts_the_missed_scans),
        cmocka_unit_test(the_statistics_count_from_the_last_reset),
        cmocka_unit_test(the_watchdog_trips_on_the_nth_slow_scan_in_a_row),
        cmocka_unit_test(the_watchdog_trips_on_one_scan_of_n_times_the_limit),
        cmocka_unit_test(a_scan_that_never_returns_trips_once),
        cmocka_unit_test(disabling_does_not_excuse_the_slow_time_before_it),
        cmocka_unit_test(disabling_nests_and_an_unmatched_enable_is_refused),
        cmocka_unit_test(a_limit_of_1_us_does_not_make_the_watchdog_spin),
        cmocka_unit_test(a_scan_that_never_begins_trips_once_past_its_limit),
        cmocka_unit_test(a_scan_that_hangs_trips_once_with_both_limits),
        cmocka_unit_test(lateness_is_excused_while_no_scan_is_expected_or_the_watchdog_is_disabled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
