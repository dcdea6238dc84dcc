/* What an action can ask. */
#include "story.h"

#include <ctype.h>
#include <string.h>

static subject block;
static subject *const s = &block;
static char seen[256];

static void watch(variant kind, void (*inside)(subject *, char))
{
    given(s, kind, ALL_ACTIONS);
    s->inside = inside;
    seen[0] = '\0';
}

static void add(const char *word)
{
    snprintf(seen + strlen(seen), sizeof seen - strlen(seen), "%s ", word);
}

/* A capital for a first invocation. */
static void note_first(subject *self, char action)
{
    const char word[] = {(char)(plcbm_is_first_invocation(self->fb) ? action : tolower(action)), 0};
    add(word);
}

static void the_first_invocation_is_the_first_in_each_state(void **state)
{
    watch(ETRIG_A, note_first);
    s->on_start = s->on_abort = s->on_cleanup = s->on_reset = plcbm_pending();
    *s->start = true;
    subject_call(s);
    assert_false(plcbm_is_first_invocation(s->fb));
    s->on_start = plcbm_complete();
    subject_call(s);
    subject_call(s);
    *s->abort = true;
    *s->start = false;
    subject_call(s);
    s->on_abort = plcbm_complete();
    subject_call(s);
    s->on_cleanup = plcbm_complete();
    subject_call(s);
    subject_call(s);
    s->on_reset = plcbm_failed(9);
    subject_call(s);
    subject_call(s);
    assert_string_equal(seen, "I S s C c A a L l X R r R ");
}

static void note_state(subject *self, char action)
{
    add(plcbm_state_name(plcbm_state_of(self->fb)));
}

static void each_action_sees_its_own_state(void **state)
{
    watch(LCON, note_state);
    *s->start = true;
    subject_call(s);
    *s->start = false;
    subject_call(s);
    assert_string_equal(seen, "starting starting executing aborting cleaning cleaning resetting ");
}

static void note_outcome(subject *self, char action)
{
    char word[32];
    snprintf(word, sizeof word, "%c:%s:%" PRIu32, action,
             plcbm_state_name(plcbm_outcome_of(self->fb)), plcbm_error_of(self->fb));
    add(word);
}

static const char *outcomes_seen(plcbm_result cyclic, bool abort)
{
    watch(ETRIG_A, note_outcome);
    s->on_cyclic = cyclic;
    *s->abort = abort;
    *s->start = true;
    subject_call(s);
    *s->start = false;
    subject_call(s);
    assert_int_equal(plcbm_outcome_of(s->fb), PLCBM_STATE_DORMANT);
    assert_int_equal(plcbm_error_of(s->fb), 0);
    return seen;
}

static void the_outcome_is_known_from_cleaning_on(void **state)
{
    assert_string_equal(outcomes_seen(plcbm_complete(), false),
                        "I:starting:0 S:starting:0 C:executing:0 L:done:0 X:done:0 R:done:0 ");
    assert_string_equal(outcomes_seen(plcbm_failed(7), false),
                        "I:starting:0 S:starting:0 C:executing:0 L:error:7 X:error:7 R:error:7 ");
    assert_string_equal(outcomes_seen(plcbm_pending(), true),
                        "I:starting:0 A:aborting:0 L:aborted:0 X:aborted:0 R:aborted:0 ");
}

static void note_outputs(subject *self, char action)
{
    add(outputs_of(self));
}

static void busy_is_up_before_the_sample_action_runs(void **state)
{
    watch(ETRIG, note_outputs);
    *s->start = true;
    subject_call(s);
    assert_string_equal(seen, "busy busy busy ");
}

static void outside_an_action_a_loop_should_yield(void **state)
{
    given(s, ETRIG, "C");
    *s->start = true;
    call(s, "C", "busy");
    assert_true(plcbm_should_yield(s->fb));
}

static void a_timed_block_tells_its_clock(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given(s, kind, "C");
        const bool timed = s->time_limit_us != NULL || s->time_out_us != NULL;
        assert_ptr_equal(plcbm_clock_of(s->fb), timed ? &s->clock : NULL);
    }
    assert_null(plcbm_clock_of(NULL));
}

static void every_state_has_a_name(void **state)
{
    seen[0] = '\0';
    for (int i = 0; i <= 11; i++) {
        add(plcbm_state_name((plcbm_state)i));
    }
    assert_string_equal(seen, "not_initialised dormant starting executing aborting cleaning "
                              "resetting done error aborted corrupt corrupt ");
}

static void the_queries_accept_a_null_block(void **state)
{
    assert_int_equal(plcbm_state_of(NULL), PLCBM_STATE_NOT_INITIALISED);
    assert_int_equal(plcbm_outcome_of(NULL), PLCBM_STATE_NOT_INITIALISED);
    assert_int_equal(plcbm_error_of(NULL), PLCBM_ERROR_NOT_INITIALISED);
    assert_false(plcbm_is_first_invocation(NULL));
    assert_true(plcbm_should_yield(NULL));
    assert_false(plcbm_timed_out(NULL));
    assert_int_equal(plcbm_elapsed_us(NULL), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_invocation_is_the_first_in_each_state),
        cmocka_unit_test(each_action_sees_its_own_state),
        cmocka_unit_test(the_outcome_is_known_from_cleaning_on),
        cmocka_unit_test(busy_is_up_before_the_sample_action_runs),
        cmocka_unit_test(outside_an_action_a_loop_should_yield),
        cmocka_unit_test(a_timed_block_tells_its_clock),
        cmocka_unit_test(every_state_has_a_name),
        cmocka_unit_test(the_queries_accept_a_null_block),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
