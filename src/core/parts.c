#include "parts.h"
#include "pins.h"

#include <plcbm/child.h>
#include <plcbm/control.h>

uint8_t plcbm_private_tidy(plcbm_sequence *s, uint8_t marks)
{
    part *const end = &s->parts[s->part_count];
    part *to = s->parts;
    uint8_t roles = 0U;

    for (part *p = s->parts; p != end; p++) {
        p->marks &= (uint8_t)~marks;
        roles |= p->role;
        if ((p->role == GONE) && ((p->marks & (CALLED | WAS_RESET)) == 0U)) {
            s->part_count--;
        } else {
            *to = *p;
            to++;
        }
    }
    return roles;
}

part *plcbm_private_find_part(plcbm_sequence *s, const void *child_or_output)
{
    part *const end = &s->parts[s->part_count];

    for (part *p = s->parts; p != end; p++) {
        if (p->is.any == child_or_output) {
            return p;
        }
    }
    return NULL;
}

part *plcbm_private_add_part(plcbm_sequence *s, void *child_or_output, part *gone)
{
    uint8_t marks = 0U;

    if (gone != NULL) {
        marks = gone->marks;
        gone->marks = 0U;
    }
    const uint8_t roles = plcbm_private_tidy(s, 0U);

    if (s->part_count == (uint8_t)PLCBM_SEQUENCE_CAPACITY) {
        if ((roles & GONE) == 0U) {
            plcbm_private_fail_here(s, NULL, PLCBM_ERROR_TOO_MANY);
        }
        return NULL;
    }
    part *const p = &s->parts[s->part_count];
    s->part_count++;
    p->is.any = child_or_output;
    p->role = GONE;
    p->marks = marks;
    return p;
}

bool plcbm_is_free(const plcbm_fb *fb)
{
    return (plcbm_private_fault_of(fb) == PLCBM_NO_ERROR) &&
           (plcbm_state_of(fb) == PLCBM_STATE_DORMANT) && !pins_in(fb)->start;
}

void plcbm_private_claim(const plcbm_sequence *s, part *p, uint8_t role)
{
    plcbm_fb *const child = p->is.child;

    p->role = role;
    end_wait_for_edge(child);
    child->late_error = token_of(s);
    pins_of(child)->start = true;
}

plcbm_result plcbm_private_run_part(const plcbm_sequence *s, part *p)
{
    plcbm_fb *const child = p->is.child;

    if (child->late_error != token_of(s)) {
        return failure_with(PLCBM_ERROR_ABORTED);
    }
    if (((p->marks & CALLED) == 0U) && !holds_an_outcome(child->state)) {
        p->marks |= CALLED;
        plcbm_call(child);
    }
    const uint8_t state = child->state;
    /* One that is dormant with start up begins in the next call. */
    if (((state >= (uint8_t)PLCBM_STATE_STARTING) && (state <= (uint8_t)PLCBM_STATE_CLEANING)) ||
        ((state == (uint8_t)PLCBM_STATE_DORMANT) && pins_in(child)->start)) {
        return plcbm_pending();
    }
    if (state == (uint8_t)PLCBM_STATE_DONE) {
        return plcbm_complete();
    }
    return failure_with((state == (uint8_t)PLCBM_STATE_ERROR) ? child->cause : PLCBM_ERROR_ABORTED);
}

/* The failure of a kept child or of a stop is the block's, and no step can handle it. */
static void fail_for(plcbm_sequence *s, const part *p, plcbm_error_id code)
{
    const plcbm_error_id fault = plcbm_private_fault_of(p->is.child);
    const plcbm_error_id earlier = s->failure;

    plcbm_private_fail_here(s, p, (fault != PLCBM_NO_ERROR) ? fault : code);
    /* The cleanup's steps go on, unless they have failed themselves. */
    if ((earlier == PLCBM_NO_ERROR) && (plcbm_state_of(s->owner) == PLCBM_STATE_CLEANING)) {
        plcbm_private_pass_on_failure(s);
    }
}

/* True if stopping the child now could run one of its actions for the second time in this call.
 * That also lets an outcome that has just shown stay until the next. */
