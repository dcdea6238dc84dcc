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

static void the_single_button_gives_one_cycle(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "single    _#_________\n",
                                 "forward   _###_______\n"
                                 "reverse   ____###____\n"
                                 "position  00123210000\n"
                                 "busy      _#######___\n"
                                 "done      ________#__\n"));
}

static void the_double_button_gives_two_cycles(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "double    #________________\n",
                                 "forward   ###____###_______\n"
                                 "reverse   ___###____###____\n"
                                 "position  01232100123210000\n"
                                 "busy      ##############___\n"
                                 "done      ______________#__\n"));
}

static void the_double_button_extends_a_single_cycle_at_any_scan(void **state)
{
    (void)state;
    for (uint32_t press = 0; press <= 6; press++) {
        assert_true(bench_init(&b));
        for (uint32_t scan = 0; scan <= 6; scan++) {
            b.agv.single_button = scan == 0;
            b.agv.double_button = scan == press;
            assert_true(plcbm_rig_scan(&b.rig, PERIOD_US));
        }
        assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "double    _________\n",
                                     "forward   ###______\n"
                                     "position  012321000\n"
                                     "done      _______#_\n"));
    }
}

static void more_presses_under_way_add_no_cycle(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "single   #_#_#_____________________\n"
                                 "double   _________#__#_____#_______\n",
                                 "forward  ###______###____###_______\n"
                                 "done     _______#_______________#__\n"));
}

static void a_double_order_does_not_carry_over_to_the_next(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "double   #________________________\n"
                                 "single   _______________#_________\n",
                                 "forward  ###____###_____###_______\n"
                                 "done     ______________#_______#__\n"));
}

static void a_held_single_button_does_not_repeat(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "single    ############_##\n",
                                 "forward   ###__________##\n"
                                 "position  012321000000001\n"
                                 "done      _______#####___\n"));
}

static void a_held_double_button_does_not_repeat(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "double   ##################_##\n",
                                 "forward  ###____###_________##\n"
                                 "done     ______________####___\n"));
}

static void the_lock_holds_until_both_buttons_are_released(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "single   ##########____#\n"
                                 "double   ________#####__\n",
                                 "forward  ###___________#\n"
                                 "done     _______######__\n"));
}

static void an_abort_stops_the_vehicle_and_the_next_cycle_brings_it_home(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "single    #______#_____\n"
                                 "abort     ____#________\n",
                                 "forward   ###____#_____\n"
                                 "reverse   ___#____###__\n"
                                 "position  0123222232100\n"
                                 "aborted   ____#________\n"
                                 "done      ____________#\n"));
}

static void an_abort_leaves_word_of_where_the_vehicle_was(void **state)
{
    (void)state;
    char where[32];

    assert_true(plcbm_rig_play(&b.rig, PERIOD_US,
                               "double  #___________\n"
                               "abort   ___________#\n"));
    plcbm_progress_text(&b.agv.base.fb, where, sizeof(where));
    assert_string_equal(where, "second/cycle/reverse");
}

static void a_blocked_vehicle_times_out_and_stays_stopped(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "double    #############_\n"
                                 "blocked   _#########____\n",
                                 "forward   #########_____\n"
                                 "error_id  __________111_\n"));
}

static void both_limit_switches_at_once_are_an_error(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "single      #####_\n"
                                 "left_stuck  ######\n",
                                 "forward     ###___\n"
                                 "reverse     ______\n"
                                 "error_id    ___22_\n"));
}

static void a_missing_clock_is_refused(void **state)
{
    (void)state;
    assert_false(agv_init(&b.agv, CYCLE_TIME_OUT_US, NULL));
    agv_call(&b.agv);
    assert_int_equal(b.agv.base.error_id, PLCBM_ERROR_NOT_INITIALISED);
}

static void the_motors_are_safe_and_nothing_repeats_under_any_inputs(void **state)
{
    (void)state;
    /* To stop: a scan for a child's error to show, one for the parent's, and one to reset. */
    const plcbm_shake_plan plan = {
        .seed = 1, .runs = 2000, .scans = 100, .period_us = PERIOD_US, .stop_scans = 3};
    assert_true(plcbm_rig_shake(&b.rig, &plan));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(the_single_button_gives_one_cycle, new_bench),
        cmocka_unit_test_setup(the_double_button_gives_two_cycles, new_bench),
        cmocka_unit_test_setup(the_double_button_extends_a_single_cycle_at_any_scan, new_bench),
        cmocka_unit_test_setup(more_presses_under_way_add_no_cycle, new_bench),
        cmocka_unit_test_setup(a_double_order_does_not_carry_over_to_the_next, new_bench),
        cmocka_unit_test_setup(a_held_single_button_does_not_repeat, new_bench),
        cmocka_unit_test_setup(a_held_double_button_does_not_repeat, new_bench),
        cmocka_unit_test_setup(the_lock_holds_until_both_buttons_are_released, new_bench),
        cmocka_unit_test_setup(an_abort_stops_the_vehicle_and_the_next_cycle_brings_it_home,
                               new_bench),
        cmocka_unit_test_setup(an_abort_leaves_word_of_where_the_vehicle_was, new_bench),
        cmocka_unit_test_setup(a_blocked_vehicle_times_out_and_stays_stopped, new_bench),
        cmocka_unit_test_setup(both_limit_switches_at_once_are_an_error, new_bench),
        cmocka_unit_test_setup(a_missing_clock_is_refused, new_bench),
        cmocka_unit_test_setup(the_motors_are_safe_and_nothing_repeats_under_any_inputs, new_bench),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
