/* The actions that a sequence gives its owner. They run the user's own, and see to the children
 * around them, also in the states for which the user wrote none. */
#include "step.h"
#include "timer.h"

/* Once per call of the owner, whichever of its actions comes first. Gives the parts' roles. */
static uint8_t begin_call(plcbm_sequence *s)
{
    const bool is_new = ((s->owner->call & PARTS_TIDIED) == 0U) && !s->is_same_call;

    s->owner->call |= PARTS_TIDIED;
    s->is_same_call = false;
    return plcbm_private_tidy(s, is_new ? (CALLED | WAS_RESET) : 0U);
}

/* Ends the current step. The next action's steps begin at its first. */
static void rewind_steps(plcbm_sequence *s)
{
    plcbm_private_leave_step(s, ENDED);
    s->place = 0U;
}

INLINE void before_steps(plcbm_sequence *s, uint8_t roles)
{
    s->cursor = 0U;
    s->facts = 0U;
    s->mode = SEEKING;
    const bool settled = ((roles & (KEPT | LEAVING)) == 0U) || plcbm_private_tend(s);

    if (s->failure != PLCBM_NO_ERROR) {
        s->mode = PASSED;
        plcbm_private_leave_step(s, ENDED);
    } else if (!settled && (s->stage < HELD)) {
        /* A step that has begun goes on, although a child that it dropped is still stopping. */
        s->mode = PASSED;
    } else if (s->stage == JUMPING) {
        s->mode = SEARCHING;
    } else if (s->place == 0U) {
        s->mode = READY;
    } else {
        /* The step at `place` is looked for, even if it has ended, to see that it is there. */
    }
}

/* Judges the step that the action has left open, or holds the one that it has not reached. True if
 * that step has failed. */
INLINE bool ends_in_a_failed_step(plcbm_sequence *s)
{
    if (s->mode == OPEN) {
        plcbm_private_close_step(s);
        return (s->facts & HAS_FAILED) != 0U;
    }
    if ((s->mode == SEEKING) && (s->stage == ACTIVE)) {
        plcbm_private_leave_step(s, HELD);
    }
    return false;
}

/* Gives the action's result, or in its place the sequence's failure. */
INLINE plcbm_result after_steps(plcbm_sequence *s, plcbm_result result)
{
    const plcbm_error_id code = plcbm_result_error(result);
    bool goes_on = false;

    if (code == PLCBM_NO_ERROR) {
        /* A failed step goes on to its retry or its handler, also from an action that completes. */
        goes_on = ends_in_a_failed_step(s) || plcbm_is_pending(result);
    } else if ((s->facts & FAILURE_TOLD) != 0U) {
        s->failure = code;
    } else {
        plcbm_private_fail_here(s, NULL, code);
    }
    s->mode = OUTSIDE;
    if (goes_on && (s->failure == PLCBM_NO_ERROR)) {
        return plcbm_pending();
    }
    rewind_steps(s);
    const plcbm_error_id failure = s->failure;
    s->failure = PLCBM_NO_ERROR;
    return (failure != PLCBM_NO_ERROR) ? failure_with(failure) : plcbm_complete();
}

/* A copy of the owner still leads to the original's sequence, and must not move its children. */
INLINE bool is_a_copy(const plcbm_sequence *s, const plcbm_fb *fb)
{
    return fb != s->owner;
}

static plcbm_result run_steps(plcbm_sequence *s, plcbm_fb *fb, plcbm_result (*action)(plcbm_fb *fb))
{
    if (is_a_copy(s, fb)) {
        return failure_with(PLCBM_ERROR_CORRUPT);
    }
    before_steps(s, begin_call(s));
    return after_steps(s, (action != NULL) ? action(fb) : plcbm_complete());
}

static plcbm_result on_start_steps(plcbm_fb *fb)
{
    plcbm_sequence *const s = sequence_of(fb);

    return run_steps(s, fb, s->link.inner->start_action);
}

static plcbm_result on_cyclic_steps(plcbm_fb *fb)
{
    plcbm_sequence *const s = sequence_of(fb);

    return run_steps(s, fb, s->link.inner->cyclic_action);
}

/* The owner's abort or its time-out has cut the step short. */
static void interrupt(plcbm_sequence *s)
{
    (void)begin_call(s);
    plcbm_private_locate(s, plcbm_private_awaited(s), s->owner->cause, &s->ended_at);
    rewind_steps(s);
}

