/* To test a block of your own, copy this file with bench.c and bench.h. */
#include "bench.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

static bench b;

static int new_bench(void **state)
{
    (void)state;
    return bench_init(&b) ? 0 : -1;
}

static void a_stroke_ends_at_the_limit_switch(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 /* inputs */
                                 "execute  _#######__\n",
                                 /* expected */
                                 "motor    _#####____\n"
                                 "busy     _#####____\n"
                                 "done     ______##__\n"));
}

static void an_abort_stops_the_motor(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "execute  _####_\n"
                                 "abort    ___#__\n",
                                 "motor    _##___\n"
                                 "aborted  ___##_\n"
                                 "done     ______\n"));
}

static void a_stuck_valve_times_out_with_the_motor_off(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "execute   ###########_\n"
                                 "stuck     ############\n",
                                 "motor     #########___\n"
                                 "error     _________##_\n"
                                 "error_id  _________11_\n"));
}

static void the_motor_is_off_whenever_the_block_is_not_busy(void **state)
{
    (void)state;
    const plcbm_shake_plan plan = {
        .seed = 1, .runs = 500, .scans = 60, .period_us = PERIOD_US, .stop_scans = 2};
    assert_true(plcbm_rig_shake(&b.rig, &plan));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(a_stroke_ends_at_the_limit_switch, new_bench),
        cmocka_unit_test_setup(an_abort_stops_the_motor, new_bench),
        cmocka_unit_test_setup(a_stuck_valve_times_out_with_the_motor_off, new_bench),
        cmocka_unit_test_setup(the_motor_is_off_whenever_the_block_is_not_busy, new_bench),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
