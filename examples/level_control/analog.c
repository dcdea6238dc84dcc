#include "analog.h"

#include <math.h>
#include <stddef.h>

static bool is_positive(double x)
{
    return isfinite(x) && x > 0;
}

static bool all_finite(const double x[], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (!isfinite(x[i])) {
            return false;
        }
    }
    return true;
}

static double limit(double x, double low, double high)
{
    return fmin(fmax(x, low), high);
}

/* Afterwards past[i] is the value of i samples ago. */
static void push(double past[], size_t count, double x)
{
    for (size_t i = count - 1; i > 0; i--) {
        past[i] = past[i - 1];
    }
    past[0] = x;
}

bool lag1_init(lag1 *self, double tau_s, double cycle_s, double initial)
{
    if (!is_positive(tau_s) || !is_positive(cycle_s) || !isfinite(initial)) {
        return false;
    }
    *self = (lag1){.weight = cycle_s / (cycle_s + tau_s), .y = initial};
    return true;
}

double lag1_update(lag1 *self, double x)
{
    self->y += self->weight * (x - self->y);
    return self->y;
}

bool delay_init(delay *self, uint32_t n, double initial)
{
    if (n > ANALOG_MAX_SAMPLES || !isfinite(initial)) {
        return false;
    }
    self->n = n;
    for (uint32_t i = 0; i <= n; i++) {
        self->x[i] = initial;
    }
    return true;
}

double delay_update(delay *self, double x)
{
    push(self->x, self->n + 1, x);
    return self->x[self->n];
}

bool average_init(average *self, uint32_t n, double initial)
{
    return n >= 1 && n <= ANALOG_MAX_SAMPLES && delay_init(&self->window, n - 1, initial);
}

double average_update(average *self, double x)
{
    delay *const window = &self->window;
    double sum = delay_update(window, x);

    /* Added up afresh, since a running sum would keep every rounding error for ever. */
    for (uint32_t i = 0; i < window->n; i++) {
        sum += window->x[i];
    }
    return sum / (window->n + 1);
}

bool diffeq_init(diffeq *self, const diffeq_terms *terms)
{
    *self = (diffeq){.terms = *terms};
    return all_finite(terms->b, DIFFEQ_MAX_ORDER + 1) && all_finite(terms->a, DIFFEQ_MAX_ORDER);
}

double diffeq_update(diffeq *self, double x)
{
    double y = self->terms.b[0] * x;

    push(self->x, DIFFEQ_MAX_ORDER + 1, x);
    for (size_t i = 0; i < DIFFEQ_MAX_ORDER; i++) {
        y += self->terms.b[i + 1] * self->x[i + 1] + self->terms.a[i] * self->y[i];
    }
    push(self->y, DIFFEQ_MAX_ORDER, y);
    return y;
}

bool integral_init(integral *self, double cycle_s)
{
    *self = (integral){.cycle_s = cycle_s};
    return is_positive(cycle_s);
}

void integral_reset(integral *self, double y)
{
    self->y = y;
}

double integral_update(integral *self, bool run, double x)
{
    if (run) {
        self->y += self->cycle_s * x;
    }
    return self->y;
}

bool derivative_init(derivative *self, double cycle_s)
{
    *self = (derivative){.cycle_s = cycle_s};
    return is_positive(cycle_s);
}

void derivative_reset(derivative *self, double x)
{
    self->x[0] = self->x[1] = self->x[2] = x;
}

double derivative_update(derivative *self, double x)
{
    const double y = (3 * (x - self->x[2]) + self->x[0] - self->x[1]) / (10 * self->cycle_s);

    push(self->x, sizeof(self->x) / sizeof(self->x[0]), x);
    return y;
}

bool hysteresis(bool state, double x1, double x2, double eps)
{
    return state ? !(x1 < x2 - eps) : x1 > x2 + eps;
}

