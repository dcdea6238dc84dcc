/* The rules of Appendix 4 of "Creating PLCopen Compliant Libraries", in the order of its table. Its
 * last two rows are about names, and leave nothing to run. */
#include "fixtures.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/* Input parameters */

static void parameters_are_taken_as_execute_rises(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute   #####_###\n"
                                 "vel.Velocity  211111111\n",
                                 "set_velocity  012222211\n"));
}

static void continuous_update_applies_parameters_until_it_falls(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute           #########\n"
                                 "vel.ContinuousUpdate  #####__##\n"
                                 "vel.Velocity          112224444\n",
                                 "set_velocity          011222222\n"));
}

static void continuous_update_must_be_up_as_execute_rises(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute           #####\n"
                                 "vel.ContinuousUpdate  _####\n"
                                 "vel.Velocity          13333\n",
                                 "set_velocity          01111\n"));
}

/* Inputs exceeding application limits */

static void a_velocity_above_the_limit_is_an_error(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute   ##_##\n"
                                 "vel.Velocity  66555\n",
                                 "vel.ErrorID   33___\n"
                                 "set_velocity  00001\n"));
}

/* Missing input parameters */

static void an_input_that_is_left_alone_keeps_its_value(void **state)
{
    (void)state;
    b.vel.Acceleration = 2;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute   ##_##\n"
                                 "vel.Velocity  2.4..\n",
                                 "set_velocity  02224\n"));
}

/* Acceleration, Deceleration and Jerk inputs */

static void a_rate_of_zero_is_an_error_but_a_jerk_of_zero_is_no_limit(void **state)
{
    (void)state;
    b.abs.Acceleration = 0;
    b.vel.Deceleration = 0;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "abs.Execute  #_\n"
                                 "vel.Execute  #_\n",
                                 "abs.ErrorID  2_\n"
                                 "vel.ErrorID  2_\n"));
    b.vel.Deceleration = b.vel.Acceleration = 2;
    b.vel.Jerk = 0;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "vel.Execute   ###\n", "set_velocity  023\n"));
}

/* Output exclusivity */

static void with_execute_exactly_one_of_busy_done_aborted_and_error_is_up(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "abs.Execute         #######_####_##\n"
                                 "abs.Position        666666600000000\n"
                                 "abs.Velocity        222222222222000\n"
                                 "vel.Execute         _________######\n",
                                 "abs.Busy            #####___##_____\n"
                                 "abs.Done            _____##________\n"
                                 "abs.CommandAborted  __________##___\n"
                                 "abs.Error           _____________##\n"));
}

static void active_excludes_done_aborted_and_error(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "abs.Execute         ######_####_####\n"
                                 "abs.Position        6666660000000000\n"
                                 "vel.Execute         _________#______\n"
                                 "fault               ______________##\n",
                                 "abs.Active          _####___##___#__\n"
                                 "abs.Done            _____#__________\n"
                                 "abs.CommandAborted  __________#_____\n"
                                 "abs.Error           ______________##\n"));
}

static void valid_excludes_error(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "power.Enable  ######\n"
                                 "fault         ##__##\n",
                                 "power.Valid   __##__\n"
                                 "power.Error   ##__##\n"));
}

/* Output status */

static void an_outcome_is_held_until_execute_falls(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "abs.Execute   ########_\n"
                                 "vel.Execute   ######___\n"
                                 "vel.Velocity  666666666\n",
                                 "abs.Done      _____###_\n"
                                 "vel.Error     ######___\n"
                                 "vel.ErrorID   333333___\n"));
}

static void the_fall_of_execute_does_not_affect_the_move(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "abs.Execute   #_____\n",
                                 "set_velocity  012210\n"
                                 "set_position  013566\n"));
}

static void an_outcome_shows_for_one_scan_if_execute_has_fallen(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute         #________#____\n"
                                 "abs.Execute         _#____________\n"
                                 "fault               ___________###\n"
                                 "abs.Position        77777777777777\n",
                                 "vel.CommandAborted  __#___________\n"
                                 "abs.Done            ______#_______\n"
                                 "vel.Error           ___________#__\n"));
}

static void a_new_execute_while_busy_gives_no_feedback_for_the_old_command(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "abs.Execute         #_#######\n"
                                 "abs.Position        668888888\n",
                                 "abs.Busy            ######___\n"
                                 "abs.Done            ______###\n"
                                 "abs.CommandAborted  _________\n"
                                 "abs.Error           _________\n"
                                 "set_velocity        012221000\n"
                                 "set_position        013578888\n"));
}

static void the_fall_of_enable_clears_every_output(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "power.Enable   ##_##_\n"
                                 "fault          ___###\n",
                                 "power.Status   _#____\n"
                                 "power.Valid    ##____\n"
                                 "power.Busy     ##_##_\n"
                                 "power.Error    ___##_\n"
                                 "power.ErrorID  ___66_\n"));
}

