/* The analog functions of IEC 61131-3 Annex F.6. Each computes what the Annex's listing does, but
 * for the departures that its comment names and two that all share: values are doubles, and a
 * function's init, reset or start stands for the Annex's call with RUN low, so that parameters are
 * checked once.
 *
 * None has a handshake, so none is a block. Call an update once per sample: x[k] is its input in
 * sample k, y[k] its result, and T the sampling period `cycle_s`. An init gives false, and must not
 * be followed by an update, if a parameter is not finite or is outside its stated range. */
#ifndef ANALOG_H
#define ANALOG_H

#include <stdbool.h>
#include <stdint.h>

#define ANALOG_MAX_SAMPLES 127U
#define DIFFEQ_MAX_ORDER 4U

/* LAG1: tau dy/dt + y = x, by the backward difference:
 *     y[k] = y[k-1] + T / (T + tau) (x[k] - y[k-1])
 * tau and T are above 0, and y starts from `initial`. */
typedef struct {
    double weight, y;
} lag1;

bool lag1_init(lag1 *self, double tau_s, double cycle_s, double initial);
double lag1_update(lag1 *self, double x);

/* DELAY: y[k] = x[k-n], for n from 0 to ANALOG_MAX_SAMPLES. Earlier inputs count as `initial`. */
typedef struct {
    double x[ANALOG_MAX_SAMPLES + 1];
    uint32_t n;
} delay;

bool delay_init(delay *self, uint32_t n, double initial);
double delay_update(delay *self, double x);

/* AVERAGE: y[k] = (x[k] + ... + x[k-n+1]) / n, for n from 1 to ANALOG_MAX_SAMPLES. Earlier inputs
 * count as `initial`.
 *
 * Departure: this is the running average of the Annex's prose. Its listing never adds the new input
 * to the sum, and so answers a step with 1 / n of it. */
typedef struct {
    delay window;
} average;

bool average_init(average *self, uint32_t n, double initial);
double average_update(average *self, double x);

/* DIFFEQ: y[k] = b[0] x[k] + b[1] x[k-1] + ... + a[0] y[k-1] + a[1] y[k-2] + ...
 * Earlier inputs and results count as 0.
 *
 * Departures: the order is at most 4, not 127, since every term is computed in every sample. And
 * a[0] weighs y[k-1]; the listing's first coefficient weighs y[k-2], so it cannot model a lag. */
typedef struct {
    double b[DIFFEQ_MAX_ORDER + 1];
    double a[DIFFEQ_MAX_ORDER];
} diffeq_terms;

typedef struct {
    diffeq_terms terms;
    double x[DIFFEQ_MAX_ORDER + 1];
    double y[DIFFEQ_MAX_ORDER];
} diffeq;

bool diffeq_init(diffeq *self, const diffeq_terms *terms);
double diffeq_update(diffeq *self, double x);

/* INTEGRAL, by the rectangle rule: y[k] = y[k-1] + T x[k] while `run`, else y[k-1]. T is above 0,
 * and y starts from 0. The Annex's R1 and X0 are integral_reset(), in place of an update; its Q,
 * which is just NOT R1, is left out. */
typedef struct {
    double cycle_s, y;
} integral;

bool integral_init(integral *self, double cycle_s);
void integral_reset(integral *self, double y);
double integral_update(integral *self, bool run, double x);

/* DERIVATIVE, as the slope of the line that best fits four samples:
 *     y[k] = (3 x[k] + x[k-1] - x[k-2] - 3 x[k-3]) / (10 T)
 * T is above 0. Earlier inputs count as 0, or after derivative_reset() as its x. */
typedef struct {
    double cycle_s, x[3];
} derivative;

bool derivative_init(derivative *self, double cycle_s);
void derivative_reset(derivative *self, double x);
double derivative_update(derivative *self, double x);

/* HYSTERESIS: true if x1 > x2 + eps, false if x1 < x2 - eps, else `state`, its last result. */
bool hysteresis(bool state, double x1, double x2, double eps);

