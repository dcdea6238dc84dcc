/* The axis that the motion blocks share. It runs one command at a time, and turns it into setpoints
 * with a trapezoidal velocity profile. Lengths are in any one unit, and rates are per second. */
#ifndef AXIS_H
#define AXIS_H

#include <plcbm/plcbm.h>

enum {
    MC_ERROR_PARAMETER = 2,
    MC_ERROR_LIMIT = 3,
    MC_ERROR_JERK = 4,
    MC_ERROR_NO_POWER = 5,
    MC_ERROR_DRIVE = 6,
    MC_ERROR_STOPPING = 7
};

/* For plcbm_error_text(). */
extern const plcbm_error_domain mc_errors;

typedef enum {
    mcPositive,
    mcNegative
} MC_Direction;

typedef enum {
    AXIS_HALT, /* Brakes at the limit, and gives way to any command. */
    AXIS_STOP, /* Brakes at `deceleration`, and gives way to no move. */
    AXIS_TO_POSITION,
    AXIS_TO_VELOCITY
} axis_goal;

typedef struct {
    axis_goal goal;
    double position, velocity, acceleration, deceleration, jerk;
    MC_Direction direction;
} axis_command;

/* Numbers the commands in the order of their arrival. Too wide ever to wrap. */
typedef uint64_t axis_ticket;

typedef struct {
    uint32_t cycle_us;
    double max_velocity;
    double max_acceleration; /* Limits deceleration too. A halt brakes at this rate. */
} axis_settings;

typedef struct {
    /* From the drive */
    bool drive_on, drive_fault;
    double actual_position;
    /* To the drive */
    bool power_request;
    double set_position, set_velocity;
    /* For the blocks to read */
    axis_ticket granted;    /* The command that has the axis. */
    plcbm_error_id failure; /* Why the axis gave that command up, if it did. */
    /* Private */
    axis_settings settings;
    axis_ticket newest;
    axis_command command;
    bool newest_is_stop;
    uint32_t holds;
} AXIS_REF;

/* False unless every setting is finite and above 0. A block's init then refuses the axis. */
bool axis_init(AXIS_REF *axis, axis_settings settings);

/* Once per scan, before the blocks. The axis changes hands only here, so all blocks see the change
 * in the same scan, in whatever order they are called. */
void axis_cycle(AXIS_REF *axis);

/* The rest is for the blocks. */

bool axis_is_initialised(const AXIS_REF *axis);

/* PLCBM_NO_ERROR, or why the axis cannot run the command. */
plcbm_error_id axis_check(const AXIS_REF *axis, const axis_command *command);

/* Takes a checked command, which the next cycle grants unless a newer one follows. */
axis_ticket axis_submit(AXIS_REF *axis, const axis_command *command);

/* Puts a checked command in the place of the ticket's. Does nothing if there is a newer ticket. */
void axis_amend(AXIS_REF *axis, axis_ticket ticket, const axis_command *command);

/* Stops the axis at its limit, unless a gentler AXIS_STOP follows, and shuts moves out until the
 * matching axis_release(). */
void axis_hold(AXIS_REF *axis);
void axis_release(AXIS_REF *axis);

/* True while no move may be submitted: the axis is held, or still braking from a stop. */
bool axis_is_stopping(const AXIS_REF *axis);

/* True when the setpoints, not the actual values, are at the command's goal. */
bool axis_has_reached(const AXIS_REF *axis, const axis_command *command);

#endif
