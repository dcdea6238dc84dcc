/* Each function against its closed-form response. The period is not 1 s, so that it counts. */
#include "analog.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "near.h"

#define T 0.25
#define PI 3.14159265358979323846

static const pid_tuning tuning = {.gain = 2, .integral_s = 4, .derivative_s = 0.5};
static const analog_limits limits = {110, 100, 80, 70, 50, 20, 10, 0, -10, 4};

static void lag1_answers_a_step_with_an_exponential(void **state)
{
    (void)state;
    lag1 f;
    assert_true(lag1_init(&f, 2, T, 1));
    /* Each sample leaves tau / (T + tau) of the gap. */
    for (int32_t k = 1; k <= 100; k++) {
        assert_near(lag1_update(&f, 5), 5 - 4 * pow(8.0 / 9, k));
    }
}

static void delay_shifts_its_input_by_n_samples(void **state)
{
    (void)state;
    for (int32_t n = 0; n <= 127; n++) {
        delay f;
        assert_true(delay_init(&f, (uint32_t)n, -7));
        for (int32_t k = 0; k < 300; k++) {
            assert_near(delay_update(&f, sin(k)), k < n ? -7 : sin(k - n));
        }
    }
}

static void average_answers_a_step_with_a_line_of_n_samples(void **state)
{
    (void)state;
    for (uint32_t n = 1; n <= 127; n++) {
        average f;
        assert_true(average_init(&f, n, 2));
        for (int32_t k = 1; k <= 300; k++) {
            assert_near(average_update(&f, 10), 2 + 8 * fmin((double)k / n, 1));
        }
    }
}

static void average_cancels_a_wave_of_its_own_length(void **state)
{
    (void)state;
    average f;
    assert_true(average_init(&f, 7, 0));
    for (int32_t k = 1; k <= 100; k++) {
        const double y = average_update(&f, 3 + sin(2 * PI * k / 7));
        if (k >= 7) {
            assert_near(y, 3);
        }
    }
}

static void diffeq_with_complex_poles_rings_as_a_damped_sine(void **state)
{
    (void)state;
    const diffeq_terms terms = {.b = {0, 0.9 * sin(0.3)}, .a = {1.8 * cos(0.3), -0.81}};
    diffeq f;
    assert_true(diffeq_init(&f, &terms));
    for (int32_t k = 0; k < 100; k++) {
        assert_near(diffeq_update(&f, k == 0), pow(0.9, k) * sin(0.3 * k));
    }
}

static void diffeq_reaches_back_four_samples(void **state)
{
    (void)state;
    const diffeq_terms terms = {.b = {1, 2, 3, 4, 5}, .a = {0, 0, 0, 0.5}};
    const double impulse_response[] = {1, 2, 3, 4, 5.5, 1, 1.5, 2, 2.75};
    diffeq f;
    assert_true(diffeq_init(&f, &terms));
    for (int32_t k = 0; k < 9; k++) {
        assert_near(diffeq_update(&f, k == 0), impulse_response[k]);
    }
}

static void integral_of_a_line_is_a_parabola(void **state)
{
    (void)state;
    integral f;
    assert_true(integral_init(&f, T));
    for (int32_t k = 1; k <= 100; k++) {
        const double t = k * T;
        assert_near(integral_update(&f, true, 6 * t), 3 * t * (t + T));
    }
}

static void integral_holds_without_run_and_goes_on_from_a_reset(void **state)
{
    (void)state;
    integral f;
    assert_true(integral_init(&f, T));
    assert_near(integral_update(&f, true, 8), 2);
    assert_near(integral_update(&f, false, 8), 2);
    integral_reset(&f, -5);
    assert_near(integral_update(&f, true, 8), -3);
}

static void derivative_weighs_four_samples(void **state)
{
    (void)state;
    const double impulse_response[] = {3, 1, -1, -3, 0, 0};
    derivative f;
    assert_true(derivative_init(&f, T));
    for (int32_t k = 0; k < 6; k++) {
        assert_near(derivative_update(&f, k == 0 ? 10 * T : 0), impulse_response[k]);
    }
}

static void derivative_of_a_parabola_is_its_slope_one_and_a_half_periods_ago(void **state)
{
    (void)state;
    derivative f;
    assert_true(derivative_init(&f, T));
    for (int32_t k = 1; k <= 100; k++) {
        const double t = k * T;
        const double y = derivative_update(&f, 3 * t * t);
        if (k >= 3) {
            assert_near(y, 6 * (t - 1.5 * T));
        }
    }
}

