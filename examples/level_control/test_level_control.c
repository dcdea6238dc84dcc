/* The loop on its tank. Every scan also checks the invariants in bench.c. */
#include "bench.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "near.h"

static bench b;

static int new_bench(void **state)
{
    (void)state;
    return bench_init(&b, 0) ? 0 : -1;
}

static void run(uint32_t scans)
{
    assert_true(bench_run(&b, scans));
}

/* The tank gains 3 % of the valve and drains 2 % of its level, so 50 takes a valve of 100 / 3. */
static void settle_in_automatic(void)
{
    b.loop.base.enable = true;
    b.loop.automatic = true;
    run(1500);
    assert_near(b.plant.level, 50);
    assert_near(b.loop.valve, 100.0 / 3);
}

/* What the loop without its pipe makes of a line of slope 1 that began k scans ago. With q for a
 * scan's delay, and the settings of bench.c:
 *
 *     PID  = 2.6 + 0.05 / (1 - q) + 0.735 (3 + q - q^2 - 3 q^3)
 *     tank = 0.0075 q / ((1 - 0.75 q) (1 - 0.98 q))
 *
 * Their product, multiplied out, leads from the error e to the level y. */
static double lagged_line(int32_t k)
{
    double e[5] = {0};
    double y[3] = {0};

    for (int32_t i = 1; i <= k; i++) {
        const double next =
            2.73 * y[0] - 2.465 * y[1] + 0.735 * y[2] +
            0.0075 * (4.855 * e[0] - 4.07 * e[1] - 1.47 * e[2] - 1.47 * e[3] + 2.205 * e[4]);
        memmove(&y[1], &y[0], 2 * sizeof(y[0]));
        memmove(&e[1], &e[0], 4 * sizeof(e[0]));
        y[0] = next;
        e[0] = i - next;
    }
    return y[0];
}

static void the_pipe_only_delays_the_answer_to_the_ramp(void **state)
{
    (void)state;
    b.loop.base.enable = true;
    b.loop.automatic = true;
    for (int32_t k = 0; k < 400; k++) {
        run(1);
        assert_near(b.loop.setpoint, fmin(0.25 * k, 50));
        assert_near(b.loop.level, 0.25 * (lagged_line(k - 5) - lagged_line(k - 205)));
    }
}

static void a_new_target_is_approached_from_the_present_setpoint(void **state)
{
    (void)state;
    settle_in_automatic();
    b.loop.target = 40;
    for (int32_t k = 1; k < 200; k++) {
        run(1);
        assert_near(b.loop.setpoint, fmax(50 - 0.25 * k, 40));
        assert_near(b.loop.level, 50 - 0.25 * (lagged_line(k - 5) - lagged_line(k - 45)));
    }
}

static void a_target_that_changes_every_scan_does_not_stall_the_ramp(void **state)
{
    (void)state;
    settle_in_automatic();
    for (int32_t k = 1; k <= 20; k++) {
        b.loop.target = 60 + k % 2;
        run(1);
    }
    assert_near(b.loop.setpoint, 55);
}

static void a_disturbance_leaves_no_lasting_error(void **state)
{
    (void)state;
    settle_in_automatic();
    b.plant.tap = true;
    run(1500);
    assert_near(b.plant.level, 50);
    assert_near(b.loop.valve, 130.0 / 3);
}

static void a_jump_in_the_reading_passes_through_the_average_and_the_lag(void **state)
{
    (void)state;
    settle_in_automatic();
    b.plant.level += 2;
    run(1);
    /* In its first scan the PID's gain is 2.6 + 2.6 / 52 + 0.3 * 7.35 = 4.855. */
    assert_near(b.loop.valve, 100.0 / 3 - 4.855 * (2.0 / 4) / (1 + 4));
}

static void waves_do_not_reach_the_valve(void **state)
{
    (void)state;
    b.plant.waves = true;
    settle_in_automatic();
    for (int32_t k = 0; k < 8; k++) {
        run(1);
        assert_near(b.loop.valve, 100.0 / 3);
    }
}