static bool must_wait_to_stop(const part *p)
{
    const uint8_t state = p->is.child->state;

    return (state != (uint8_t)PLCBM_STATE_DORMANT) &&
           (((p->marks & WAS_RESET) != 0U) || (((p->marks & CALLED) != 0U) && !works(state)));
}

static plcbm_result stop_part(const plcbm_sequence *s, part *p)
{
    plcbm_fb *const child = p->is.child;

    if (child->late_error != token_of(s)) {
        /* A stop has begun. A runtime that calls the child too may have seen it through. */
        if (pins_in(child)->start && !has_flag(child, STOPPING)) {
            return plcbm_complete(); /* The operation that it has now is someone else's. */
        }
        child->flags |= STOPPING;
    }
    if (must_wait_to_stop(p)) {
        return plcbm_pending();
    }
    if (child->state >= (uint8_t)PLCBM_STATE_RESETTING) {
        if (child->actions->reset_action != NULL) {
            p->marks |= WAS_RESET;
        }
    } else if (child->state != (uint8_t)PLCBM_STATE_DORMANT) {
        if (has_flag(child, HAS_SEQUENCE)) {
            sequence_of(child)->is_same_call = (p->marks & CALLED) != 0U;
        }
        p->marks |= CALLED;
    } else {
        /* No action will run. */
    }
    return plcbm_stop(child);
}

static void leave(plcbm_sequence *s, part *p)
{
    plcbm_fb *const child = p->is.child;
    const plcbm_error_id refusal = plcbm_private_refusal_of(child);
    const plcbm_result result =
        (refusal != PLCBM_NO_ERROR) ? failure_with(refusal) : stop_part(s, p);

    if (plcbm_is_pending(result)) {
        return;
    }
    p->role = GONE;
    if (!plcbm_is_complete(result)) {
        fail_for(s, p, plcbm_result_error(result));
        if ((refusal == PLCBM_NO_ERROR) && (child->state == (uint8_t)PLCBM_STATE_ERROR)) {
            /* Its reset has failed. The next call begins a new stop. */
            p->role = LEAVING;
            child->late_error = token_of(s);
        }
    }
}

bool plcbm_private_tend(plcbm_sequence *s)
{
    bool settled = true;

    for (size_t i = 0U; i < s->part_count; i++) {
        part *const p = &s->parts[i];
        if (p->role == KEPT) {
            const plcbm_result result = plcbm_private_run_part(s, p);
            if (plcbm_is_failed(result)) {
                p->role = BROKEN;
                fail_for(s, p, plcbm_result_error(result));
            }
        } else if (p->role == LEAVING) {
            leave(s, p);
            if (p->role != GONE) {
                settled = false;
            }
        } else {
            /* The step's own. */
        }
    }
    return settled;
}

void plcbm_private_dismiss(plcbm_sequence *s, part *p)
{
    const plcbm_error_id cause = p->is.child->cause;
    const uint8_t roles = ((s->facts & HAS_FAILED) != 0U) ? KEPT : (KEPT | RUN);

    /* A child that has failed may not show it yet, and its stop would discard that. */
    if ((cause != PLCBM_NO_ERROR) && ((p->role & roles) != 0U)) {
        fail_for(s, p, cause);
    }
    p->role = LEAVING;
}

void plcbm_private_let_go(plcbm_sequence *s, mercy spared)
{
    part *const end = &s->parts[s->part_count];

    for (part *p = s->parts; p != end; p++) {
        const bool is_named = (p->marks & NAMED) != 0U;
        p->marks &= (uint8_t)~NAMED;
        if (is_named && (spared == SPARE_NAMED)) {
            continue;
        }
        if (p->role == OUTPUT) {
            *p->is.output = false;
            p->role = GONE;
        } else if ((p->role == RUN) &&
                   ((spared != SPARE_DONE) || (p->is.child->state != (uint8_t)PLCBM_STATE_DONE))) {
            plcbm_private_dismiss(s, p);
            leave(s, p);
        } else {
            /* Not the step's, or spared. */
        }
    }
}

bool plcbm_private_release_newest(plcbm_sequence *s)
{
    for (size_t i = s->part_count; i != 0U; i--) {
        part *const p = &s->parts[i - 1U];
        if (is_a_kept_child(p)) {
            plcbm_private_dismiss(s, p);
            return true;
        }
    }
    return false;
}