static void derivative_sees_no_step_at_a_reset(void **state)
{
    (void)state;
    derivative f;
    assert_true(derivative_init(&f, T));
    derivative_reset(&f, 7);
    for (int32_t k = 0; k < 4; k++) {
        assert_near(derivative_update(&f, 7), 0);
    }
}

static void hysteresis_turns_a_sine_into_a_square_wave_that_lags(void **state)
{
    (void)state;
    bool q = false;
    /* A band of half the amplitude lags by asin(1/2), or 30 degrees. */
    for (int32_t degrees = 0; degrees < 720; degrees++) {
        q = hysteresis(q, 5 + 2 * sin((degrees + 0.5) * PI / 180), 5, 1);
        assert_int_equal(q, degrees % 360 >= 30 && degrees % 360 < 210);
    }
}

static void hysteresis_holds_on_the_edges_of_its_band(void **state)
{
    (void)state;
    assert_false(hysteresis(false, 6, 5, 1));
    assert_true(hysteresis(true, 4, 5, 1));
    /* 0.4 - 0.1 rounds to more than 0.3. */
    assert_false(hysteresis(false, 0.4, 0.1, 0.3));
    assert_true(hysteresis(true, -0.4, -0.1, 0.3));
}

static void hysteresis_holds_on_an_input_that_is_not_a_number(void **state)
{
    (void)state;
    assert_false(hysteresis(false, NAN, 5, 1));
    assert_true(hysteresis(true, NAN, 5, 1));
}

static void the_monitor_switches_at_its_limits_on_the_way_up(void **state)
{
    (void)state;
    analog_status s = {0};
    for (int32_t x = -10; x <= 110; x++) {
        s = analog_monitor(s, &limits, x);
        assert_false(s.signal_error);
        assert_int_equal(s.out_of_range, x < 0 || x > 100);
        assert_int_equal(s.low_alarm, x <= 14);
        assert_int_equal(s.low_warning, x <= 24);
        assert_int_equal(s.high_warning, x > 70);
        assert_int_equal(s.high_alarm, x > 80);
    }
}

static void the_monitor_switches_at_its_limits_on_the_way_down(void **state)
{
    (void)state;
    analog_status s = {0};
    for (int32_t x = 110; x >= -10; x--) {
        s = analog_monitor(s, &limits, x);
        assert_int_equal(s.high_alarm, x >= 76);
        assert_int_equal(s.high_warning, x >= 66);
        assert_int_equal(s.low_warning, x < 20);
        assert_int_equal(s.low_alarm, x < 10);
    }
}

static void a_reading_on_a_threshold_raises_nothing(void **state)
{
    (void)state;
    const analog_limits l = {110, 100, 90, 80, 50, 20, 10, 0, -10, 0.3};
    const analog_status quiet = {0};
    assert_false(analog_monitor(quiet, &l, 90).high_alarm);
    assert_false(analog_monitor(quiet, &l, 80).high_warning);
    assert_false(analog_monitor(quiet, &l, 20).low_warning);
    assert_false(analog_monitor(quiet, &l, 10).low_alarm);
}

static void expect_flags(analog_status s, bool high, bool low)
{
    assert_int_equal(s.high_alarm, high);
    assert_int_equal(s.high_warning, high);
    assert_int_equal(s.low_warning, low);
    assert_int_equal(s.low_alarm, low);
}

static void every_flag_switches_at_the_first_double_beyond_its_edge(void **state)
{
    (void)state;
    const analog_status quiet = {0};
    const analog_status high = {.high_alarm = true, .high_warning = true};
    const analog_status low = {.low_warning = true, .low_alarm = true};
    /* Tenths, most of which no double holds exactly. */
    for (int32_t threshold = -1000; threshold <= 1000; threshold += 7) {
        for (int32_t band = 0; band <= 50; band++) {
            const double t = threshold / 10.0;
            const double eps = band / 10.0;
            const analog_limits upper = {200, 200, t, t, -200, -200, -200, -200, -200, eps};
            const analog_limits lower = {200, 200, 200, 200, 200, t, t, -200, -200, eps};
            expect_flags(analog_monitor(quiet, &upper, t), false, false);
            expect_flags(analog_monitor(quiet, &upper, nextafter(t, 200)), true, false);
            expect_flags(analog_monitor(high, &upper, t - eps), true, false);
            expect_flags(analog_monitor(high, &upper, nextafter(t - eps, -200)), false, false);
            expect_flags(analog_monitor(quiet, &lower, t), false, false);
            expect_flags(analog_monitor(quiet, &lower, nextafter(t, -200)), false, true);
            expect_flags(analog_monitor(low, &lower, t + eps), false, true);
            expect_flags(analog_monitor(low, &lower, nextafter(t + eps, 200)), false, false);
        }
    }
}

