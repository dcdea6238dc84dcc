/** Testing a block: against a diagram, or against its invariants under random inputs.
 *
 *  A test gives true, or writes a report and gives false, so it fits any framework's assertion. */
#ifndef PLCBM_TESTKIT_RIG_H
#define PLCBM_TESTKIT_RIG_H

#include <plcbm/testkit/trace.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A test bench: a manual clock, a trace and your hooks. Embed it in a struct with your block and
 *  its plant, and reach that with PLCBM_SELF(). It takes about 150 kB and must not move. */
typedef struct plcbm_rig plcbm_rig;

/** What the rig needs to know. Only `set_up` is required. A scan is: `before`, `call`,
 *  `after`, record, `check`, `plant`, and the clock moves on by the period. */
typedef struct plcbm_rig_hooks {
    /** Makes the block and the plant as new, whatever ran before, and adds their rows to
     *  `rig->trace`. The first block added is the one under test. */
    void (*set_up)(plcbm_rig *rig);
    /** Frees what `set_up` took, before a shake sets up again. The last set-up is left to you. */
    void (*tear_down)(plcbm_rig *rig);
    /** Your program's work before the block's call, such as copying sensors to its inputs. */
    void (*before)(plcbm_rig *rig);
    /** Calls the block. The default is plcbm_call(). */
    void (*call)(plcbm_rig *rig);
    /** Takes the place of `call` at the end of a shake's run. The default is plcbm_stop(). */
    plcbm_result (*stop)(plcbm_rig *rig);
    /** Your program's work after the call, such as copying a value to a traced signal. */
    void (*after)(plcbm_rig *rig);
    /** The invariants: null if all hold, else a string literal that names the broken one. */
    const char *(*check)(plcbm_rig *rig);
    /** Moves the simulated plant on by one scan. */
    void (*plant)(plcbm_rig *rig);
} plcbm_rig_hooks;

struct plcbm_rig {
    plcbm_manual_clock time; /**< For the blocks. A time limit needs its `step_us` set. */
    plcbm_trace trace;       /**< The scans so far. */
    FILE *report;            /**< Where a failure is explained. Init sets stderr. */
    /* The rest is private. */
    const plcbm_rig_hooks *hooks;
    uint32_t buffer[32768];
};

/** Sets the clock to 0, empties the trace and runs `set_up`. `hooks` must outlive the rig. False if
 *  an argument is null, a row could not be added or no block was; every test on it then fails. */
bool plcbm_rig_init(plcbm_rig *rig, const plcbm_rig_hooks *hooks);

/** From `set_up`: adds an input of your own, which a diagram may drive and a shake does. */
bool plcbm_rig_bool_input(plcbm_rig *rig, const char *name, bool *input);

/** The same for a number from `least` to `most`. */
bool plcbm_rig_int_input(plcbm_rig *rig, const char *name, int32_t *input, int32_t least,
                         int32_t most);

/** The same for a real, which is driven with whole numbers. */
bool plcbm_rig_real_input(plcbm_rig *rig, const char *name, double *input, int32_t least,
                          int32_t most);

/** Runs one scan with the inputs as they are. False, with a report, if an invariant breaks. */
bool plcbm_rig_scan(plcbm_rig *rig, uint32_t period_us);

/** Runs a diagram, from wherever the rig is now. Each line of `inputs` and `expected` is a row's
 *  name, spaces, and a character per scan:
 *
 *      .     don't care; as an input, leave it as it is
 *      _ #   low and high; for a number, 0 and (as expected only) anything else
 *      0-9   that value
 *      state: _ dormant, s starting, e executing, a aborting, c cleaning, r resetting,
 *             D done, E error, A aborted
 *
 *  An action's row is high in the scans in which it runs. Among the inputs, a high makes it fail as
 *  a shake does, if it runs in that scan.
 *
 *  `inputs` may be "". False on a mismatch or a broken invariant; and, before any scan runs, on an
 *  unknown or repeated name, an output among the inputs, rows of unequal length, a stray character,
 *  or nothing to expect. */
bool plcbm_rig_expect(plcbm_rig *rig, uint32_t period_us, const char *inputs, const char *expected);

/** Runs the inputs of a diagram and expects nothing but the invariants: to lead up to a test. */
bool plcbm_rig_play(plcbm_rig *rig, uint32_t period_us, const char *inputs);

/** How hard to shake. Only `seed` may be 0. */
typedef struct plcbm_shake_plan {
    uint32_t seed;       /**< Of the first run; each later run takes the next number. */
    uint32_t runs;       /**< How many sequences, each on a new set-up. */
    uint32_t scans;      /**< The longest sequence. */
    uint32_t period_us;  /**< The scan period. */
    uint32_t stop_scans; /**< The most that the stop after a sequence may take, in scans. */
} plcbm_shake_plan;

/** Drives the block's start and `abort` pins and your inputs at random, makes the clock jump, and
 *  fails actions of any traced block with PLCBM_ERROR_INJECTED after they have run (cleanup and
 *  reset only as they complete). Then it stops the block, which must become dormant and leave no
 *  traced block busy. Each level of blocks can add a scan to that, in which its outcome shows.
 *
 *  A failure is shrunk to a short sequence, reported with its diagram and seed, and left in
 *  `rig->trace`. The same plan gives the same sequences on every platform. Uses the heap. */
bool plcbm_rig_shake(plcbm_rig *rig, const plcbm_shake_plan *plan);

#ifdef __cplusplus
}
#endif

#endif
