/* MC_Stop, and its rule that no move starts while it holds the axis. */
#include "fixtures.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

static void a_stop_aborts_the_move_and_brakes_at_its_own_rate(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute         #########\n"
                                 "stop.Execute        ___#####_\n",
                                 "set_velocity        012321000\n"
                                 "vel.CommandAborted  ____#####\n"
                                 "stop.Busy           ___###___\n"
                                 "stop.Done           ______##_\n"
                                 "stop.Active         ____####_\n"));
}

static void a_stop_brakes_a_negative_velocity_too(void **state)
{
    (void)state;
    b.vel.Velocity = -3;
    b.stop.Deceleration = 2;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute   ######\n"
                                 "stop.Execute  ___###\n",
                                 "stop.Done     _____#\n"));
    /* 1 + 2 + 3 on the way, and 1 while braking. */
    assert_true(b.axis.set_position == -7);
}

static void no_move_starts_while_execute_is_up_though_the_axis_is_at_rest(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "stop.Execute  ######\n"
                                 "abs.Execute   __##__\n"
                                 "vel.Execute   ____##\n",
                                 "stop.Done     _#####\n"
                                 "abs.ErrorID   __77__\n"
                                 "vel.ErrorID   ____77\n"
                                 "set_velocity  000000\n"));
}

static void a_refused_move_needs_a_new_execute_after_the_stop(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "stop.Execute  ###______\n"
                                 "vel.Execute   _####_###\n",
                                 "vel.ErrorID   _7777____\n"
                                 "set_velocity  000000012\n"));
}

static void a_pulse_holds_the_axis_until_it_is_at_rest(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute   ###______\n"
                                 "stop.Execute  ___#_____\n"
                                 "abs.Execute   ____#__##\n"
                                 "abs.Position  000000000\n",
                                 "set_velocity  01232100.\n"
                                 "abs.ErrorID   ____7____\n"
                                 "stop.Done     ______#__\n"
                                 "stop.Active   ____##___\n"
                                 "abs.Active    ________#\n"));
}

static void a_stop_wins_over_a_move_in_the_same_scan_whichever_is_called_first(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "abs.Execute         ###\n"
                                 "stop.Execute        ###\n"
                                 "vel.Execute         ###\n",
                                 "abs.CommandAborted  _##\n"
                                 "vel.ErrorID         777\n"
                                 "set_velocity        000\n"));
}

static void the_axis_is_free_from_the_call_in_which_execute_falls(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "stop.Execute  ##__\n"
                                 "abs.Execute   __##\n"
                                 "vel.Execute   __##\n",
                                 "abs.ErrorID   __77\n"
                                 "vel.Active    ___#\n"));
}

static void a_continuous_update_does_not_undo_a_stop(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute           ######\n"
                                 "vel.ContinuousUpdate  ######\n"
                                 "stop.Execute          __####\n",
                                 "set_velocity          012100\n"
                                 "vel.CommandAborted    ___###\n"
                                 "vel.Error             ______\n"));
}

static void a_new_execute_while_braking_takes_the_new_rate_and_leaves_no_gap(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute          #####_#_##\n"
                                 "vel.Velocity         5555555555\n"
                                 "stop.Execute         _____#_###\n"
                                 "stop.Deceleration    1111111222\n",
                                 "set_velocity         0123454310\n"
                                 "vel.ErrorID          ______7_77\n"
                                 "stop.Busy            _____####_\n"
                                 "stop.CommandAborted  __________\n"));
}

static void a_bad_deceleration_is_an_error_but_still_stops_and_holds_the_axis(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute         ######_#\n"
                                 "stop.Execute        ___#####\n"
                                 "stop.Deceleration   00000000\n",
                                 "stop.ErrorID        ___22222\n"
                                 "set_velocity        01231000\n"
                                 "vel.CommandAborted  ____##__\n"
                                 "vel.ErrorID         _______7\n"));
}