static plcbm_result on_abort_steps(plcbm_fb *fb)
{
    plcbm_sequence *const s = sequence_of(fb);

    if ((fb->state == ((uint8_t)PLCBM_STATE_ABORTING | FIRST_RUN)) && !is_a_copy(s, fb)) {
        interrupt(s);
    }
    return run_steps(s, fb, s->link.inner->abort_action);
}

static plcbm_result on_cleanup_steps(plcbm_fb *fb)
{
    plcbm_sequence *const s = sequence_of(fb);

    if (is_a_copy(s, fb)) {
        return plcbm_complete();
    }
    /* Every other failure has come through after_steps(), and has its place already. */
    if ((fb->cause != PLCBM_NO_ERROR) && (s->ended_at.error_id == PLCBM_NO_ERROR)) {
        interrupt(s);
    }
    if (s->has_cleaned) {
        (void)begin_call(s);
    } else {
        const plcbm_result result = run_steps(s, fb, s->link.inner->cleanup_action);
        s->has_cleaned = !plcbm_is_pending(result);
        s->failure = plcbm_result_error(result);
    }
    plcbm_private_pass_on_failure(s);
    while (s->has_cleaned && plcbm_private_tend(s)) {
        if (!plcbm_private_release_newest(s)) {
            return plcbm_complete();
        }
    }
    return plcbm_pending();
}

static void on_exit_without_steps(plcbm_fb *fb)
{
    plcbm_sequence *const s = sequence_of(fb);

    s->link.inner->exit_action(fb);
    plcbm_private_pass_on_failure(s);
}

static plcbm_result on_reset_without_steps(plcbm_fb *fb)
{
    plcbm_sequence *const s = sequence_of(fb);
    plcbm_result result = s->link.inner->reset_action(fb);

    if (s->failure != PLCBM_NO_ERROR) {
        result = failure_with(s->failure);
        s->failure = PLCBM_NO_ERROR;
    }
    if (plcbm_result_error(result) > PLCBM_ERROR_TIME_OUT) {
        /* The block will show this code, which arose in no step. */
        s->ended_at = (plcbm_progress){.error_id = plcbm_result_error(result)};
    }
    return result;
}

/* Readies the sequence for an operation. A slip from outside any action stays, to fail it. */
static void make_new(plcbm_sequence *s)
{
    const plcbm_vtable *const inner = s->link.inner;
    plcbm_vtable *const actions = &s->link.actions;

    /* For each operation, since a runtime may have rewritten the user's table. */
    actions->start_action = (inner->start_action != NULL) ? on_start_steps : NULL;
    actions->exit_action = (inner->exit_action != NULL) ? on_exit_without_steps : NULL;
    actions->reset_action = (inner->reset_action != NULL) ? on_reset_without_steps : NULL;
    s->taker = s->owner->late_error;
    s->step = NULL;
    s->time_us = 0U;
    s->has_cleaned = false;
    s->last_failure = (plcbm_progress){0};
    s->ended_at = s->last_failure;
}

static void on_sample_without_steps(plcbm_fb *fb)
{
    plcbm_sequence *const s = sequence_of(fb);

    if (!is_a_copy(s, fb)) {
        make_new(s);
    }
    if (s->link.inner->sample_action != NULL) {
        s->link.inner->sample_action(fb);
    }
}

bool plcbm_sequence_init(plcbm_sequence *sequence, plcbm_fb *owner, plcbm_clock *clock)
{
    if ((sequence == NULL) || !is_a_clock(clock) ||
        (plcbm_state_of(owner) != PLCBM_STATE_DORMANT) || has_flag(owner, HAS_SEQUENCE)) {
        return false;
    }
    *sequence = (plcbm_sequence){
        .link.actions.sample_action = on_sample_without_steps,
        /* Until make_new() the machine asks only whether there is one. */
        .link.actions.start_action = owner->actions->start_action,
        .link.actions.cyclic_action = on_cyclic_steps,
        .link.actions.abort_action = on_abort_steps,
        .link.actions.cleanup_action = on_cleanup_steps,
        .link.inner = owner->actions,
        .self = sequence,
        .owner = owner,
        .clock = clock,
    };
    owner->actions = &sequence->link.actions;
    owner->flags |= HAS_SEQUENCE;
    return true;
}