/* ANALOG_LIMITS. The Annex's names are on the right. */
typedef struct {
    double high_signal;   /* HS */
    double high_measured; /* HM */
    double high_alarm;    /* HA */
    double high_warning;  /* HW */
    double nominal;       /* NV */
    double low_warning;   /* LW */
    double low_alarm;     /* LA */
    double low_measured;  /* LM */
    double low_signal;    /* LS */
    double hysteresis;    /* EPS */
} analog_limits;

/* True if all are finite, LS <= LM <= LA <= LW <= NV <= HW <= HA <= HM <= HS, and EPS >= 0. */
bool analog_limits_valid(const analog_limits *limits);

/* A reading on a threshold is not beyond it. A threshold and EPS are added as doubles. */
typedef struct {
    bool signal_error; /* x is outside LS..HS, or is not a number. */
    bool out_of_range; /* x is outside LM..HM. */
    bool high_alarm;   /* From x > HA until x < HA - EPS. */
    bool high_warning; /* From x > HW until x < HW - EPS. */
    bool low_warning;  /* From x < LW until x > LW + EPS. */
    bool low_alarm;    /* From x < LA until x > LA + EPS. */
} analog_status;

/* ANALOG_MONITOR: the status that follows `last`, which is all false at first. The alarms and
 * warnings switch as the Annex's LIMITS_ALARM does.
 *
 * The rest is this example's own, and may depart from the Annex's diagram. A signal in error says
 * nothing about the process, so the other five flags then keep their values. The two ranges have no
 * hysteresis, since their ends are valid readings, such as an empty tank's. */
analog_status analog_monitor(analog_status last, const analog_limits *limits, double x);

/* PID, in the standard form, on the error e = setpoint - measurement:
 *     y = gain (e + INTEGRAL(e) / integral_s + derivative_s DERIVATIVE(e))
 * limited to low..high. Against wind-up, the integral holds when y reaches a limit even with the
 * last sample's integral, and e would drive it further. gain, integral_s and T are above 0,
 * derivative_s is at least 0, and low is below high.
 *
 * Departures: the Annex has no limits, but a valve does. Its error is measurement - setpoint, which
 * would take a negative gain to fill a tank. Its manual mode gives gain * X0, a bump unless the
 * gain is 1, where pid_track() gives y itself. */
typedef struct {
    double gain, integral_s, derivative_s;
} pid_tuning;

typedef struct {
    pid_tuning tuning;
    double low, high;
    integral sum;
    derivative slope;
} pid;

bool pid_init(pid *self, const pid_tuning *tuning, double low, double high, double cycle_s);
double pid_update(pid *self, double error);

/* In place of an update while something else drives the output: sets the integral so that
 * gain (e + INTEGRAL(e) / integral_s) = y, from where the next update carries on. */
void pid_track(pid *self, double error, double y);

/* RAMP: y = from + (to - from) min(t / duration, 1), where t = k T in the k-th update since
 * ramp_start(). A duration of 0 is a step. T is above 0, and y is 0 until the first start.
 *
 * Departures: the Annex's first sample is at t = 0, which would stall a ramp that is started anew
 * in every sample. `to` and the duration are taken at the start, since changing them on the way
 * makes y jump. There is no BUSY: y says as much. */
typedef struct {
    double cycle_s, from, to, duration_s, elapsed_s;
} ramp;

bool ramp_init(ramp *self, double cycle_s);
void ramp_start(ramp *self, double from, double to, double duration_s);
double ramp_update(ramp *self);

/* TRANSFER, a manual station: y[k] = x[k] in automatic, and y[k-1] + T rate[k] in manual, limited
 * to low..high. So manual begins wherever automatic left off; the way back is bumpless if the
 * source of x tracks y meanwhile. T is above 0, low is below high, and y starts from low.
 *
 * Departures: the limits, so that a held button cannot wind y past the valve's travel; and one
 * signed rate, which serves any set of buttons, for the Annex's four buttons and two rates. */
typedef struct {
    double low, high;
    integral output;
} transfer;

bool transfer_init(transfer *self, double low, double high, double cycle_s);
double transfer_update(transfer *self, bool automatic, double x, double rate_per_s);

#endif
