/* GRAVEL, after IEC 61131-3 Annex F.7: measures gravel from a silo into a bin, then loads a truck.
 *
 * The automatic control is a continuous block, enabled from ON until OFF, with two children wired
 * to its buttons. An error stops it until OFF is pressed. The silo alarm and the lamps are plain
 * functions outside it, so they work while it is off. */
#ifndef GRAVEL_H
#define GRAVEL_H

#include "helpers.h"

#include <plcbm/plcbm.h>

/* The thumbwheel's value is not BCD. */
#define GRAVEL_ERROR_SETPOINT UINT32_C(2)

/* What the display shows for more than 99 units. */
#define GRAVEL_OVER_RANGE UINT8_C(0xEE)

typedef struct {
    uint32_t unit_us;          /* How long the silo valve takes to pass one unit; not 0. */
    uint32_t run_in_us;        /* The conveyor runs this long before the bin opens, */
    uint32_t run_out_us;       /* and this long after it is empty. */
    uint32_t load_time_out_us; /* For run-in, dump and run-out together; 0 is none. */
    uint32_t blink_us;         /* A blinking lamp is on this long, then off as long; not 0. */
    uint32_t silence_us;       /* How long an acknowledgement silences the siren. */
} gravel_times;

/* Fills the bin while enabled, up to the setpoint. It measures by the time the valve is open. */
typedef struct {
    plcbm_lcon base;
    /* Inputs */
    uint64_t now_us;
    uint32_t unit_us;
    uint8_t setpoint_bcd;
    bool silo_empty;
    /* Outputs */
    bool valve;
    uint64_t open_us; /* Adds up over interrupted fills. The parent clears it. */
    /* Private */
    uint64_t measured_at_us;
} gravel_fill;

/* Runs the conveyor in, dumps the bin on it, and runs it out. */
typedef struct {
    plcbm_etrig_a_to base;
    /* Inputs */
    uint32_t run_in_us, run_out_us;
    bool bin_empty;
    /* Outputs */
    bool conveyor, valve;
    /* Private */
    on_delay run_in, run_out;
} gravel_load;

typedef struct {
    plcbm_lcon_c base; /* busy, error, error_id. gravel_call() sets enable. */
    /* Inputs */
    bool on_button, off_button;
    bool fill_button; /* Fills while it is held. */
    bool load_button; /* A press loads a filled bin. */
    bool jog_button;  /* Runs the conveyor while it is held and a truck is there. */
    bool siren_ack, lamp_test;
    bool truck_on_ramp, silo_empty, bin_empty;
    uint8_t setpoint_bcd;
    /* Outputs */
    bool silo_valve, bin_valve, conveyor;
    bool control_lamp, truck_lamp, conveyor_lamp, silo_lamp, siren;
    uint8_t level_bcd;
    /* Private */
    gravel_fill fill;
    gravel_load load;
    bool filled; /* From the end of a fill to the end of a load, even across OFF. */
    bool was_empty, was_acknowledged;
    uint64_t now_us, empty_since_us, silent_until_us;
    uint32_t blink_us, silence_us;
    plcbm_clock *clock;
} gravel;

/* False if `unit_us` or `blink_us` is 0, or the clock is unusable. */
bool gravel_init(gravel *self, const gravel_times *times, plcbm_clock *clock);

/* Once per scan. After a failed init it only shows PLCBM_ERROR_NOT_INITIALISED. */
void gravel_call(gravel *self);

#endif
