/* What a sequence remembers, and its record of where it is and where it failed.
 *
 * The code of sequences is in layers: progress.c, parts.c, step.c, and on top clauses.c and
 * sequence.c. Each uses only those before it. */
#ifndef PLCBM_CORE_PROGRESS_H
#define PLCBM_CORE_PROGRESS_H

#include "chain.h"

#include <plcbm/sequence.h>

/* `stage`: what has become of the step at `place`. Places count from 1, so that before the first
 * step the sequence is ENDED at place 0. `time_us` is an ACTIVE step's start; at other stages the
 * step's time stands still, and this is how long it has lasted. */
#define ENDED 0U
#define RETRYING 1U
#define JUMPING 2U /* To `target`. */
#define HELD 3U
#define ACTIVE 4U

/* `facts`: what this run of the action has said of the current step. */
#define IS_NEW 0x01U
#define SOME_MET 0x02U
#define SOME_UNMET 0x04U
#define RACES 0x08U
#define IS_LATE 0x10U
#define BREAKS 0x20U
#define HAS_FAILED 0x40U   /* As `last_failure` says. */
#define FAILURE_TOLD 0x80U /* plcbm_sequence_result() has given `failure`. */

typedef plcbm_private_part part;

/* A part's `role`. */
#define GONE 0x20U    /* Let go. It stays to the end of the call, for the sake of its marks. */
#define OUTPUT 0x01U  /* Of the current step. */
#define RUN 0x02U     /* By the current step. */
#define KEPT 0x04U    /* Until it is released, or Cleaning ends. */
#define BROKEN 0x08U  /* Kept, and its failure is known. */
#define LEAVING 0x10U /* On its way to Dormant. */

/* A part's `marks`. The first two last for one call of the owner. */
#define CALLED 0x01U    /* Actions other than its reset may have run. */
#define WAS_RESET 0x02U /* Its reset action has run. */
#define NAMED 0x04U     /* By a clause, since the step's body began. */
#define AWAITED 0x08U   /* The step waits for it to be done. */

INLINE bool outranks(plcbm_error_id later, plcbm_error_id earlier)
{
    return root_cause(earlier, later) != earlier;
}

/* Of a block that has one. */
INLINE plcbm_sequence *sequence_of(const plcbm_fb *fb)
{
    return PLCBM_SELF(link_with(fb->actions), plcbm_sequence, link);
}

/* A child's `late_error` means nothing until a stop begins, which clears it. Until then it holds
 * this number, so a sequence knows if its child was stopped, or has since been taken by another.
 * The member's offset of 2 keeps it above PLCBM_ERROR_TIME_OUT, so it outlasts the child's
 * failures. */
INLINE plcbm_error_id token_of(const plcbm_sequence *s)
{
    return (plcbm_error_id)(uintptr_t)&s->facts;
}

uint64_t plcbm_private_step_time_us(const plcbm_sequence *s);

/* The first child that is waited for or slow to stop; null if there is none. */
const part *plcbm_private_awaited(const plcbm_sequence *s);

/* Fills `record` with the current step, and with `child` unless that is null. */
void plcbm_private_locate(const plcbm_sequence *s, const part *child, plcbm_error_id code,
                          plcbm_progress *record);

/* Notes a failure of the block, by the rule for two errors. The owner learns of it from `failure`,
 * when its action returns. */
void plcbm_private_fail_block(plcbm_sequence *s, const plcbm_progress *record);

/* The same, at the current step. */
void plcbm_private_fail_here(plcbm_sequence *s, const part *child, plcbm_error_id code);

/* In Cleaning, which a failure must not cut short: gives `failure` to the owner at once. */
void plcbm_private_pass_on_failure(plcbm_sequence *s);

#endif
