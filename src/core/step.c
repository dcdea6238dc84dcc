/* Finding the current step among an action's calls of plcbm_step(), and judging it. */
#include "step.h"
#include "timer.h"

void plcbm_private_leave_step(plcbm_sequence *s, uint8_t stage)
{
    s->time_us = plcbm_private_step_time_us(s);
    s->stage = stage;
    plcbm_private_let_go(s, (stage == HELD) ? SPARE_DONE : SPARE_NONE);
}

void plcbm_private_slip(plcbm_sequence *s, const part *child, plcbm_error_id code)
{
    plcbm_private_fail_here(s, child, code);
    /* An open step is left when it is judged, and one outside its action by the next call. */
    if ((s->mode != OPEN) && (s->mode != OUTSIDE)) {
        s->mode = PASSED;
        plcbm_private_leave_step(s, ENDED);
    }
}

plcbm_error_id plcbm_private_misplaced(plcbm_sequence *s)
{
    if ((s == NULL) || (s->self == NULL)) {
        return PLCBM_ERROR_NOT_INITIALISED;
    }
    if (s->self != s) {
        return PLCBM_ERROR_CORRUPT;
    }
    if (s->owner->actions != &s->link.actions) {
        return PLCBM_ERROR_NOT_INITIALISED; /* The owner's init has dropped it. */
    }
    plcbm_private_slip(s, NULL, PLCBM_ERROR_WRONG_STATE);
    return PLCBM_ERROR_WRONG_STATE;
}

void plcbm_private_fail_step(plcbm_sequence *s, const part *child, plcbm_error_id code)
{
    if (((s->facts & HAS_FAILED) == 0U) || outranks(code, s->last_failure.error_id)) {
        s->facts |= HAS_FAILED;
        plcbm_private_locate(s, child, code, &s->last_failure);
    }
}

/* The stage that the step's failure leads to. */
static uint8_t after_failure(plcbm_sequence *s)
{
    s->failed_tries++;
    if (s->failed_tries < s->tries) {
        return RETRYING;
    }
    if (s->on_failure != NULL) {
        s->target = s->on_failure;
        return JUMPING;
    }
    plcbm_private_fail_block(s, &s->last_failure);
    return ENDED;
}

INLINE bool is_met(uint8_t facts)
{
    return ((facts & SOME_MET) != 0U) && (((facts & SOME_UNMET) == 0U) || ((facts & RACES) != 0U));
}

void plcbm_private_close_step(plcbm_sequence *s)
{
    uint8_t stage = ENDED;

    s->mode = PASSED;
    if ((s->facts & (IS_LATE | HAS_FAILED)) == IS_LATE) {
        plcbm_private_fail_step(s, plcbm_private_awaited(s), PLCBM_ERROR_TIME_OUT);
    }
    if (s->failure != PLCBM_NO_ERROR) {
        /* The block has failed. */
    } else if ((s->facts & HAS_FAILED) != 0U) {
        stage = after_failure(s);
    } else if (((s->facts & BREAKS) != 0U) || is_met(s->facts)) {
        stage = (s->target != NULL) ? JUMPING : ENDED;
    } else {
        plcbm_private_let_go(s, SPARE_NAMED);
        return;
    }
    plcbm_private_leave_step(s, stage);
    if (plcbm_private_tend(s) && (stage == ENDED) && (s->failure == PLCBM_NO_ERROR)) {
        s->mode = READY;
    }
}

static bool is_same_name(const char *one, const char *other)
{
    if ((one == other) || (one == NULL)) {
        return one == other;
    }
    size_t i = 0U;
    while ((one[i] == other[i]) && (one[i] != '\0')) {
        i++;
    }
    return one[i] == other[i];
}

/* Opens the step at `place`. Unless it was held, a step that is not ACTIVE begins a try. */
static bool open_step(plcbm_sequence *s)
{
    if (s->stage != ACTIVE) {
        if (s->stage != HELD) {
            s->facts = IS_NEW;
            s->time_us = 0U;
        }
        s->time_us = time_since(s->time_us, plcbm_now_us(s->clock));
        s->stage = ACTIVE;
    }
    s->mode = OPEN;
    s->tries = 1U;
    s->target = NULL;
    s->on_failure = NULL;
    return true;
}

/* The action has come to the step at `place`. */
static bool reach_step(plcbm_sequence *s, const char *name)
{
    if (!is_same_name(name, s->step)) {
        plcbm_private_slip(s, NULL, PLCBM_ERROR_NO_SUCH_STEP);
        return false;
    }
    if (s->stage == ENDED) {
        s->mode = READY;
        return false;
    }
    return open_step(s);
}

bool plcbm_private_meet_step(plcbm_sequence *s, const char *name)
{
    if (s->mode == SEEKING) {
        return reach_step(s, name);
    }
    if (s->mode == OPEN) {
        plcbm_private_close_step(s);
    }
    if (s->mode == PASSED) {
        return false;
    }
    if ((s->mode != READY) && (s->mode != SEARCHING)) {
        (void)plcbm_private_misplaced(s);
        return false;
    }
    s->cursor++;
    if ((s->mode == SEARCHING) && !is_same_name(name, s->target)) {
        return false;
    }
    if (name == NULL) {
        plcbm_private_slip(s, NULL, PLCBM_ERROR_NO_SUCH_STEP);
        return false;
    }
    s->place = s->cursor;
    s->step = name;
    s->failed_tries = 0U;
    return open_step(s);
}

bool plcbm_step_is_new(const plcbm_sequence *sequence)
{
    return (sequence != NULL) && (sequence->mode == OPEN) && ((sequence->facts & IS_NEW) != 0U);
}

plcbm_result plcbm_sequence_result(plcbm_sequence *sequence)
{
    plcbm_sequence *const s = sequence;

    if ((s == NULL) || (s->mode == OUTSIDE) || (s->mode > PASSED)) {
        return failure_with(plcbm_private_misplaced(s));
    }
    if (s->mode == OPEN) {
        plcbm_private_close_step(s);
    } else if (s->mode < READY) {
        plcbm_private_slip(s, NULL, PLCBM_ERROR_NO_SUCH_STEP);
    } else {
        /* The step has been judged. */
    }
    if (s->failure != PLCBM_NO_ERROR) {
        s->facts |= FAILURE_TOLD;
        return failure_with(s->failure);
    }
    return (s->mode == READY) ? plcbm_complete() : plcbm_pending();
}