static void a_faulty_signal_neither_raises_nor_clears_an_alarm(void **state)
{
    (void)state;
    const double faulty[] = {-10.5, 110.5, NAN, INFINITY};
    for (size_t i = 0; i < 4; i++) {
        const analog_status s =
            analog_monitor((analog_status){.high_alarm = true}, &limits, faulty[i]);
        assert_true(s.signal_error && s.high_alarm);
        assert_false(s.low_alarm || s.high_warning);
        assert_false(analog_monitor(s, &limits, 50).signal_error);
    }
}

static void pid_answers_a_step_with_a_kick_and_a_line(void **state)
{
    (void)state;
    pid f;
    assert_true(pid_init(&f, &tuning, -1000, 1000, T));
    /* An area of 2 * 0.5 * 3, spread over three samples as 3 : 4 : 3. */
    const double kick[] = {3.6, 4.8, 3.6};
    for (int32_t k = 1; k <= 100; k++) {
        assert_near(pid_update(&f, 3), 6 + 1.5 * k * T + (k <= 3 ? kick[k - 1] : 0));
    }
}

static void pid_answers_a_line_with_a_parabola(void **state)
{
    (void)state;
    pid f;
    assert_true(pid_init(&f, &tuning, -1000, 1000, T));
    for (int32_t k = 1; k <= 100; k++) {
        const double t = k * T;
        const double slope = k == 1 ? 0.3 : k == 2 ? 0.7 : 1;
        assert_near(pid_update(&f, -t), -2 * (t + t * (t + T) / 8 + 0.5 * slope));
    }
}

static void pid_does_not_wind_up_at_either_limit(void **state)
{
    (void)state;
    for (int32_t sign = -1; sign <= 1; sign += 2) {
        pid f;
        assert_true(pid_init(&f, &tuning, -10, 10, T));
        for (int32_t k = 0; k < 100; k++) {
            assert_near(pid_update(&f, sign * 50), sign * 10);
        }
        /* The derivative's kick, and then an integral that is still 0. */
        for (int32_t k = 0; k < 3; k++) {
            assert_near(pid_update(&f, 0), sign * -10);
        }
        assert_near(pid_update(&f, 0), 0);
    }
}

static void pid_carries_on_from_the_output_that_it_tracked(void **state)
{
    (void)state;
    pid f;
    assert_true(pid_init(&f, &tuning, 0, 100, T));
    pid_track(&f, 3, 40);
    for (int32_t k = 1; k <= 100; k++) {
        assert_near(pid_update(&f, 3), 40 + 1.5 * k * T);
    }
}

static void ramp_is_a_line_that_stops_at_its_end(void **state)
{
    (void)state;
    ramp f;
    assert_true(ramp_init(&f, T));
    ramp_start(&f, 10, 31, 2.1);
    for (int32_t k = 1; k <= 20; k++) {
        assert_near(ramp_update(&f), fmin(10 + 10 * k * T, 31));
    }
    ramp_start(&f, 4, -4, 4);
    for (int32_t k = 1; k <= 20; k++) {
        assert_near(ramp_update(&f), fmax(4 - 2 * k * T, -4));
    }
    ramp_start(&f, 1, 9, 0);
    assert_near(ramp_update(&f), 9);
}

static void transfer_in_manual_is_a_line_from_the_last_automatic_value(void **state)
{
    (void)state;
    transfer f;
    assert_true(transfer_init(&f, 10, 90, T));
    assert_near(transfer_update(&f, false, 55, 4), 11);
    assert_near(transfer_update(&f, true, 95, 8), 90);
    assert_near(transfer_update(&f, true, 40, 8), 40);
    assert_near(transfer_update(&f, false, 55, 0), 40);
    for (int32_t k = 1; k <= 100; k++) {
        assert_near(transfer_update(&f, false, 55, 8), fmin(40 + 8 * k * T, 90));
    }
    for (int32_t k = 1; k <= 100; k++) {
        assert_near(transfer_update(&f, false, 55, -4), fmax(90 - 4 * k * T, 10));
    }
}

