/* What the blocks do where the standard's rules leave a choice, and that they keep the axis safe.
 */
#include "fixtures.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

static void a_move_without_power_is_an_error(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "abs.Execute   ###_\n",
                                 "abs.Active    ____\n"
                                 "abs.ErrorID   _55_\n"
                                 "set_velocity  0000\n"));
}

static void switching_off_ends_a_move_with_an_error(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "power.Enable  ##___\n"
                                 "vel.Execute   #####\n",
                                 "vel.ErrorID   ___55\n"
                                 "set_velocity  01200\n"));
}

static void a_move_does_not_resume_when_power_returns(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute   #######_##\n"
                                 "fault         ___#______\n",
                                 "power.Status  ###__#####\n"
                                 "vel.ErrorID   ___6666___\n"
                                 "set_velocity  0120000001\n"));
}

static void the_drive_does_not_jump_to_its_old_setpoint_when_power_returns(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute   #######\n"
                                 "fault         ___#___\n",
                                 "power.Status  ###__##\n"));
    /* Half way to 1, then half way to 3. */
    assert_true(b.plant.position == 1.75);
}

static void of_two_commands_in_one_scan_the_later_call_wins(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "abs.Execute         ###\n"
                                 "vel.Execute         ###\n",
                                 "abs.Active          ___\n"
                                 "abs.CommandAborted  _##\n"
                                 "vel.Active          _##\n"));
}

static void an_update_does_not_undo_a_newer_command(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute           ########\n"
                                 "vel.ContinuousUpdate  ########\n"
                                 "abs.Execute           __######\n",
                                 "set_position          01356666\n"
                                 "abs.Done              _____###\n"));
}

static void continuous_update_moves_the_goal_even_in_the_scan_of_arrival(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "abs.Execute           #########\n"
                                 "abs.ContinuousUpdate  #########\n"
                                 "abs.Position          666668888\n",
                                 "set_position          013566788\n"
                                 "abs.Done              ________#\n"));
}

static void a_new_execute_in_the_scan_of_arrival_hides_the_old_done(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "abs.Execute   #____####\n"
                                 "abs.Position  666668888\n",
                                 "abs.Busy      ########_\n"
                                 "abs.Done      ________#\n"));
}

static void a_bad_update_is_an_error_and_halts_the_axis(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute           ########\n"
                                 "vel.ContinuousUpdate  ########\n"
                                 "vel.Velocity          33336333\n",
                                 "vel.ErrorID           ____3333\n"
                                 "set_velocity          01233100\n"));
}

static void a_bad_new_execute_while_busy_is_an_error_and_halts_the_axis(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute   ###_####\n"
                                 "vel.Velocity  33336666\n",
                                 "vel.ErrorID   ____3333\n"
                                 "set_velocity  01233100\n"));
}

static void a_jerk_is_refused_rather_than_ignored(void **state)
{
    (void)state;
    b.abs.Jerk = b.vel.Jerk = 10;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "abs.Execute  #\n"
                                 "vel.Execute  #\n",
                                 "abs.ErrorID  4\n"
                                 "vel.ErrorID  4\n"));
}

static void the_negative_direction_turns_the_velocity_round(void **state)
{
    (void)state;
    b.vel.Direction = mcNegative;
    assert_true(
        plcbm_rig_expect(&b.rig, PERIOD_US, "vel.Execute     ####\n", "vel.InVelocity  ___#\n"));
    assert_true(b.axis.set_velocity == -3);
    b.vel.Velocity = -1;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "vel.Execute     _#####\n",
                                 "vel.InVelocity  #____#\n"));
    assert_true(b.axis.set_velocity == 1);
}

static void a_block_without_a_usable_axis_shows_an_error(void **state)
{
    (void)state;
    AXIS_REF axis;
    MC_Power power;
    MC_MoveAbsolute move;
    MC_MoveVelocity run;
    MC_Stop stop;

    assert_false(axis_init(&axis, (axis_settings){1000, NAN, 1}));
    assert_false(MC_Power_init(&power, NULL));
    assert_false(MC_MoveAbsolute_init(&move, &axis));
    assert_false(MC_MoveVelocity_init(&run, NULL));
    assert_false(MC_Stop_init(&stop, NULL));
    power.Enable = move.Execute = run.Execute = stop.Execute = true;
    MC_Power_call(&power);
    MC_MoveAbsolute_call(&move);
    MC_MoveVelocity_call(&run);
    MC_Stop_call(&stop);
    assert_true(power.Error && move.Error && run.Error && stop.Error);
    assert_int_equal(power.ErrorID, PLCBM_ERROR_NOT_INITIALISED);
    assert_int_equal(move.ErrorID, PLCBM_ERROR_NOT_INITIALISED);
    assert_int_equal(run.ErrorID, PLCBM_ERROR_NOT_INITIALISED);
    assert_int_equal(stop.ErrorID, PLCBM_ERROR_NOT_INITIALISED);
}

static void the_axis_moves_only_under_power_and_brakes_when_no_move_is_busy(void **state)
{
    (void)state;
    const plcbm_shake_plan plan = {
        .seed = 1, .runs = 2000, .scans = 80, .period_us = PERIOD_US, .stop_scans = 3};
    assert_true(plcbm_rig_shake(&b.rig, &plan));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(a_move_without_power_is_an_error, new_bench),
        cmocka_unit_test_setup(switching_off_ends_a_move_with_an_error, powered_bench),
        cmocka_unit_test_setup(a_move_does_not_resume_when_power_returns, powered_bench),
        cmocka_unit_test_setup(the_drive_does_not_jump_to_its_old_setpoint_when_power_returns,
                               powered_bench),
        cmocka_unit_test_setup(of_two_commands_in_one_scan_the_later_call_wins, powered_bench),
        cmocka_unit_test_setup(an_update_does_not_undo_a_newer_command, powered_bench),
        cmocka_unit_test_setup(continuous_update_moves_the_goal_even_in_the_scan_of_arrival,
                               powered_bench),
        cmocka_unit_test_setup(a_new_execute_in_the_scan_of_arrival_hides_the_old_done,
                               powered_bench),
        cmocka_unit_test_setup(a_bad_update_is_an_error_and_halts_the_axis, powered_bench),
        cmocka_unit_test_setup(a_bad_new_execute_while_busy_is_an_error_and_halts_the_axis,
                               powered_bench),
        cmocka_unit_test_setup(a_jerk_is_refused_rather_than_ignored, powered_bench),
        cmocka_unit_test_setup(the_negative_direction_turns_the_velocity_round, powered_bench),
        cmocka_unit_test(a_block_without_a_usable_axis_shows_an_error),
        cmocka_unit_test_setup(the_axis_moves_only_under_power_and_brakes_when_no_move_is_busy,
                               new_bench),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