/* Done */

static void done_rises_when_the_axis_rests_at_the_position(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "abs.Execute   ######\n",
                                 "set_position  013566\n"
                                 "set_velocity  012210\n"
                                 "abs.Done      _____#\n"));
}

static void an_interrupted_move_is_never_done_even_if_the_axis_stops_at_its_position(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "abs.Execute   ########\n"
                                 "vel.Execute   ___#####\n"
                                 "vel.Velocity  00000000\n",
                                 "set_position  01356666\n"
                                 "abs.Done      ________\n"));
}

/* Busy */

static void busy_lasts_from_the_rise_of_execute_to_the_outcome(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "abs.Execute  _##_____\n",
                                 "abs.Busy     _#####__\n"
                                 "abs.Done     ______#_\n"));
}

static void busy_lasts_while_an_enabled_block_works_or_tries_to(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "power.Enable  _#####_\n"
                                 "fault         ___#___\n",
                                 "power.Busy    _#####_\n"));
}

/* InVelocity */

static void in_velocity_is_up_while_the_set_velocity_equals_the_commanded_one(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute           ########\n"
                                 "vel.ContinuousUpdate  ########\n"
                                 "vel.Velocity          22224444\n",
                                 "set_velocity          01222344\n"
                                 "vel.InVelocity        __##__##\n"));
}

static void in_velocity_is_updated_while_execute_is_low(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute           #______\n"
                                 "vel.ContinuousUpdate  #######\n"
                                 "vel.Velocity          2222111\n",
                                 "vel.InVelocity        __##_##\n"));
}

/* The table leaves this case to the implementation. */
static void in_velocity_drops_for_one_scan_at_a_new_execute(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute     ##_###\n"
                                 "vel.Velocity    111111\n",
                                 "vel.InVelocity  _##_##\n"
                                 "set_velocity    011111\n"));
}

static void in_velocity_refers_to_the_setpoint_not_to_the_lagging_drive(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute     ##\n"
                                 "vel.Velocity    11\n",
                                 "vel.InVelocity  _#\n"));
    assert_true(b.plant.last_step == 0.5);
}

/* Active */

static void active_rises_as_the_block_takes_the_axis(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "vel.Execute   _###\n",
                                 "vel.Busy      _###\n"
                                 "vel.Active    __##\n"
                                 "set_velocity  0012\n"));
}

static void two_blocks_can_be_busy_but_only_one_active_whichever_is_called_first(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "abs.Execute  ###_###\n"
                                 "vel.Execute  __#####\n",
                                 "abs.Busy     ###_###\n"
                                 "vel.Busy     __###__\n"
                                 "abs.Active   _##__##\n"
                                 "vel.Active   ___##__\n"));
}

/* CommandAborted */

static void a_second_command_aborts_the_first(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "abs.Execute         #####\n"
                                 "vel.Execute         __###\n",
                                 "abs.CommandAborted  ___##\n"
                                 "vel.CommandAborted  _____\n"
                                 "set_velocity        01233\n"));
}

static void command_aborted_clears_the_other_outputs_and_falls_with_execute(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute         #####_\n"
                                 "vel.Velocity        111111\n"
                                 "abs.Execute         __####\n"
                                 "abs.Velocity        111111\n",
                                 "set_velocity        011111\n"
                                 "vel.InVelocity      _##___\n"
                                 "vel.Active          _##___\n"
                                 "vel.Busy            ###___\n"
                                 "vel.CommandAborted  ___##_\n"));
}

/* Enable and Valid */

static void valid_follows_enable_and_returns_when_an_error_has_gone(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "power.Enable  _########_\n"
                                 "fault         ____###___\n",
                                 "power.Valid   _###___##_\n"
                                 "power.Status  __##____#_\n"));
}

/* Position versus distance */

static void position_is_a_place_not_a_distance(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "abs.Execute   ######_##_####\n"
                                 "abs.Position  66666666644444\n",
                                 "set_position  01356666666544\n"
                                 "abs.Done      _____#__#____#\n"));
}

/* Sign rules */

static void rates_cannot_be_negative(void **state)
{
    (void)state;
    b.abs.Acceleration = -1;
    b.vel.Deceleration = -1;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "abs.Execute  #_\n"
                                 "vel.Execute  #_\n",
                                 "abs.ErrorID  2_\n"
                                 "vel.ErrorID  2_\n"));
    b.abs.Acceleration = 1;
    b.abs.Jerk = -1;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "abs.Execute  #\n", "abs.ErrorID  2\n"));
}