static void a_wrong_model_still_settles_on_the_target(void **state)
{
    (void)state;
    b.loop.settings.model.b[0] *= 0.7;
    b.loop.settings.pipe_scans = 3;
    b.loop.base.enable = true;
    b.loop.automatic = true;
    run(600);
    assert_within(b.plant.level, 50, 0.01);
}

static void manual_holds_the_valve_where_automatic_left_it(void **state)
{
    (void)state;
    settle_in_automatic();
    b.loop.automatic = false;
    b.plant.tap = true;
    run(100);
    assert_near(b.loop.valve, 100.0 / 3);
    b.loop.lower = true;
    run(2);
    assert_near(b.loop.valve, 70.0 / 3);
    b.loop.raise = true;
    run(2);
    assert_near(b.loop.valve, 70.0 / 3);
}

static void automatic_takes_over_from_the_manual_valve_and_level(void **state)
{
    (void)state;
    b.loop.base.enable = true;
    b.loop.raise = true;
    run(4);
    b.loop.raise = false;
    run(1500);
    b.loop.automatic = true;
    run(1);
    assert_near(b.loop.valve, 20);
    assert_near(b.loop.setpoint, 30);
    /* A bump that was merely put off would show in the level. */
    for (int32_t k = 1; k < 200; k++) {
        run(1);
        assert_near(b.loop.level, 30 + 0.25 * (lagged_line(k - 5) - lagged_line(k - 85)));
    }
}

static void a_start_on_a_filled_tank_ramps_from_its_level(void **state)
{
    (void)state;
    b.plant.level = 60;
    b.loop.base.enable = true;
    b.loop.automatic = true;
    run(1);
    assert_near(b.loop.setpoint, 60);
    assert_near(b.loop.valve, 0);
}

static void the_high_alarm_overrides_manual_until_the_level_is_below_its_band(void **state)
{
    (void)state;
    /* It drains through 82, 80.4, 78.8, 77.2 and 75.6. */
    b.plant.level = 82;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "enable      ######\n"
                                 "raise       ######\n",
                                 "high_alarm  ####__\n"
                                 "valve       ____##\n"
                                 "busy        ######\n"));
    assert_near(b.loop.valve, 10);
}

static void the_high_alarm_overrides_automatic_which_resumes_from_a_shut_valve(void **state)
{
    (void)state;
    settle_in_automatic();
    b.plant.level = 81;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "",
                                 "high_alarm   ###\n"
                                 "controlling  ___\n"
                                 "valve        ___\n"));
    b.plant.level = 75;
    run(1);
    assert_true(b.loop.controlling);
    assert_near(b.loop.valve, 0);
}

static void holding_raise_never_overflows_the_tank(void **state)
{
    (void)state;
    double highest = 0;
    b.loop.base.enable = true;
    b.loop.raise = true;
    for (int32_t k = 0; k < 1000; k++) {
        run(1);
        highest = fmax(highest, b.plant.level);
    }
    assert_true(highest > 80 && highest < 100);
}

static void disabling_shuts_the_valve_and_a_restart_finds_it_shut(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "enable      _###__##\n"
                                 "raise       __#_____\n",
                                 "busy        _###__##\n"
                                 "valve       __##____\n"));
}

static void a_broken_wire_shuts_the_valve_until_the_loop_is_enabled_again(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "enable        #####_##\n"
                                 "raise         ########\n"
                                 "broken_wire   __#_____\n",
                                 "valve         ##____##\n"
                                 "signal_error  __###___\n"
                                 "error_id      __444___\n"));
}

static void a_reading_that_is_not_a_number_is_a_signal_error(void **state)
{
    (void)state;
    b.loop.level = NAN;
    b.loop.base.enable = true;
    plcbm_lcon_c_call(&b.loop.base);
    assert_int_equal(b.loop.base.error_id, LEVEL_ERROR_SIGNAL);
}

static void a_target_outside_the_warning_limits_is_an_error(void **state)
{
    (void)state;
    const double targets[] = {19.9, 20, 70, 70.1, NAN};
    const plcbm_error_id expected[] = {3, 0, 0, 3, 3};
    for (size_t i = 0; i < 5; i++) {
        assert_true(bench_init(&b, 0));
        b.loop.target = targets[i];
        b.loop.base.enable = true;
        plcbm_lcon_c_call(&b.loop.base);
        assert_int_equal(b.loop.base.error_id, expected[i]);
    }
}

