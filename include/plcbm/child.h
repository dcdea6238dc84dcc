/** Running and stopping whole blocks, from a parent's action or from a runtime.
 *
 *  Each function calls a block at most once, in place of its ordinary call for that scan; a child
 *  that no action runs or stops is frozen, with its outputs as they were. A block that cannot run
 *  fails with PLCBM_ERROR_NOT_INITIALISED or _CORRUPT. From the block's own action they leave it
 *  alone and fail with PLCBM_ERROR_WRONG_STATE.
 *
 *  For a parent, the steps of sequence.h do all this, and stop the children by themselves. */
#ifndef PLCBM_CHILD_H
#define PLCBM_CHILD_H

#include <plcbm/block.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Drives one whole handshake. Pending until the child has an outcome, which it gives exactly once,
 *  while the child's outputs are still valid: complete, failed with the child's code, or failed
 *  with PLCBM_ERROR_ABORTED. It then lowers start and `abort`.
 *
 *  An outcome that the child already holds belongs to an earlier operation: the child is reset and
 *  begins a new one, in the same call if the reset completes. A child in mid-operation is
 *  continued, so a parent must stop its children in `cleanup_action`. If that operation was being
 *  stopped, or `abort` is up, the outcome is PLCBM_ERROR_ABORTED. Do not also call the child: an
 *  outcome that shows in that call counts as an earlier one, and is lost. */
plcbm_result plcbm_run(plcbm_fb *child);

/** plcbm_run() for several different children side by side, called in list order. One that is done
 *  waits, with its outputs valid, until all are; the first failure ends the run at once and leaves
 *  the others to `cleanup_action`. Pass the same list until it ends. To end it sooner, stop every
 *  child in the list: one that is done and not stopped still counts as done in the next. */
plcbm_result plcbm_run_all(plcbm_fb *const children[], size_t count);

/** Brings any variant from any state to Dormant, through its abort, cleanup and reset actions, and
 *  leaves start and `abort` low. On a dormant block it is complete at once and runs no action.
 *
 *  Pending until the block is dormant, even if an abort or cleanup action fails on the way; it then
 *  fails with that code. An error from before the stop does not count. Only a failed reset makes it
 *  fail early, with the reset's code; calling it again begins a new stop, which retries.
 *
 *  An `aborted` or `error` that the stop causes shows for one call, which adds a scan. */
plcbm_result plcbm_stop(plcbm_fb *fb);

/** plcbm_stop() for several different blocks side by side, called in list order. Pending until each
 *  is dormant or has failed its reset, so that none is stranded; then the first failure in the
 *  list, or complete. Pass the same list until it ends. If you leave off sooner, a block that has
 *  come to rest keeps its failure for the next stop, unless it begins an operation first. */
plcbm_result plcbm_stop_all(plcbm_fb *const blocks[], size_t count);

#ifndef __cplusplus
/** plcbm_run_all() with the list written in place: `return PLCBM_RUN_ALL(&a.fb, &b.fb);` */
#define PLCBM_RUN_ALL(...) plcbm_run_all(PLCBM_PRIVATE_LIST(__VA_ARGS__))

/** The same for plcbm_stop_all(). */
#define PLCBM_STOP_ALL(...) plcbm_stop_all(PLCBM_PRIVATE_LIST(__VA_ARGS__))

/* Private. */
#define PLCBM_PRIVATE_LIST(...) \
    (plcbm_fb *const[]){__VA_ARGS__}, sizeof((plcbm_fb *const[]){__VA_ARGS__}) / sizeof(plcbm_fb *)
#endif

#ifdef __cplusplus
}
#endif

#endif
