/* What a step can state. A clause notes a fact or acts on a part; step.c judges the step. */
#include "step.h"

/* Most calls only count, and here they need no stack frame. */
bool plcbm_step(plcbm_sequence *sequence, const char *name)
{
    if ((sequence == NULL) || (sequence->mode == PASSED)) {
        return false;
    }
    if (sequence->mode == SEEKING) {
        sequence->cursor++;
        if (sequence->cursor != sequence->place) {
            return false;
        }
    }
    return plcbm_private_meet_step(sequence, name);
}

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

/* The part for a child or an output that the step would switch on; a new one is GONE. Null if no
 * step is open, something has failed, or there is no room. */
static part *part_for(plcbm_sequence *s, void *child_or_output)
{
    if ((s == NULL) || (s->mode != OPEN)) {
        (void)plcbm_private_misplaced(s);
        return NULL;
    }
    if (((s->facts & HAS_FAILED) != 0U) || (s->failure != PLCBM_NO_ERROR)) {
        return NULL;
    }
    part *p = plcbm_private_find_part(s, child_or_output);
    if ((p == NULL) || (p->role == GONE)) {
        p = plcbm_private_add_part(s, child_or_output, p);
        if (p == NULL) {
            s->facts |= SOME_UNMET;
        }
    }
    return p;
}

static void announce(const plcbm_sequence *s, const char *name, plcbm_fb *child, bool *output)
{
    if (s->observer != NULL) {
        s->observer->takes(s->observer, name, child, output);
    }
}

/* Gives a child's part a role that it does not have. False if it cannot have it yet, or ever. */
static bool take(plcbm_sequence *s, part *p, const char *name, uint8_t role)
{
    if (p->role == GONE) {
        p->name = name;
        if (plcbm_is_free(p->is.child)) {
            announce(s, name, p->is.child, NULL);
            plcbm_private_claim(s, p, role);
            return true;
        }
        fail_by(s, p, PLCBM_ERROR_IN_USE);
    } else if (p->role != LEAVING) {
        plcbm_private_slip(s, p, PLCBM_ERROR_WRONG_STATE);
    } else {
        /* It begins anew once it is dormant. */
    }
    return false;
}

/* A step that `awaits` the child has stated a wait. True if the child is done. */
static bool run_child(plcbm_sequence *s, const char *name, plcbm_fb *child, bool awaits)
{
    part *const p = part_for(s, child);
    bool is_done = false;

    if ((p != NULL) && ((p->role == RUN) || take(s, p, name, RUN))) {
        const plcbm_result result = plcbm_private_run_part(s, p);
        p->marks = (p->marks | NAMED) & (uint8_t)~AWAITED;
        if (plcbm_is_pending(result)) {
            if (awaits) {
                p->marks |= AWAITED;
            }
        } else if (plcbm_is_complete(result)) {
            is_done = true; /* Its outputs stay until the step ends. */
        } else {
            fail_by(s, p, plcbm_result_error(result));
        }
    }
    if (awaits) {
        state_wait(s, is_done);
    }
    return is_done;
}

bool plcbm_step_run(plcbm_sequence *sequence, const char *name, plcbm_fb *child)
{
    return run_child(sequence, name, child, true);
}

void plcbm_step_alongside(plcbm_sequence *sequence, const char *name, plcbm_fb *child)
{
    (void)run_child(sequence, name, child, false);
}

void plcbm_step_keep(plcbm_sequence *sequence, const char *name, plcbm_fb *child)
{
    part *const p = part_for(sequence, child);
    const bool is_kept = (p != NULL) && (is_a_kept_child(p) || take(sequence, p, name, KEPT));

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
        return;
    }
    if ((p != NULL) && is_a_kept_child(p)) {
        plcbm_private_dismiss(sequence, p);
        (void)plcbm_private_tend(sequence);
    }
    state_wait(sequence, (p == NULL) || (p->role != LEAVING));
}

void plcbm_step_output(plcbm_sequence *sequence, bool *output)
{
    part *const p = part_for(sequence, output);

    if (p == NULL) {
        return;
    }
    if (output == NULL) {
        plcbm_private_slip(sequence, NULL, PLCBM_ERROR_NOT_INITIALISED);
        return;
    }
    if (p->role == GONE) {
        announce(sequence, NULL, NULL, output);
        p->role = OUTPUT;
    }
    p->marks |= NAMED;
    *output = true;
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
