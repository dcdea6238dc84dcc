#include "rules.h"

#include <string.h>

/* What an operation goes through, in a ring. `stage` is the one that is due. */
enum {
    SAMPLE,
    WORK,
    CLEANUP,
    EXIT,
    RESET,
    STAGES
};

static void require(judge *j, bool holds, const char *rule)
{
    if (!holds && j->broken == NULL && (j->only == NULL || strcmp(j->only, rule) == 0)) {
        j->broken = rule;
    }
}

static void grow_older(memory *m, uint8_t by_us)
{
    const unsigned age_us = (unsigned)m->age_us + by_us;

    m->age_us = (uint8_t)(age_us < OLD_US ? age_us : OLD_US);
}

static void take_limits(judge *j)
{
    const subject *const s = j->subject;

    j->memory.time_limit_us = (uint8_t)(s->time_limit_us != NULL ? *s->time_limit_us : 0);
    j->memory.time_out_us = (uint8_t)(s->time_out_us != NULL ? *s->time_out_us : 0);
}

static void pass_stage(judge *j)
{
    memory *const m = &j->memory;

    if (m->stage == SAMPLE) {
        *m = (memory){.aborted = j->abort};
        take_limits(j);
    } else if (m->stage == RESET) {
        const bool has_no_pin = m->aborted && !m->failed && j->subject->aborted == NULL;
        require(j, m->shown || has_no_pin, "an outcome shows for at least one call");
    }
    m->stage = (uint8_t)((m->stage + 1) % STAGES);
}

/* Only a stage whose action is missing, or work that was aborted, may pass unseen. */
static void reach_stage(judge *j, uint8_t stage)
{
    const plcbm_vtable *const has = &j->subject->actions;

    while (j->memory.stage != stage) {
        const uint8_t skipped = j->memory.stage;
        require(j, skipped != SAMPLE || !has->sample_action, "each operation samples once");
        require(j, skipped != WORK || (j->memory.aborted && !has->abort_action),
                "work ends only for a reason");
        require(j, skipped != CLEANUP || !has->cleanup_action,
                "each operation finishes cleaning once");
        require(j, skipped != EXIT || !has->exit_action, "each operation exits once");
        require(j, skipped != RESET || !has->reset_action, "an operation is reset before the next");
        pass_stage(j);
    }
}

void judge_before_call(judge *j, bool stopping, uint8_t waited_us)
{
    const subject *const s = j->subject;
    const bool level_controlled = s->kind >= LCON;

    j->abort = stopping || (level_controlled ? !*s->start : level_of(s->abort));
    j->spent_us = 0;
    j->ran = 0;
    grow_older(&j->memory, waited_us);
    if (j->memory.stage == WORK) {
        j->memory.aborted |= j->abort;
        if (level_controlled) {
            take_limits(j);
        }
    }
}

/* True if the start or cyclic action has ended the work. */
static bool judge_work(judge *j, plcbm_action action, plcbm_result result)
{
    memory *const m = &j->memory;
    const bool continuous = j->subject->done == NULL;
    const bool overdue = m->time_out_us != 0 && m->age_us > m->time_out_us;
    const bool past_limit = m->time_limit_us != 0 ? j->spent_us > m->time_limit_us : continuous;

    require(j, !m->aborted, "an aborted operation does no more work");
    require(j, plcbm_should_yield(j->subject->fb) == (overdue || past_limit),
            "an action yields exactly past a limit");
    m->failed |= overdue;
    return m->failed || (action == PLCBM_ACTION_CYCLIC && plcbm_is_complete(result) && !continuous);
}

void judge_action(judge *j, plcbm_action action, uint8_t took_us, plcbm_result result)
{
    static const uint8_t stages[] = {SAMPLE, WORK, WORK, WORK, CLEANUP, EXIT, RESET};
    memory *const m = &j->memory;
    bool ends =
        action == PLCBM_ACTION_RESET ? plcbm_is_complete(result) : !plcbm_is_pending(result);

    require(j, (j->ran >> action & 1) == 0, "each action runs at most once per call");
    j->ran |= (uint8_t)(1U << action);
    reach_stage(j, stages[action]);
    j->spent_us += took_us;
    grow_older(m, took_us);
    m->failed |= plcbm_is_failed(result);
    m->has_own_code |= plcbm_result_error(result) > PLCBM_ERROR_TIME_OUT;
    if (action == PLCBM_ACTION_START || action == PLCBM_ACTION_CYCLIC) {
        ends = judge_work(j, action, result);
    }
    if (ends) {
        pass_stage(j);
    }
}

void judge_after_call(judge *j)
{
    const subject *const s = j->subject;
    memory *const m = &j->memory;
    const int outcomes = level_of(s->done) + *s->error + level_of(s->aborted);

    require(j, *s->busy + outcomes <= 1, "at most one output is up");
    require(j, (*s->error_id != 0) == *s->error, "error_id is not 0 exactly with error");
    if (outcomes != 0) {
        reach_stage(j, RESET);
        m->shown = true;
    } else if (!*s->busy) {
        reach_stage(j, SAMPLE);
    }
    require(j, !level_of(s->done) || !(m->aborted || m->failed),
            "an aborted or failed operation never ends in done");
    require(j, *s->error_id != PLCBM_ERROR_TIME_OUT || !m->has_own_code,
            "a time-out never replaces another error");
    require(j, s->done != NULL || plcbm_outcome_of(s->fb) != PLCBM_STATE_DONE,
            "a continuous block is never done");
    if (m->stage != WORK) {
        m->age_us = m->time_limit_us = m->time_out_us = 0; /* No rule looks at them again. */
    }
}

void judge_way_home(judge *j, bool stopping)
{
    subject *const s = j->subject;

    s->inside = NULL;
    s->on_start = s->on_cyclic = s->on_abort = s->on_cleanup = s->on_reset = plcbm_complete();
    for (int calls = 0; calls < CALLS_TO_DORMANT; calls++) {
        *s->start = false;
        if (stopping) {
            plcbm_stop(s->fb);
        } else {
            subject_call(s);
        }
    }
    require(j, plcbm_state_of(s->fb) == PLCBM_STATE_DORMANT, "Dormant is reached within the bound");
}
