/* AGV, after IEC 61131-3 Annex F.8: a vehicle that goes from left to right and back, once or twice.
 *
 * The two buttons together are `execute`, so the standard handshake is the lock against repeats:
 * the outcome holds, and nothing starts, until both have been released. */
#ifndef AGV_H
#define AGV_H

#include <plcbm/plcbm.h>

/* Both limit switches are pressed, so one of them is faulty. */
#define AGV_ERROR_BOTH_LIMITS UINT32_C(2)

/* One cycle: to the right from wherever the vehicle stands, then home to the left. */
typedef struct {
    plcbm_etrig_to base;
    bool at_left, at_right; /* Inputs. */
    bool forward, reverse;  /* Outputs. */
} agv_cycle;

typedef struct {
    plcbm_etrig_a base; /* abort; busy, done, error, aborted, error_id. agv_call() sets execute. */
    /* Inputs */
    bool single_button;
    bool double_button; /* Also turns a single cycle that is under way into a double one. */
    bool at_left, at_right;
    /* Outputs */
    bool forward, reverse;
    /* Private */
    agv_cycle cycle;
    uint32_t cycles_wanted, cycles_done;
} agv;

/* `cycle_time_out_us` applies to each cycle; 0 is none. False if the clock is unusable. */
bool agv_init(agv *self, uint32_t cycle_time_out_us, plcbm_clock *clock);

/* Once per scan. */
void agv_call(agv *self);

#endif
