/* AGV, after IEC 61131-3 Annex F.8: a vehicle that goes from left to right and back, once or twice.
 *
 * The two buttons together are `execute`, so the standard handshake is the lock against repeats:
 * the outcome holds, and nothing starts, until both have been released.
 *
 * Departures from the Annex:
 * - An abort, a cycle's time-out, or both limit switches at once stop the vehicle.
 * - A step that is met as it begins takes no scan, so no motor drives into a pressed switch. */
#ifndef AGV_H
#define AGV_H

#include <plcbm/plcbm.h>

/* Both limit switches are pressed, so one of them is faulty. */
#define AGV_ERROR_BOTH_LIMITS UINT32_C(2)

typedef struct {
    plcbm_etrig_a base; /* abort; busy, done, error, aborted, error_id. agv_call() sets execute. */
    /* Inputs */
    bool single_button;
    bool double_button; /* Also turns a single cycle that is under way into a double one. */
    bool at_left, at_right;
    /* Outputs */
    bool forward, reverse;
    /* Private */
    plcbm_sequence sequence;
    struct {
        plcbm_etrig_to base;
        plcbm_sequence sequence;
    } cycle; /* To the right from wherever the vehicle stands, then home to the left. */
    bool is_double;
} agv;

/* `cycle_time_out_us` applies to each cycle; 0 is none. False if the clock is unusable. */
bool agv_init(agv *self, uint32_t cycle_time_out_us, plcbm_clock *clock);

/* Once per scan. */
void agv_call(agv *self);

#endif