static void a_bad_setting_is_an_error_at_the_next_start(void **state)
{
    (void)state;
    level_settings *const s = &b.loop.settings;
    double *const settings[] = {&s->cycle_s,     &s->limits.high_alarm, &s->filter_s,
                                &s->tuning.gain, &s->setpoint_per_s,    &s->manual_per_s};
    for (size_t i = 0; i < 6; i++) {
        assert_true(bench_init(&b, 0));
        b.loop.base.enable = true;
        b.loop.raise = true;
        run(1);
        *settings[i] = 0;
        assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "enable  ##_##\n",
                                     "valve       ##___\n"
                                     "error_id    ___22\n"));
    }
}

static void a_model_that_diverges_is_an_error(void **state)
{
    (void)state;
    b.loop.settings.model.a[0] = 1e200;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "enable      ####\n"
                                 "raise       ####\n",
                                 "valve       ###_\n"
                                 "error_id    ___5\n"));
}

static void the_error_table_is_sound(void **state)
{
    (void)state;
    assert_int_equal(plcbm_error_domain_check(&level_errors).fault, PLCBM_TABLE_OK);
}

static void no_inputs_make_the_valve_unsafe_or_bump_it(void **state)
{
    (void)state;
    const plcbm_shake_plan plan = {
        .seed = 1, .runs = 1000, .scans = 300, .period_us = PERIOD_US, .stop_scans = 2};
    /* Few random runs fill the tank, so some begin above the alarm. */
    const double levels[] = {0, 90};
    for (size_t i = 0; i < 2; i++) {
        assert_true(bench_init(&b, levels[i]));
        assert_true(plcbm_rig_shake(&b.rig, &plan));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(the_pipe_only_delays_the_answer_to_the_ramp, new_bench),
        cmocka_unit_test_setup(a_new_target_is_approached_from_the_present_setpoint, new_bench),
        cmocka_unit_test_setup(a_target_that_changes_every_scan_does_not_stall_the_ramp, new_bench),
        cmocka_unit_test_setup(a_disturbance_leaves_no_lasting_error, new_bench),
        cmocka_unit_test_setup(a_jump_in_the_reading_passes_through_the_average_and_the_lag,
                               new_bench),
        cmocka_unit_test_setup(waves_do_not_reach_the_valve, new_bench),
        cmocka_unit_test_setup(a_wrong_model_still_settles_on_the_target, new_bench),
        cmocka_unit_test_setup(manual_holds_the_valve_where_automatic_left_it, new_bench),
        cmocka_unit_test_setup(automatic_takes_over_from_the_manual_valve_and_level, new_bench),
        cmocka_unit_test_setup(a_start_on_a_filled_tank_ramps_from_its_level, new_bench),
        cmocka_unit_test_setup(the_high_alarm_overrides_manual_until_the_level_is_below_its_band,
                               new_bench),
        cmocka_unit_test_setup(the_high_alarm_overrides_automatic_which_resumes_from_a_shut_valve,
                               new_bench),
        cmocka_unit_test_setup(holding_raise_never_overflows_the_tank, new_bench),
        cmocka_unit_test_setup(disabling_shuts_the_valve_and_a_restart_finds_it_shut, new_bench),
        cmocka_unit_test_setup(a_broken_wire_shuts_the_valve_until_the_loop_is_enabled_again,
                               new_bench),
        cmocka_unit_test_setup(a_reading_that_is_not_a_number_is_a_signal_error, new_bench),
        cmocka_unit_test_setup(a_target_outside_the_warning_limits_is_an_error, new_bench),
        cmocka_unit_test_setup(a_bad_setting_is_an_error_at_the_next_start, new_bench),
        cmocka_unit_test_setup(a_model_that_diverges_is_an_error, new_bench),
        cmocka_unit_test_setup(the_error_table_is_sound, new_bench),
        cmocka_unit_test_setup(no_inputs_make_the_valve_unsafe_or_bump_it, new_bench),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