static void position_and_velocity_can_be_negative(void **state)
{
    (void)state;
    b.abs.Position = -6;
    b.abs.Velocity = -2;
    assert_true(
        plcbm_rig_expect(&b.rig, PERIOD_US, "abs.Execute  ######\n", "abs.Done     _____#\n"));
    assert_true(b.axis.set_position == -6);
    b.vel.Velocity = -2;
    assert_true(
        plcbm_rig_expect(&b.rig, PERIOD_US, "vel.Execute     ###\n", "vel.InVelocity  __#\n"));
    assert_true(b.axis.set_velocity == -2);
}

/* Error handling */

static void an_error_gives_its_code_and_excludes_in_velocity(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute     #####_\n"
                                 "vel.Velocity    000000\n"
                                 "fault           ___###\n",
                                 "vel.InVelocity  _##___\n"
                                 "vel.Error       ___##_\n"
                                 "vel.ErrorID     ___66_\n"));
}

static void the_error_of_one_block_is_no_error_of_the_axis(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "vel.Execute   #####\n"
                                 "abs.Execute   __###\n"
                                 "abs.Velocity  00000\n",
                                 "abs.ErrorID   __222\n"
                                 "vel.Active    _####\n"
                                 "power.Valid   #####\n"
                                 "set_velocity  01233\n"));
}

static void the_error_of_an_enabled_block_clears_by_itself(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "power.Enable   ######\n"
                                 "fault          _###__\n",
                                 "power.Error    _###__\n"
                                 "power.ErrorID  _666__\n"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(parameters_are_taken_as_execute_rises, powered_bench),
        cmocka_unit_test_setup(continuous_update_applies_parameters_until_it_falls, powered_bench),
        cmocka_unit_test_setup(continuous_update_must_be_up_as_execute_rises, powered_bench),
        cmocka_unit_test_setup(a_velocity_above_the_limit_is_an_error, powered_bench),
        cmocka_unit_test_setup(an_input_that_is_left_alone_keeps_its_value, powered_bench),
        cmocka_unit_test_setup(a_rate_of_zero_is_an_error_but_a_jerk_of_zero_is_no_limit,
                               powered_bench),
        cmocka_unit_test_setup(with_execute_exactly_one_of_busy_done_aborted_and_error_is_up,
                               powered_bench),
        cmocka_unit_test_setup(active_excludes_done_aborted_and_error, powered_bench),
        cmocka_unit_test_setup(valid_excludes_error, new_bench),
        cmocka_unit_test_setup(an_outcome_is_held_until_execute_falls, powered_bench),
        cmocka_unit_test_setup(the_fall_of_execute_does_not_affect_the_move, powered_bench),
        cmocka_unit_test_setup(an_outcome_shows_for_one_scan_if_execute_has_fallen, powered_bench),
        cmocka_unit_test_setup(a_new_execute_while_busy_gives_no_feedback_for_the_old_command,
                               powered_bench),
        cmocka_unit_test_setup(the_fall_of_enable_clears_every_output, new_bench),
        cmocka_unit_test_setup(done_rises_when_the_axis_rests_at_the_position, powered_bench),
        cmocka_unit_test_setup(
            an_interrupted_move_is_never_done_even_if_the_axis_stops_at_its_position,
            powered_bench),
        cmocka_unit_test_setup(busy_lasts_from_the_rise_of_execute_to_the_outcome, powered_bench),
        cmocka_unit_test_setup(busy_lasts_while_an_enabled_block_works_or_tries_to, new_bench),
        cmocka_unit_test_setup(in_velocity_is_up_while_the_set_velocity_equals_the_commanded_one,
                               powered_bench),
        cmocka_unit_test_setup(in_velocity_is_updated_while_execute_is_low, powered_bench),
        cmocka_unit_test_setup(in_velocity_drops_for_one_scan_at_a_new_execute, powered_bench),
        cmocka_unit_test_setup(in_velocity_refers_to_the_setpoint_not_to_the_lagging_drive,
                               powered_bench),
        cmocka_unit_test_setup(active_rises_as_the_block_takes_the_axis, powered_bench),
        cmocka_unit_test_setup(two_blocks_can_be_busy_but_only_one_active_whichever_is_called_first,
                               powered_bench),
        cmocka_unit_test_setup(a_second_command_aborts_the_first, powered_bench),
        cmocka_unit_test_setup(command_aborted_clears_the_other_outputs_and_falls_with_execute,
                               powered_bench),
        cmocka_unit_test_setup(valid_follows_enable_and_returns_when_an_error_has_gone, new_bench),
        cmocka_unit_test_setup(position_is_a_place_not_a_distance, powered_bench),
        cmocka_unit_test_setup(rates_cannot_be_negative, powered_bench),
        cmocka_unit_test_setup(position_and_velocity_can_be_negative, powered_bench),
        cmocka_unit_test_setup(an_error_gives_its_code_and_excludes_in_velocity, powered_bench),
        cmocka_unit_test_setup(the_error_of_one_block_is_no_error_of_the_axis, powered_bench),
        cmocka_unit_test_setup(the_error_of_an_enabled_block_clears_by_itself, powered_bench),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
