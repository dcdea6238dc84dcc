#include "axis.h"

#include <math.h>

/* A distance below this is rounding error. */
#define RESOLUTION 1e-9

static const plcbm_error_entry errors[] = {
    {MC_ERROR_PARAMETER, "a parameter is not valid"},
    {MC_ERROR_LIMIT, "a parameter exceeds the limits of the axis"},
    {MC_ERROR_JERK, "the axis cannot limit jerk"},
    {MC_ERROR_NO_POWER, "the axis has no power"},
    {MC_ERROR_DRIVE, "the drive has a fault"},
    {MC_ERROR_STOPPING, "MC_Stop holds the axis"},
};
const plcbm_error_domain mc_errors = {errors, sizeof(errors) / sizeof(errors[0])};

static bool is_positive(double value)
{
    return isfinite(value) && value > 0;
}

bool axis_init(AXIS_REF *axis, axis_settings settings)
{
    *axis = (AXIS_REF){0};
    if (is_positive(settings.max_velocity) && is_positive(settings.max_acceleration)) {
        axis->settings = settings;
    }
    return axis_is_initialised(axis);
}

bool axis_is_initialised(const AXIS_REF *axis)
{
    return axis != NULL && axis->settings.cycle_us != 0;
}

plcbm_error_id axis_check(const AXIS_REF *axis, const axis_command *command)
{
    const bool goal_is_valid =
        command->goal == AXIS_TO_POSITION
            ? isfinite(command->position) && command->velocity != 0
            : command->direction == mcPositive || command->direction == mcNegative;

    if (!goal_is_valid || !isfinite(command->velocity) || !is_positive(command->acceleration) ||
        !is_positive(command->deceleration)) {
        return MC_ERROR_PARAMETER;
    }
    if (command->jerk != 0) {
        return is_positive(command->jerk) ? MC_ERROR_JERK : MC_ERROR_PARAMETER;
    }
    if (fabs(command->velocity) > axis->settings.max_velocity ||
        fmax(command->acceleration, command->deceleration) > axis->settings.max_acceleration) {
        return MC_ERROR_LIMIT;
    }
    return PLCBM_NO_ERROR;
}

axis_ticket axis_submit(AXIS_REF *axis, const axis_command *command)
{
    axis->command = *command;
    axis->newest_is_stop = command->goal == AXIS_STOP;
    return ++axis->newest;
}

void axis_amend(AXIS_REF *axis, axis_ticket ticket, const axis_command *command)
{
    if (ticket == axis->newest) {
        axis->command = *command;
    }
}

void axis_hold(AXIS_REF *axis)
{
    const axis_command stop = {.goal = AXIS_STOP, .deceleration = axis->settings.max_acceleration};

    axis->holds++;
    (void)axis_submit(axis, &stop);
}

void axis_release(AXIS_REF *axis)
{
    axis->holds--;
}

bool axis_is_stopping(const AXIS_REF *axis)
{
    return axis->holds > 0 || (axis->newest_is_stop && axis->set_velocity != 0);
}

static double signed_velocity(const axis_command *command)
{
    return command->direction == mcNegative ? -command->velocity : command->velocity;
}

/* Exact comparisons serve, since each ramp ends by assigning its goal. */
bool axis_has_reached(const AXIS_REF *axis, const axis_command *command)
{
    if (command->goal == AXIS_TO_POSITION) {
        return axis->set_position == command->position && axis->set_velocity == 0;
    }
    return axis->set_velocity == signed_velocity(command);
}

/* The speed for this cycle from which braking ends exactly after `distance`. The familiar
 * sqrt(2 * deceleration * distance) would overshoot, because speed falls in whole cycles. */
static double braking_speed(double distance, double deceleration, double cycle_s)
{
    const double in_one_cycle = distance / cycle_s;
    const double step = deceleration * cycle_s;
    const double later_cycles = floor((sqrt(1 + 8 * in_one_cycle / step) - 1) / 2);

    return in_one_cycle / (later_cycles + 1) + step * later_cycles / 2;
}

/* A reversal brakes to rest first, so that each of the two rates applies to its own part. */
static double ramp(double velocity, double wanted, double step_up, double step_down)
{
    const double goal = velocity * wanted < 0 ? 0 : wanted;
    const double step = fabs(goal) > fabs(velocity) ? step_up : step_down;

    return fabs(goal - velocity) <= step ? goal : velocity + copysign(step, goal - velocity);
}

static double next_velocity(const AXIS_REF *axis, double cycle_s)
{
    const axis_command *const command = &axis->command;
    double wanted = signed_velocity(command);

    if (command->goal == AXIS_HALT || axis->failure != PLCBM_NO_ERROR) {
        return ramp(axis->set_velocity, 0, 0, axis->settings.max_acceleration * cycle_s);
    }
    if (command->goal == AXIS_TO_POSITION) {
        const double distance = command->position - axis->set_position;
        const double limit = braking_speed(fabs(distance), command->deceleration, cycle_s);
        wanted = copysign(fmin(fabs(wanted), limit), distance);
    }
    return ramp(axis->set_velocity, wanted, command->acceleration * cycle_s,
                command->deceleration * cycle_s);
}

void axis_cycle(AXIS_REF *axis)
{
    const double cycle_s = axis->settings.cycle_us / 1e6;

    if (axis->granted != axis->newest) {
        axis->granted = axis->newest;
        axis->failure = PLCBM_NO_ERROR;
    }
    if (axis->drive_fault || !axis->drive_on || !axis->power_request) {
        /* The failure stays and the setpoint follows the axis, so that nothing moves when power
         * returns. */
        axis->failure = axis->drive_fault ? MC_ERROR_DRIVE : MC_ERROR_NO_POWER;
        axis->set_position = axis->actual_position;
        axis->set_velocity = 0;
        return;
    }
    axis->set_velocity = next_velocity(axis, cycle_s);
    axis->set_position += axis->set_velocity * cycle_s;
    if (axis->command.goal == AXIS_TO_POSITION &&
        fabs(axis->command.position - axis->set_position) < RESOLUTION) {
        axis->set_position = axis->command.position;
    }
}
