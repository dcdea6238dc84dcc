/* Holds the level of a tank that is filled through a valve and a long pipe. Levels and the valve
 * are in per cent. The block reads no clock: call it once every `cycle_s`.
 *
 * The pipe hides each move of the valve for a while, so the PID acts on a prediction of the level
 * (a Smith predictor): a model of the tank without the pipe, plus what that model has missed.
 *
 *     model     = DIFFEQ(valve)
 *     predicted = model + LAG1(AVERAGE(level - DELAY(model)))
 *     setpoint  = RAMP(target)
 *     valve     = TRANSFER(PID(setpoint - predicted), or the raise and lower buttons)
 *     status    = ANALOG_MONITOR(level)
 *
 * PID is built on INTEGRAL and DERIVATIVE, and ANALOG_MONITOR on HYSTERESIS.
 *
 * A change of mode does not move the valve. In manual the setpoint follows the prediction and the
 * PID follows the valve. Automatic ramps to the target from there, beginning a scan later, so
 * `setpoint_per_s` decides how briskly the valve then moves. The high alarm shuts the valve in
 * either mode, and when it clears the mode carries on from a shut valve. */
#ifndef LEVEL_LOOP_H
#define LEVEL_LOOP_H

#include "analog.h"

#include <plcbm/plcbm.h>

enum {
    LEVEL_ERROR_SETTINGS = 2,
    LEVEL_ERROR_TARGET,
    LEVEL_ERROR_SIGNAL,
    LEVEL_ERROR_MODEL
};

extern const plcbm_error_domain level_errors;

/* analog.h gives the ranges. The two rates are above 0. */
typedef struct {
    double cycle_s;
    analog_limits limits;
    diffeq_terms model;  /* From the last scan's valve to the level, without the pipe. Stable. */
    uint32_t pipe_scans; /* The dead time. */
    uint32_t wave_scans; /* The period of the waves on the surface, which AVERAGE cancels. */
    double filter_s;     /* LAG1's time constant: longer forgives a worse model. */
    pid_tuning tuning;
    double setpoint_per_s; /* How fast the setpoint goes to the target. */
    double manual_per_s;   /* How fast a button moves the valve. */
} level_settings;

typedef struct {
    plcbm_lcon_c base; /* enable; busy, error, error_id */

    /* Inputs */
    level_settings settings; /* Sampled as the block starts. */
    double level;            /* From the transmitter. */
    double target;           /* Between the two warning limits. Init sets the nominal value. */
    bool automatic;
    bool raise, lower; /* For manual. Together they cancel. */

    /* Outputs */
    double valve; /* 0 whenever the block is not busy. */
    double setpoint;
    bool controlling; /* The PID has the valve: automatic, and no high alarm. */
    analog_status status;

    /* Private */
    level_settings sampled;
    diffeq model;
    delay pipe;
    average waves;
    lag1 filter;
    ramp approach;
    pid controller;
    transfer station;
} level_loop;

bool level_loop_init(level_loop *self, const level_settings *settings);

#endif