static void a_failed_pulse_holds_the_axis_until_it_is_at_rest(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute        #______#_#\n"
                                 "vel.Velocity       5555555555\n"
                                 "stop.Execute       _____#____\n"
                                 "stop.Deceleration  3333333333\n",
                                 "stop.ErrorID       _____3____\n"
                                 "set_velocity       0123453100\n"
                                 "vel.ErrorID        _______7__\n"
                                 "vel.Busy           ######___#\n"));
}

static void a_jerk_is_refused_rather_than_ignored(void **state)
{
    (void)state;
    b.stop.Jerk = 10;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "stop.Execute  #\n", "stop.ErrorID  4\n"));
}

static void the_hold_outlasts_a_drive_fault(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute   ###____##\n"
                                 "stop.Execute  ___######\n"
                                 "fault         ____#____\n",
                                 "stop.ErrorID  ____66666\n"
                                 "power.Status  ####__###\n"
                                 "vel.ErrorID   _______77\n"
                                 "set_velocity  012300000\n"));
}

static void of_two_stops_the_newer_brakes_and_both_must_let_go(void **state)
{
    (void)state;
    MC_Stop other;
    assert_true(MC_Stop_init(&other, &b.axis));
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute   ####\n"
                                 "stop.Execute  ___#\n",
                                 "set_velocity  0123\n"));
    other.Execute = true;
    other.Deceleration = 2;
    MC_Stop_call(&other);
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute          ___#\n"
                                 "stop.Execute         ##__\n",
                                 "set_velocity         1000\n"
                                 "stop.CommandAborted  ##__\n"
                                 "vel.ErrorID          ___7\n"));
    other.Execute = false;
    MC_Stop_call(&other);
    assert_true(other.Done);
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "vel.Execute   _##\n", "set_velocity  001\n"));
}

static void of_two_stops_at_rest_only_the_newer_is_active(void **state)
{
    (void)state;
    MC_Stop other;
    assert_true(MC_Stop_init(&other, &b.axis));
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "stop.Execute  ##\n", "stop.Active   _#\n"));
    other.Execute = true;
    other.Deceleration = 2;
    MC_Stop_call(&other);
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "stop.Execute  #\n",
                                 "stop.Active   _\n"
                                 "stop.Done     #\n"));
    MC_Stop_call(&other);
    assert_true(other.Active && other.Done);
    other.Execute = false;
    MC_Stop_call(&other);
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "vel.Execute  #\n", "vel.ErrorID  7\n"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(a_stop_aborts_the_move_and_brakes_at_its_own_rate, powered_bench),
        cmocka_unit_test_setup(a_stop_brakes_a_negative_velocity_too, powered_bench),
        cmocka_unit_test_setup(no_move_starts_while_execute_is_up_though_the_axis_is_at_rest,
                               powered_bench),
        cmocka_unit_test_setup(a_refused_move_needs_a_new_execute_after_the_stop, powered_bench),
        cmocka_unit_test_setup(a_pulse_holds_the_axis_until_it_is_at_rest, powered_bench),
        cmocka_unit_test_setup(a_stop_wins_over_a_move_in_the_same_scan_whichever_is_called_first,
                               powered_bench),
        cmocka_unit_test_setup(the_axis_is_free_from_the_call_in_which_execute_falls,
                               powered_bench),
        cmocka_unit_test_setup(a_continuous_update_does_not_undo_a_stop, powered_bench),
        cmocka_unit_test_setup(a_new_execute_while_braking_takes_the_new_rate_and_leaves_no_gap,
                               powered_bench),
        cmocka_unit_test_setup(a_bad_deceleration_is_an_error_but_still_stops_and_holds_the_axis,
                               powered_bench),
        cmocka_unit_test_setup(a_failed_pulse_holds_the_axis_until_it_is_at_rest, powered_bench),
        cmocka_unit_test_setup(a_jerk_is_refused_rather_than_ignored, powered_bench),
        cmocka_unit_test_setup(the_hold_outlasts_a_drive_fault, powered_bench),
        cmocka_unit_test_setup(of_two_stops_the_newer_brakes_and_both_must_let_go, powered_bench),
        cmocka_unit_test_setup(of_two_stops_at_rest_only_the_newer_is_active, powered_bench),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
