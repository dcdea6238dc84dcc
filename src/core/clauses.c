/* What a step can state. A clause notes a fact or acts on a part; step.c judges the step. */
#include "step.h"

/* Notes these facts of the open step. False, after a slip, if none is open. */
static bool state(plcbm_sequence *s, uint8_t facts)
{
    if ((s == NULL) || (s->mode != OPEN)) {
        (void)plcbm_private_misplaced(s);
        return false;
    }
    s->facts |= facts;
    return true;
}

static void state_wait(plcbm_sequence *s, bool is_met)
{
    (void)state(s, is_met ? SOME_MET : SOME_UNMET);
}

/* True if a step is open, and nothing has failed. */
INLINE bool may_switch_on(plcbm_sequence *s)
{
    return state(s, 0U) && ((s->facts & HAS_FAILED) == 0U) && (s->failure == PLCBM_NO_ERROR);
}

/* A child that cannot run is a slip; any other failure is the step's. */
static void fail_by(plcbm_sequence *s, const part *p, plcbm_error_id code)
{
    const plcbm_error_id fault = plcbm_private_fault_of(p->is.child);

    if (fault != PLCBM_NO_ERROR) {
        plcbm_private_slip(s, p, fault);
    } else {
        plcbm_private_fail_step(s, p, code);
    }
}

/* Makes `wanted` a part, in the place of `gone` unless that is null. Null if it has to wait. */
static part *take(plcbm_sequence *s, part *gone, const part *wanted)
{
    part *const p = (gone != NULL) ? gone : plcbm_private_add_part(s);

    if (p == NULL) {
        s->facts |= SOME_UNMET;
        return NULL;
    }
    p->is = wanted->is;
    p->name = wanted->name;
    p->role = wanted->role;
    p->marks &= (uint8_t)~AWAITED;
    if (s->observer != NULL) {
        const bool is_output = p->role == OUTPUT;
        s->observer->takes(s->observer, p->name, is_output ? NULL : p->is.child,
                           is_output ? p->is.output : NULL);
    }
    return p;
}

/* The part of a child that has this role, or now gets it. Null if it cannot have it yet, or ever.
 */
static part *hold(plcbm_sequence *s, const char *name, plcbm_fb *child, uint8_t role)
{
    if (!may_switch_on(s)) {
        return NULL;
    }
    part *p = plcbm_private_find_part(s, child);
    const uint8_t present = (p != NULL) ? p->role : GONE;

    if ((present == role) || ((present == BROKEN) && (role == KEPT))) {
        return p;
    }
    const part wanted = {.is.child = child, .name = name, .role = role};
    if (present == LEAVING) {
        /* It begins anew once it is dormant. */
    } else if (present != GONE) {
        plcbm_private_slip(s, &wanted, PLCBM_ERROR_WRONG_STATE);
    } else if (!plcbm_is_free(child)) {
        fail_by(s, &wanted, PLCBM_ERROR_IN_USE);
    } else {
        p = take(s, p, &wanted);
        if (p != NULL) {
            plcbm_private_claim(s, p);
        }
        return p;
    }
    return NULL;
}

/* True if the child is done. */
static bool run_child(plcbm_sequence *s, const char *name, plcbm_fb *child, uint8_t marks)
{
    part *const p = hold(s, name, child, RUN);

    if (p == NULL) {
        return false;
    }
    p->marks |= marks;
    const plcbm_result result = plcbm_private_run_part(s, p);
    if (plcbm_is_pending(result)) {
        return false;
    }
    p->marks &= (uint8_t)~AWAITED;
    if (!plcbm_is_complete(result)) {
        fail_by(s, p, plcbm_result_error(result));
    }
    return plcbm_is_complete(result);
}

bool plcbm_step_run(plcbm_sequence *sequence, const char *name, plcbm_fb *child)
{
    const bool is_done = run_child(sequence, name, child, NAMED | AWAITED);

    state_wait(sequence, is_done);
    return is_done;
}