bool analog_limits_valid(const analog_limits *limits)
{
    const double rising[] = {limits->low_signal,  limits->low_measured,  limits->low_alarm,
                             limits->low_warning, limits->nominal,       limits->high_warning,
                             limits->high_alarm,  limits->high_measured, limits->high_signal};
    const size_t count = sizeof(rising) / sizeof(rising[0]);

    for (size_t i = 1; i < count; i++) {
        if (rising[i] < rising[i - 1]) {
            return false;
        }
    }
    return all_finite(rising, count) && isfinite(limits->hysteresis) && limits->hysteresis >= 0;
}

/* The whole band lies on the safe side, so that it delays no alarm. Half a band either side of a
 * midpoint would do the same on paper, but rounding the midpoint moves the threshold. */
static bool is_above(bool was_above, double x, double threshold, double eps)
{
    return hysteresis(was_above, x, threshold, was_above ? eps : 0);
}

static bool is_below(bool was_below, double x, double threshold, double eps)
{
    return is_above(was_below, -x, -threshold, eps);
}

analog_status analog_monitor(analog_status last, const analog_limits *limits, double x)
{
    if (isnan(x) || x < limits->low_signal || x > limits->high_signal) {
        last.signal_error = true;
        return last;
    }
    const double eps = limits->hysteresis;
    return (analog_status){
        .out_of_range = x < limits->low_measured || x > limits->high_measured,
        .high_alarm = is_above(last.high_alarm, x, limits->high_alarm, eps),
        .high_warning = is_above(last.high_warning, x, limits->high_warning, eps),
        .low_warning = is_below(last.low_warning, x, limits->low_warning, eps),
        .low_alarm = is_below(last.low_alarm, x, limits->low_alarm, eps),
    };
}

bool pid_init(pid *self, const pid_tuning *tuning, double low, double high, double cycle_s)
{
    *self = (pid){.tuning = *tuning, .low = low, .high = high};
    return is_positive(tuning->gain) && is_positive(tuning->integral_s) &&
           isfinite(tuning->derivative_s) && tuning->derivative_s >= 0 && is_positive(high - low) &&
           integral_init(&self->sum, cycle_s) && derivative_init(&self->slope, cycle_s);
}

double pid_update(pid *self, double error)
{
    const pid_tuning *const tuning = &self->tuning;
    const double pd = error + tuning->derivative_s * derivative_update(&self->slope, error);
    const double held = tuning->gain * (pd + self->sum.y / tuning->integral_s);
    const bool saturated = error > 0 ? held >= self->high : held <= self->low;
    const double sum = integral_update(&self->sum, !saturated, error);

    return limit(tuning->gain * (pd + sum / tuning->integral_s), self->low, self->high);
}

void pid_track(pid *self, double error, double y)
{
    /* Or the first update would see a step. */
    derivative_reset(&self->slope, error);
    integral_reset(&self->sum, (y / self->tuning.gain - error) * self->tuning.integral_s);
}

bool ramp_init(ramp *self, double cycle_s)
{
    *self = (ramp){.cycle_s = cycle_s};
    return is_positive(cycle_s);
}

void ramp_start(ramp *self, double from, double to, double duration_s)
{
    self->from = from;
    self->to = to;
    self->duration_s = duration_s;
    self->elapsed_s = 0;
}

double ramp_update(ramp *self)
{
    self->elapsed_s += self->cycle_s;
    if (self->elapsed_s >= self->duration_s) {
        return self->to;
    }
    return self->from + (self->to - self->from) * self->elapsed_s / self->duration_s;
}

bool transfer_init(transfer *self, double low, double high, double cycle_s)
{
    if (!is_positive(high - low) || !integral_init(&self->output, cycle_s)) {
        return false;
    }
    self->low = low;
    self->high = high;
    integral_reset(&self->output, low);
    return true;
}

double transfer_update(transfer *self, bool automatic, double x, double rate_per_s)
{
    const double wanted = automatic ? x : integral_update(&self->output, true, rate_per_s);
    const double y = limit(wanted, self->low, self->high);

    integral_reset(&self->output, y);
    return y;
}
