/* Words for telling the story of an owner with a sequence, and of its children a to d. Scans are
 * 10 ms. A scan's story is what ran, in order: "<grip> a:IC" is the body of the step "grip", and
 * then the sample and cyclic actions of a. */
#ifndef FAMILY_H
#define FAMILY_H

#include "story.h"

#include <string.h>

#define SCAN_US 10000U

typedef plcbm_result (*chart)(void);

typedef struct {
    subject block;
    plcbm_sequence sequence;
    chart start, cyclic, abort, cleanup, other;
    unsigned calls_needed, calls; /* Of the cyclic action, in each operation. 0 is for ever. */
    bool motor;                   /* On from the cyclic action until the cleanup action. */
} member;

static member family[5];
static member *const owner = &family[0], *const a = &family[1], *const b = &family[2],
                     *const c = &family[3], *const d = &family[4];
static subject *const o = &family[0].block;
static plcbm_sequence *const s = &family[0].sequence;
static char story[256];
static const member *teller;
static bool lamp, signal_is_up;

static inline void tell(const char *format, const char *text)
{
    const size_t length = strlen(story);

    snprintf(story + length, sizeof story - length, format, text);
}

static inline void follow_chart(member *self, char action)
{
    static const char letters[] = "SCAL";
    subject *const block = &self->block;
    const chart charts[] = {self->start, self->cyclic, self->abort, self->cleanup, self->other};
    plcbm_result *const results[] = {&block->on_start, &block->on_cyclic, &block->on_abort,
                                     &block->on_cleanup, &block->on_reset};
    const size_t i = strcspn(letters, (const char[]){action, '\0'});

    if (charts[i] != NULL) {
        *results[i] = charts[i]();
    }
}

static inline void act(subject *block, char action)
{
    member *const self = PLCBM_SELF(block, member, block);
    const char name[] = {(char)('a' + (self - a)), '\0'};
    const char letter[] = {action, '\0'};

    if (self != owner) {
        tell(teller == self ? "" : " %s:", name);
        tell("%s", letter);
        teller = self;
    }
    assert_ptr_equal(strchr(block->ran, action), strrchr(block->ran, action));
    if (action == 'C' && self->cyclic == NULL) {
        self->calls = plcbm_is_first_invocation(block->fb) ? 1 : self->calls + 1;
        self->motor = true;
        if (self->calls_needed != 0) {
            block->on_cyclic =
                self->calls < self->calls_needed ? plcbm_pending() : plcbm_complete();
        }
    }
    self->motor &= action != 'L';
    follow_chart(self, action);
}

static inline void given_a_child(member *self, variant kind, const char *letters, unsigned calls)
{
    memset(self, 0, sizeof *self);
    given(&self->block, kind, letters);
    self->block.inside = act;
    self->block.now_us = o->now_us;
    self->calls_needed = calls;
}

static inline void give_a_sequence(member *self, chart cyclic)
{
    self->cyclic = cyclic;
    memset(&self->sequence, 0xA5, sizeof self->sequence);
    assert_true(plcbm_sequence_init(&self->sequence, self->block.fb, &self->block.clock));
}

/* Start is up. The children are ETrigs with a cyclic and a cleanup action, which never end. */
static inline void given_an_owner(variant kind, const char *letters, chart cyclic)
{
    given_a_child(owner, kind, letters, 0);
    o->now_us = 5000000;
    for (member *child = a; child <= d; child++) {
        given_a_child(child, ETRIG, "CL", 0);
    }
    give_a_sequence(owner, cyclic);
    lamp = signal_is_up = false;
    *o->start = true;
}

static inline void given_steps(chart cyclic)
{
    given_an_owner(ETRIG_A, "C", cyclic);
}

static inline plcbm_fb *fb_of(const member *self)
{
    return self->block.fb;
}

static inline bool step(const char *name)
{
    const bool is_current = plcbm_step(s, name);

    if (is_current) {
        tell(plcbm_step_is_new(s) ? " <%s>" : " (%s)", name);
        teller = NULL;
    }
    return is_current;
}

#define RUN(child) plcbm_step_run(s, #child, fb_of(child))
#define KEEP(child) plcbm_step_keep(s, #child, fb_of(child))

static inline void begin_scan(void)
{
    story[0] = story[1] = '\0';
    teller = NULL;
    for (member *self = owner; self <= d; self++) {
        subject_forget(&self->block);
    }
}

static inline const char *end_scan(void)
{
    for (member *self = owner; self <= d; self++) {
        self->block.now_us += SCAN_US;
    }
    return story + 1;
}

static inline const char *one_scan(void)
{
    begin_scan();
    subject_call(o);
    return end_scan();
}

/* A scan in which this runs, after which these outputs of the owner are up. A step's first call is
 * "<name>", and a later one "(name)". */
#define scan(told, outputs)                          \
    do {                                             \
        assert_string_equal(one_scan(), told);       \
        assert_string_equal(outputs_of(o), outputs); \
    } while (0)

#define stop_scan(told, result)                   \
    do {                                          \
        begin_scan();                             \
        assert_result(plcbm_stop(o->fb), result); \
        assert_string_equal(end_scan(), told);    \
    } while (0)

static inline void busy_scans(unsigned count)
{
    for (; count != 0; count--) {
        one_scan();
        assert_string_equal(outputs_of(o), "busy");
    }
}

/* What the outputs say in the call in which the steps complete. */
static inline const char *finished(void)
{
    return o->done != NULL ? "done" : "busy";
}

/* Lets the outcome go, and raises start again. */
static inline void start_again(void)
{
    *o->start = false;
    scan("", "");
    *o->start = true;
}

static inline const char *progress_text(void)
{
    static char text[64];

    const size_t length = plcbm_progress_text(o->fb, text, sizeof text);
    assert_int_equal(length, strlen(text));
    return text;
}

#define assert_progress(text) assert_string_equal(progress_text(), text)

#endif