static void a_time_or_gain_must_be_positive_and_finite(void **state)
{
    (void)state;
    const double bad[] = {0, -1, NAN, INFINITY};
    for (size_t i = 0; i < 4; i++) {
        assert_false(lag1_init(&(lag1){0}, bad[i], T, 0));
        assert_false(lag1_init(&(lag1){0}, 1, bad[i], 0));
        assert_false(integral_init(&(integral){0}, bad[i]));
        assert_false(derivative_init(&(derivative){0}, bad[i]));
        assert_false(ramp_init(&(ramp){0}, bad[i]));
        assert_false(transfer_init(&(transfer){0}, 0, 1, bad[i]));
        assert_false(pid_init(&(pid){0}, &tuning, 0, 1, bad[i]));
        assert_false(pid_init(&(pid){0}, &(pid_tuning){bad[i], 1, 0}, 0, 1, T));
        assert_false(pid_init(&(pid){0}, &(pid_tuning){1, bad[i], 0}, 0, 1, T));
    }
}

static void other_parameters_out_of_range_are_refused(void **state)
{
    (void)state;
    assert_false(lag1_init(&(lag1){0}, 1, T, NAN));
    assert_false(delay_init(&(delay){0}, 128, 0));
    assert_false(delay_init(&(delay){0}, 1, NAN));
    assert_false(average_init(&(average){0}, 0, 0));
    assert_false(average_init(&(average){0}, 128, 0));
    assert_false(diffeq_init(&(diffeq){0}, &(diffeq_terms){.a[3] = NAN}));
    assert_false(diffeq_init(&(diffeq){0}, &(diffeq_terms){.b[4] = INFINITY}));
    assert_false(pid_init(&(pid){0}, &(pid_tuning){1, 1, -1}, 0, 1, T));
    assert_false(pid_init(&(pid){0}, &tuning, 1, 1, T));
    assert_false(transfer_init(&(transfer){0}, 1, 0, T));
}

static void limits_must_be_finite_and_in_order(void **state)
{
    (void)state;
    assert_true(analog_limits_valid(&limits));
    assert_false(analog_limits_valid(&(analog_limits){99, 100, 80, 70, 50, 20, 10, 0, -10, 4}));
    assert_false(analog_limits_valid(&(analog_limits){110, 100, 80, 70, 50, 20, 10, 0, 1, 4}));
    assert_false(analog_limits_valid(&(analog_limits){110, 100, NAN, 70, 50, 20, 10, 0, -10, 4}));
    assert_false(analog_limits_valid(&(analog_limits){110, 100, 80, 70, 50, 20, 10, 0, -10, -1}));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lag1_answers_a_step_with_an_exponential),
        cmocka_unit_test(delay_shifts_its_input_by_n_samples),
        cmocka_unit_test(average_answers_a_step_with_a_line_of_n_samples),
        cmocka_unit_test(average_cancels_a_wave_of_its_own_length),
        cmocka_unit_test(diffeq_with_complex_poles_rings_as_a_damped_sine),
        cmocka_unit_test(diffeq_reaches_back_four_samples),
        cmocka_unit_test(integral_of_a_line_is_a_parabola),
        cmocka_unit_test(integral_holds_without_run_and_goes_on_from_a_reset),
        cmocka_unit_test(derivative_weighs_four_samples),
        cmocka_unit_test(derivative_of_a_parabola_is_its_slope_one_and_a_half_periods_ago),
        cmocka_unit_test(derivative_sees_no_step_at_a_reset),
        cmocka_unit_test(hysteresis_turns_a_sine_into_a_square_wave_that_lags),
        cmocka_unit_test(hysteresis_holds_on_the_edges_of_its_band),
        cmocka_unit_test(hysteresis_holds_on_an_input_that_is_not_a_number),
        cmocka_unit_test(the_monitor_switches_at_its_limits_on_the_way_up),
        cmocka_unit_test(the_monitor_switches_at_its_limits_on_the_way_down),
        cmocka_unit_test(a_reading_on_a_threshold_raises_nothing),
        cmocka_unit_test(every_flag_switches_at_the_first_double_beyond_its_edge),
        cmocka_unit_test(a_faulty_signal_neither_raises_nor_clears_an_alarm),
        cmocka_unit_test(pid_answers_a_step_with_a_kick_and_a_line),
        cmocka_unit_test(pid_answers_a_line_with_a_parabola),
        cmocka_unit_test(pid_does_not_wind_up_at_either_limit),
        cmocka_unit_test(pid_carries_on_from_the_output_that_it_tracked),
        cmocka_unit_test(ramp_is_a_line_that_stops_at_its_end),
        cmocka_unit_test(transfer_in_manual_is_a_line_from_the_last_automatic_value),
        cmocka_unit_test(a_time_or_gain_must_be_positive_and_finite),
        cmocka_unit_test(other_parameters_out_of_range_are_refused),
        cmocka_unit_test(limits_must_be_finite_and_in_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
