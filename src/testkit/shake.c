/* Playing sequences on a rig, and shrinking one that breaks a rule. */
#include "bench.h"
#include "sequence.h"

#include <plcbm/child.h>
#include <plcbm/control.h>

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    plcbm_rig *rig;
    const plcbm_shake_plan *plan;
    sequence best;  /* The shortest so far that breaks `rule`. */
    sequence trial; /* Has room for `best`. */
    char rule[256];
} shaker;

static void apply(plcbm_rig *rig, const event *e, uint32_t period_us)
{
    const trace_row *const row = &rig->trace.rows[e->target];

    if (e->kind == EVENT_JUMP) {
        rig->time.time_us += (uint64_t)e->value * period_us;
    } else {
        plcbm_private_drive_row(&rig->trace, row, e->value);
    }
}

static const char *stop(plcbm_rig *rig, const plcbm_shake_plan *plan)
{
    plcbm_trace *const trace = &rig->trace;
    plcbm_fb *const fb = trace->blocks[0].fb;
    bool stopped = false;

    /* A failed reset costs a retry, which is not the block's fault. */
    for (size_t i = 0; i < trace->block_count; i++) {
        trace->blocks[i].doomed &= ~(1U << PLCBM_ACTION_RESET);
    }
    for (uint32_t scan = 0; scan < plan->stop_scans && !stopped; scan++) {
        plcbm_private_rig_begin_scan(rig);
        const plcbm_result result =
            rig->hooks->stop != NULL ? rig->hooks->stop(rig) : plcbm_stop(fb);
        const char *const broken = plcbm_private_rig_finish_scan(rig, plan->period_us);
        if (broken != NULL) {
            return broken;
        }
        stopped = !plcbm_is_pending(result) && plcbm_state_of(fb) == PLCBM_STATE_DORMANT;
    }
    if (!stopped) {
        return "the block is dormant within stop_scans of a stop";
    }
    for (size_t i = 1; i < trace->block_count; i++) {
        if (plcbm_outputs_of(trace->blocks[i].fb).busy) {
            return "a stop leaves no traced block busy";
        }
    }
    return NULL;
}

/* Gives the rule that the sequence breaks, or null. */
static const char *play(const shaker *self, const sequence *s)
{
    plcbm_rig *const rig = self->rig;
    size_t next = 0;

    if (rig->hooks->tear_down != NULL) {
        rig->hooks->tear_down(rig);
    }
    if (!plcbm_private_rig_restart(rig)) {
        return plcbm_trace_error(&rig->trace);
    }
    for (uint32_t scan = 0; scan < s->scans; scan++) {
        for (; next < s->count && s->events[next].scan == scan; next++) {
            apply(rig, &s->events[next], self->plan->period_us);
        }
        plcbm_private_rig_call(rig);
        const char *const broken = plcbm_private_rig_finish_scan(rig, self->plan->period_us);
        if (broken != NULL) {
            return broken;
        }
    }
    return stop(rig, self->plan);
}

static bool adopt_if_it_breaks(shaker *self)
{
    const char *const broken = play(self, &self->trial);

    if (broken == NULL || strncmp(broken, self->rule, sizeof(self->rule) - 1) != 0) {
        return false;
    }
    const sequence longer = self->best;
    self->best = self->trial;
    self->trial = longer;
    return true;
}

static bool try_without_events(shaker *self, size_t first, size_t count)
{
    self->trial.scans = self->best.scans;
    self->trial.count = 0;
    for (size_t i = 0; i < self->best.count; i++) {
        if (i < first || i - first >= count) {
            self->trial.events[self->trial.count++] = self->best.events[i];
        }
    }
    return adopt_if_it_breaks(self);
}

/* The events of the scans that go move to the scan that follows. */
static bool try_without_scans(shaker *self, uint32_t first, uint32_t count)
{
    self->trial.scans = self->best.scans - count;
    self->trial.count = 0;
    for (size_t i = 0; i < self->best.count; i++) {
        event e = self->best.events[i];
        if (e.scan >= first) {
            e.scan = e.scan - first >= count ? e.scan - count : first;
        }
        if (e.scan < self->trial.scans) {
            self->trial.events[self->trial.count++] = e;
        }
    }
    return adopt_if_it_breaks(self);
}

/* Takes away ever smaller runs of scans and of events, until none can go. */
static void shrink(shaker *self)
{
    for (bool shorter = true; shorter;) {
        shorter = false;
        for (uint32_t size = self->best.scans; size > 0; size /= 2) {
            for (uint32_t end = self->best.scans; end >= size; end -= size) {
                shorter |= try_without_scans(self, end - size, size);
            }
        }
        for (size_t size = self->best.count; size > 0; size /= 2) {
            for (size_t end = self->best.count; end >= size; end -= size) {
                shorter |= try_without_events(self, end - size, size);
            }
        }
    }
}

static void report(const shaker *self, uint32_t seed)
{
    plcbm_rig *const rig = self->rig;

    fprintf(rig->report, "plcbm_rig_shake: broken with seed %" PRIu32 ": %s\n", seed, self->rule);
    if (play(self, &self->best) == NULL) {
        fputs("It holds when the run is repeated: set_up leaves something as it was.\n",
              rig->report);
    }
    for (size_t i = 0; i < self->best.count; i++) {
        const event *const e = &self->best.events[i];
        fprintf(rig->report, "  scan %" PRIu32 ": ", e->scan);
        if (e->kind == EVENT_JUMP) {
            fprintf(rig->report, "the clock jumps by %" PRIu64 " us\n",
                    (uint64_t)e->value * self->plan->period_us);
        } else if (e->kind == EVENT_INPUT) {
            fprintf(rig->report, "%s = %" PRId32 "\n", rig->trace.rows[e->target].name, e->value);
        } else {
            fprintf(rig->report, "%s is made to fail\n", rig->trace.rows[e->target].name);
        }
    }
    if (rig->trace.recorded > self->best.scans) {
        fprintf(rig->report, "  scan %" PRIu32 ": stop\n", self->best.scans);
    }
    plcbm_private_rig_report_diagram(rig);
}

static bool survives(shaker *self, uint32_t seed)
{
    if (plcbm_private_generate(&self->best, &self->rig->trace, seed, self->plan->scans)) {
        const char *const broken = play(self, &self->best);
        if (broken == NULL) {
            return true;
        }
        snprintf(self->rule, sizeof(self->rule), "%s", broken);
        self->trial.events = calloc(self->best.count + 1, sizeof(event));
    }
    if (self->trial.events == NULL) {
        fputs("plcbm_rig_shake: out of memory\n", self->rig->report);
    } else {
        shrink(self);
        report(self, seed);
    }
    return false;
}

bool plcbm_rig_shake(plcbm_rig *rig, const plcbm_shake_plan *plan)
{
    shaker self = {.rig = rig, .plan = plan};
    bool sound = true;

    if (!plcbm_private_rig_is_ready(rig, "plcbm_rig_shake")) {
        return false;
    }
    if (plan == NULL || plan->runs == 0 || plan->scans == 0 || plan->period_us == 0 ||
        plan->stop_scans == 0) {
        fputs("plcbm_rig_shake: the plan needs runs, scans, period_us and stop_scans above 0\n",
              rig->report);
        return false;
    }
    for (uint32_t run = 0; run < plan->runs && sound; run++) {
        sound = survives(&self, plan->seed + run);
    }
    free(self.best.events);
    free(self.trial.events);
    return sound;
}