void plcbm_step_alongside(plcbm_sequence *sequence, const char *name, plcbm_fb *child)
{
    (void)run_child(sequence, name, child, NAMED);
}

void plcbm_step_keep(plcbm_sequence *sequence, const char *name, plcbm_fb *child)
{
    const bool is_kept = hold(sequence, name, child, KEPT) != NULL;

    if (is_kept) {
        (void)plcbm_private_tend(sequence);
    }
    state_wait(sequence, is_kept);
}

void plcbm_step_release(plcbm_sequence *sequence, plcbm_fb *child)
{
    if (!state(sequence, 0U)) {
        return;
    }
    part *const p = plcbm_private_find_part(sequence, child);
    const plcbm_error_id fault = plcbm_private_fault_of(child);

    if (fault != PLCBM_NO_ERROR) {
        plcbm_private_slip(sequence, p, fault);
    } else if ((p != NULL) && ((p->role & (KEPT | BROKEN)) != 0U)) {
        p->role = LEAVING;
        (void)plcbm_private_tend(sequence);
    } else {
        /* Not kept, or on its way. */
    }
    state_wait(sequence, (p == NULL) || (p->role != LEAVING));
}

void plcbm_step_output(plcbm_sequence *sequence, bool *output)
{
    if (!may_switch_on(sequence)) {
        return;
    }
    if (output == NULL) {
        plcbm_private_slip(sequence, NULL, PLCBM_ERROR_NOT_INITIALISED);
        return;
    }
    part *p = plcbm_private_find_part(sequence, output);
    if ((p == NULL) || (p->role == GONE)) {
        const part wanted = {.is.output = output, .role = OUTPUT};
        p = take(sequence, p, &wanted);
    }
    if (p != NULL) {
        p->marks |= NAMED;
        *output = true;
    }
}

void plcbm_step_until(plcbm_sequence *sequence, bool condition)
{
    state_wait(sequence, condition);
}

void plcbm_step_wait_us(plcbm_sequence *sequence, uint64_t duration_us)
{
    if (state(sequence, 0U)) {
        state_wait(sequence, plcbm_private_step_time_us(sequence) >= duration_us);
    }
}

void plcbm_step_race(plcbm_sequence *sequence)
{
    (void)state(sequence, RACES);
}

void plcbm_step_fail(plcbm_sequence *sequence, plcbm_error_id error_id)
{
    if (state(sequence, 0U)) {
        plcbm_private_fail_step(sequence, NULL, plcbm_result_error(plcbm_failed(error_id)));
    }
}

void plcbm_step_time_out_us(plcbm_sequence *sequence, uint64_t time_out_us)
{
    if (state(sequence, 0U)) {
        sequence->facts &= (uint8_t)~IS_LATE;
        if ((time_out_us != 0U) && (plcbm_private_step_time_us(sequence) > time_out_us)) {
            sequence->facts |= IS_LATE;
        }
    }
}

void plcbm_step_tries(plcbm_sequence *sequence, uint8_t tries)
{
    if (state(sequence, 0U)) {
        sequence->tries = tries;
    }
}

static bool state_jump(plcbm_sequence *s, const char *step, uint8_t facts)
{
    if (!state(s, facts)) {
        return false;
    }
    if (step == NULL) {
        plcbm_private_slip(s, NULL, PLCBM_ERROR_NO_SUCH_STEP);
    }
    return true;
}

void plcbm_step_on_failure(plcbm_sequence *sequence, const char *step)
{
    if (state_jump(sequence, step, 0U)) {
        sequence->on_failure = step;
    }
}

void plcbm_step_then(plcbm_sequence *sequence, const char *step)
{
    if (state_jump(sequence, step, 0U) && ((sequence->facts & BREAKS) == 0U)) {
        sequence->target = step;
    }
}

void plcbm_step_break_to(plcbm_sequence *sequence, const char *step)
{
    if (state_jump(sequence, step, BREAKS)) {
        sequence->target = step;
    }
}
