/* Four PLCopen Motion blocks. Each is an interface, with that standard's names and rules, over a
 * private base block.
 *
 * Init clears every pin. It returns false if the axis is null or not initialised, and calls then
 * give Error with PLCBM_ERROR_NOT_INITIALISED. In every scan call axis_cycle(), then each block.
 *
 * The pins of the two moves:
 *
 * Execute           Its rise takes the parameters and commands the axis. A rise while Busy replaces
 *                   the command, and nothing is reported for the old one.
 * ContinuousUpdate  If it is up as Execute rises, changed parameters apply until it falls.
 * Acceleration, Deceleration
 *                   Above 0.
 * Jerk              0, for no limit. The axis cannot keep to any other value, so that is an error.
 * Active            The block has the axis: from the scan after Execute rises.
 * CommandAborted    A newer command took the axis.
 * Error, ErrorID    See mc_errors. If the block had the axis, the axis halts; another block's move
 *                   goes on. A rise of Execute while MC_Stop holds the axis is such an error, and
 *                   the move does not start later by itself. */
#ifndef MOTION_H
#define MOTION_H

#include "axis.h"

/* Private: the inner block of MC_Power. */
typedef struct {
    plcbm_lcon_c base;
    AXIS_REF *axis;
} power_core;

/* Private: the inner block of both moves and of MC_Stop. */
typedef struct {
    plcbm_etrig_a base;
    AXIS_REF *axis;
    axis_command input, command;
    axis_ticket ticket;
    bool continuous_update, updating;
} motion_core;

/* Keeps the drive switched on while Enable is up. An axis has one of these. */
typedef struct {
    /* Inputs */
    bool Enable;
    /* Outputs */
    bool Status; /* The drive is on. */
    bool Valid, Busy;
    bool Error; /* Clears with its cause. Power then returns, but no move resumes. */
    plcbm_error_id ErrorID;
    /* Private */
    power_core core;
} MC_Power;

bool MC_Power_init(MC_Power *self, AXIS_REF *Axis);
void MC_Power_call(MC_Power *self);

/* Moves to a position, and comes to rest there. */
typedef struct {
    /* Inputs */
    bool Execute, ContinuousUpdate;
    double Position;
    double Velocity; /* The top speed: not 0, and of either sign. Position decides the way. */
    double Acceleration, Deceleration, Jerk;
    /* Outputs */
    bool Done, Busy, Active, CommandAborted, Error;
    plcbm_error_id ErrorID;
    /* Private */
    motion_core core;
} MC_MoveAbsolute;

bool MC_MoveAbsolute_init(MC_MoveAbsolute *self, AXIS_REF *Axis);
void MC_MoveAbsolute_call(MC_MoveAbsolute *self);

/* Runs at a velocity until another command or an error ends it. */
typedef struct {
    /* Inputs */
    bool Execute, ContinuousUpdate;
    double Velocity, Acceleration, Deceleration, Jerk;
    MC_Direction Direction; /* mcNegative turns the sign of Velocity round. */
    /* Outputs */
    bool InVelocity, Busy, Active, CommandAborted, Error;
    plcbm_error_id ErrorID;
    /* Private */
    motion_core core;
} MC_MoveVelocity;

bool MC_MoveVelocity_init(MC_MoveVelocity *self, AXIS_REF *Axis);
void MC_MoveVelocity_call(MC_MoveVelocity *self);

/* Brakes the axis to rest, and aborts the move that had it. No move starts from the call in which
 * Execute rises until Execute is low and the axis is at rest: it gets MC_ERROR_STOPPING.
 *
 * That holds whatever the outcome, so that a stop which fails never lets the axis run. A bad
 * Deceleration or Jerk is an error, and the axis brakes at its limit. A lack of power is an error
 * too, as it is for a move. An axis may have several of these, and is free when all have let go.
 * Init does not let go, so initialise the block together with its axis. */
typedef struct {
    /* Inputs */
    bool Execute;
    double Deceleration, Jerk; /* As for a move. */
    /* Outputs */
    bool Done; /* The set velocity is 0. */
    bool Busy;
    bool Active;         /* As for a move, but it stays up beside Done while Execute does. */
    bool CommandAborted; /* Another MC_Stop took the braking over. */
    bool Error;
    plcbm_error_id ErrorID;
    /* Private */
    motion_core core;
    bool holding;
} MC_Stop;

bool MC_Stop_init(MC_Stop *self, AXIS_REF *Axis);
void MC_Stop_call(MC_Stop *self);

#endif
