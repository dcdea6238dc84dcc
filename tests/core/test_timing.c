/* The timing controller on its own. */
#include "story.h"

#include <string.h>

static subject wall; /* For its clock, which counts its readings. */
static plcbm_timing timing;

static int set_up(void **state)
{
    memset(&timing, 0x11, sizeof timing);
    return subject_init(&wall, ETRIG, "C") && plcbm_timing_init(&timing, &wall.clock) ? 0 : -1;
}

static const char *exceeded(const plcbm_timing *checked)
{
    const plcbm_exceeded e = plcbm_timing_check(checked);

    return e.time_limit ? (e.time_out ? "both" : "limit") : (e.time_out ? "time-out" : "none");
}

static void each_limit_has_its_own_timer(void **state)
{
    timing.time_limit_us = 10;
    timing.time_out_us = 100;
    plcbm_timing_start_operation(&timing);
    wall.now_us = 50;
    plcbm_timing_start_invocation(&timing);
    wall.now_us = 60;
    assert_string_equal(exceeded(&timing), "none");
    wall.now_us = 61;
    assert_string_equal(exceeded(&timing), "limit");
    wall.now_us = 100;
    assert_string_equal(exceeded(&timing), "limit");
    wall.now_us = 101;
    assert_string_equal(exceeded(&timing), "both");
    plcbm_timing_start_invocation(&timing);
    assert_string_equal(exceeded(&timing), "time-out");
    assert_int_equal(plcbm_timing_elapsed_us(&timing), 101);
}

static void a_limit_of_0_is_never_exceeded(void **state)
{
    plcbm_timing_start_operation(&timing);
    plcbm_timing_start_invocation(&timing);
    wall.now_us = UINT64_C(1) << 32;
    timing.time_limit_us = UINT32_MAX;
    assert_string_equal(exceeded(&timing), "limit");
    timing.time_limit_us = 0;
    timing.time_out_us = 1;
    assert_string_equal(exceeded(&timing), "time-out");
}

static void the_clock_is_read_once_and_only_when_it_matters(void **state)
{
    assert_string_equal(exceeded(&timing), "none");
    assert_int_equal(plcbm_timing_elapsed_us(&timing), 0);
    assert_int_equal(wall.clock_reads, 0);
    timing.time_limit_us = timing.time_out_us = 1;
    assert_string_equal(exceeded(&timing), "none");
    assert_int_equal(wall.clock_reads, 1);
}

static void a_timer_counts_no_time_before_its_start(void **state)
{
    timing.time_limit_us = timing.time_out_us = 1;
    wall.now_us = UINT64_MAX - 1;
    assert_string_equal(exceeded(&timing), "none");
    plcbm_timing_start_operation(&timing);
    plcbm_timing_start_invocation(&timing);
    wall.now_us = 5;
    assert_string_equal(exceeded(&timing), "none");
    assert_int_equal(plcbm_timing_elapsed_us(&timing), 0);
}

static void without_a_clock_both_limits_are_exceeded(void **state)
{
    plcbm_clock broken = {NULL};
    plcbm_timing no_clock;
    plcbm_timing zeroed = {0};
    plcbm_timing *const unusable[] = {NULL, &timing, &no_clock, &zeroed};

    assert_false(plcbm_timing_init(NULL, &wall.clock));
    assert_false(plcbm_timing_init(&timing, &broken));
    assert_false(plcbm_timing_init(&no_clock, NULL));
    for (size_t i = 0; i < COUNT(unusable); i++) {
        plcbm_timing_start_operation(unusable[i]);
        plcbm_timing_start_invocation(unusable[i]);
        assert_string_equal(exceeded(unusable[i]), "both");
        assert_int_equal(plcbm_timing_elapsed_us(unusable[i]), 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(each_limit_has_its_own_timer, set_up),
        cmocka_unit_test_setup(a_limit_of_0_is_never_exceeded, set_up),
        cmocka_unit_test_setup(the_clock_is_read_once_and_only_when_it_matters, set_up),
        cmocka_unit_test_setup(a_timer_counts_no_time_before_its_start, set_up),
        cmocka_unit_test_setup(without_a_clock_both_limits_are_exceeded, set_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
