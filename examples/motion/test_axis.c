/* The profile at a real cycle time, where rounding matters, and the check of a command. */
#include "axis.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

static const axis_command move = {.goal = AXIS_TO_POSITION,
                                  .position = 100.3,
                                  .velocity = 50,
                                  .acceleration = 100,
                                  .deceleration = 250};
static AXIS_REF axis;
static double furthest;

static int powered_axis(void **state)
{
    (void)state;
    const bool usable = axis_init(&axis, (axis_settings){1000, 200, 1000});
    axis.power_request = axis.drive_on = true;
    furthest = 0;
    return usable ? 0 : -1;
}

/* Gives the milliseconds to the goal. */
static uint32_t run(const axis_command *command)
{
    uint32_t cycles = 0;

    axis_submit(&axis, command);
    do {
        axis_cycle(&axis);
        furthest = fmax(furthest, axis.set_position);
        assert_true(++cycles < 10000);
    } while (!axis_has_reached(&axis, command));
    return cycles;
}

static void a_long_move_takes_the_time_of_a_trapezoid(void **state)
{
    (void)state;
    /* 100.3 / 50 + 50 / (2 * 100) + 50 / (2 * 250) = 2.356 s */
    assert_in_range(run(&move), 2355, 2358);
    assert_true(furthest == 100.3);
}

static void a_short_move_takes_the_time_of_a_triangle(void **state)
{
    (void)state;
    axis_command step = move;

    step.position = 0.7;
    /* sqrt(2 * 0.7 * (1 / 100 + 1 / 250)) = 0.140 s */
    assert_in_range(run(&step), 139, 142);
    assert_true(furthest == 0.7);
}

static void a_goal_within_the_braking_distance_is_passed_and_reached_from_behind(void **state)
{
    (void)state;
    axis_command command = move;

    command.goal = AXIS_TO_VELOCITY;
    run(&command);
    const double start = axis.set_position;
    command.goal = AXIS_TO_POSITION;
    command.position = start + 1;
    run(&command);
    /* 50 * 50 / (2 * 250) = 5 */
    assert_true(fabs(furthest - start - 5) < 0.05);
}

static void a_reversal_brakes_at_one_rate_and_speeds_up_at_the_other(void **state)
{
    (void)state;
    axis_command command = move;

    command.goal = AXIS_TO_VELOCITY;
    run(&command);
    command.direction = mcNegative;
    /* 50 / 250 + 50 / 100 = 0.7 s */
    assert_in_range(run(&command), 700, 702);
}

static void a_failed_command_stays_halted_though_its_block_is_not_called(void **state)
{
    (void)state;
    axis_submit(&axis, &move);
    axis.drive_fault = true;
    axis_cycle(&axis);
    axis.drive_fault = false;
    axis_cycle(&axis);
    assert_true(axis.set_velocity == 0);
    assert_int_equal(axis.failure, MC_ERROR_DRIVE);
}

static void every_parameter_must_be_a_finite_number(void **state)
{
    (void)state;
    const double bad[] = {NAN, INFINITY, -INFINITY};
    axis_command command = move;
    double *const parameters[] = {&command.position, &command.velocity, &command.acceleration,
                                  &command.deceleration, &command.jerk};

    for (size_t i = 0; i < sizeof(parameters) / sizeof(parameters[0]); i++) {
        for (size_t j = 0; j < sizeof(bad) / sizeof(bad[0]); j++) {
            command = move;
            *parameters[i] = bad[j];
            assert_int_equal(axis_check(&axis, &command), MC_ERROR_PARAMETER);
        }
    }
}

static void a_limit_may_be_met_but_not_exceeded(void **state)
{
    (void)state;
    const axis_command utmost = {
        .goal = AXIS_TO_VELOCITY, .velocity = -200, .acceleration = 1000, .deceleration = 1000};
    axis_command command = utmost;
    double *const parameters[] = {&command.velocity, &command.acceleration, &command.deceleration};

    assert_int_equal(axis_check(&axis, &command), PLCBM_NO_ERROR);
    for (size_t i = 0; i < sizeof(parameters) / sizeof(parameters[0]); i++) {
        command = utmost;
        *parameters[i] *= 1.001;
        assert_int_equal(axis_check(&axis, &command), MC_ERROR_LIMIT);
    }
}

static void an_unknown_direction_is_refused(void **state)
{
    (void)state;
    axis_command command = move;

    command.goal = AXIS_TO_VELOCITY;
    command.direction = (MC_Direction)2;
    assert_int_equal(axis_check(&axis, &command), MC_ERROR_PARAMETER);
}

static void every_setting_must_be_above_zero(void **state)
{
    (void)state;
    assert_false(axis_init(&axis, (axis_settings){0, 1, 1}));
    assert_false(axis_init(&axis, (axis_settings){1, 0, 1}));
    assert_false(axis_init(&axis, (axis_settings){1, 1, 0}));
    assert_true(axis_init(&axis, (axis_settings){1, 1, 1}));
}

static void the_table_of_error_codes_is_sound(void **state)
{
    (void)state;
    assert_int_equal(plcbm_error_domain_check(&mc_errors).fault, PLCBM_TABLE_OK);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(a_long_move_takes_the_time_of_a_trapezoid, powered_axis),
        cmocka_unit_test_setup(a_short_move_takes_the_time_of_a_triangle, powered_axis),
        cmocka_unit_test_setup(a_goal_within_the_braking_distance_is_passed_and_reached_from_behind,
                               powered_axis),
        cmocka_unit_test_setup(a_reversal_brakes_at_one_rate_and_speeds_up_at_the_other,
                               powered_axis),
        cmocka_unit_test_setup(a_failed_command_stays_halted_though_its_block_is_not_called,
                               powered_axis),
        cmocka_unit_test_setup(every_parameter_must_be_a_finite_number, powered_axis),
        cmocka_unit_test_setup(a_limit_may_be_met_but_not_exceeded, powered_axis),
        cmocka_unit_test_setup(an_unknown_direction_is_refused, powered_axis),
        cmocka_unit_test(every_setting_must_be_above_zero),
        cmocka_unit_test(the_table_of_error_codes_is_sound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
