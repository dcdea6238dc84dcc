/* Execute, Enable, Abort and the outcomes. The letters are those of the actions that ran. */
#include "story.h"

static subject block;
static subject *const s = &block;

static void a_dormant_block_waits_and_runs_nothing(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given(s, kind, ALL_ACTIONS);
        call(s, "", "");
        assert_state(s, "dormant");
    }
}

static void busy_rises_in_the_call_that_sees_start(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given(s, kind, "C");
        *s->start = true;
        call(s, "C", "busy");
        assert_state(s, "executing");
    }
}

static void done_is_held_until_execute_falls(void **state)
{
    given(s, ETRIG, "CR");
    *s->start = true;
    call(s, "C", "busy");
    s->on_cyclic = plcbm_complete();
    call(s, "C", "done");
    call(s, "", "done");
    *s->start = false;
    call(s, "R", "");
    assert_state(s, "dormant");
}

static void done_shows_for_one_call_when_execute_has_fallen(void **state)
{
    given(s, ETRIG, "CR");
    *s->start = true;
    call(s, "C", "busy");
    *s->start = false;
    s->on_cyclic = plcbm_complete();
    call(s, "C", "done");
    call(s, "R", "");
}

static void a_quick_handshake_resets_and_begins_in_one_call(void **state)
{
    given(s, ETRIG, "ICR");
    *s->start = true;
    call(s, "IC", "busy");
    *s->start = false;
    s->on_cyclic = plcbm_complete();
    call(s, "C", "done");
    *s->start = true;
    s->on_cyclic = plcbm_pending();
    call(s, "RIC", "busy");
}

static void an_instant_operation_never_shows_busy(void **state)
{
    given(s, ETRIG, ALL_ACTIONS);
    s->on_cyclic = plcbm_complete();
    *s->start = true;
    call(s, "ISCLX", "done");
}

static void a_falling_execute_aborts_nothing(void **state)
{
    given(s, ETRIG_A, "CA");
    *s->start = true;
    call(s, "C", "busy");
    *s->start = false;
    call(s, "C", "busy");
}

static void a_pulse_is_lost_while_the_block_is_busy_or_resetting(void **state)
{
    given(s, ETRIG, "ICR");
    *s->start = true;
    call(s, "IC", "busy");
    *s->start = false;
    call(s, "C", "busy");
    *s->start = true;
    s->on_cyclic = plcbm_complete();
    call(s, "C", "done");
    *s->start = false;
    s->on_reset = plcbm_pending();
    call(s, "R", "done");
    *s->start = true;
    call(s, "R", "done");
    *s->start = false;
    s->on_reset = plcbm_complete();
    call(s, "R", "");
    call(s, "", "");
}

static void a_standard_handshake_rests_for_one_call_between_operations(void **state)
{
    given(s, ETRIG, "CR");
    s->on_cyclic = plcbm_complete();
    *s->start = true;
    call(s, "C", "done");
    *s->start = false;
    s->on_reset = plcbm_pending();
    call(s, "R", "done");
    *s->start = true;
    s->on_reset = plcbm_complete();
    call(s, "R", "");
    call(s, "C", "done");
}

static void a_block_is_dormant_exactly_when_no_output_is_up(void **state)
{
    const plcbm_result endings[] = {plcbm_complete(), plcbm_failed(7), plcbm_pending()};

    FOR_EACH_VARIANT (kind) {
        for (size_t i = 0; i < COUNT(endings); i++) {
            given(s, kind, "CR");
            s->on_cyclic = endings[i];
            s->on_reset = plcbm_pending();
            *s->start = true;
            subject_call(s);
            for (int scan = 0; scan < 3; scan++) {
                assert_string_not_equal(outputs_of(s), "");
                assert_result(plcbm_stop(s->fb), "pending");
            }
            s->on_reset = plcbm_complete();
            call(s, "R", "");
            assert_state(s, "dormant");
        }
    }
}

static void abort_ends_in_aborted_through_its_action(void **state)
{
    given(s, ETRIG_A, ALL_ACTIONS);
    *s->start = true;
    call(s, "ISC", "busy");
    *s->abort = true;
    call(s, "ALX", "aborted");
    *s->abort = false;
    call(s, "", "aborted");
    *s->start = false;
    call(s, "R", "");
}

static void abort_does_nothing_to_a_block_that_is_dormant_or_done(void **state)
{
    given(s, ETRIG_A, "CA");
    *s->abort = true;
    call(s, "", "");
    *s->abort = false;
    *s->start = true;
    s->on_cyclic = plcbm_complete();
    call(s, "C", "done");
    *s->abort = true;
    call(s, "", "done");
}

static void execute_with_abort_runs_the_abort_action_alone(void **state)
{
    given(s, ETRIG_A, ALL_ACTIONS);
    *s->start = true;
    *s->abort = true;
    call(s, "IALX", "aborted");
}

static void an_abort_goes_on_when_its_pin_falls(void **state)
{
    given(s, ETRIG_A, "CA");
    s->on_abort = plcbm_pending();
    *s->start = true;
    *s->abort = true;
    call(s, "A", "busy");
    *s->abort = false;
    call(s, "A", "busy");
    s->on_abort = plcbm_complete();
    call(s, "A", "aborted");
}

static void a_falling_enable_aborts_and_shows_no_outcome(void **state)
{
    given(s, LCON, ALL_ACTIONS);
    *s->start = true;
    call(s, "ISC", "busy");
    *s->start = false;
    s->on_reset = plcbm_pending();
    call(s, "ALXR", "busy");
    s->on_reset = plcbm_complete();
    call(s, "R", "");
}

static void a_level_controlled_block_holds_done_while_enabled(void **state)
{
    given(s, LCON, "CR");
    s->on_cyclic = plcbm_complete();
    *s->start = true;
    call(s, "C", "done");
    call(s, "", "done");
    *s->start = false;
    call(s, "R", "");
}

static void a_continuous_block_is_never_done(void **state)
{
    for (variant kind = LCON_C; kind <= LCON_TL_C; kind++) {
        given(s, kind, ALL_ACTIONS);
        s->on_cyclic = plcbm_complete();
        *s->start = true;
        call(s, "ISC", "busy");
        call(s, "C", "busy");
    }
}

static void each_action_may_take_several_scans(void **state)
{
    given(s, ETRIG_A, ALL_ACTIONS);
    s->on_start = s->on_abort = s->on_cleanup = s->on_reset = plcbm_pending();
    *s->start = true;
    call(s, "IS", "busy");
    call(s, "S", "busy");
    assert_state(s, "starting");
    s->on_start = plcbm_complete();
    call(s, "SC", "busy");
    *s->abort = true;
    call(s, "A", "busy");
    call(s, "A", "busy");
    assert_state(s, "aborting");
    s->on_abort = plcbm_complete();
    call(s, "AL", "busy");
    call(s, "L", "busy");
    assert_state(s, "cleaning");
    s->on_cleanup = plcbm_complete();
    call(s, "LX", "aborted");
    *s->start = false;
    call(s, "R", "aborted");
    call(s, "R", "aborted");
    assert_state(s, "resetting");
    s->on_reset = plcbm_complete();
    call(s, "R", "");
}

static void raise_abort_and_drop_start(subject *self, char action)
{
    *self->abort = true;
    *self->start = false;
}

static void a_call_reads_its_inputs_once(void **state)
{
    given(s, ETRIG_A, ALL_ACTIONS);
    s->inside = raise_abort_and_drop_start;
    s->on_cyclic = plcbm_complete();
    *s->start = true;
    call(s, "ISCLX", "done");
    *s->start = true;
    call(s, "", "done");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_dormant_block_waits_and_runs_nothing),
        cmocka_unit_test(busy_rises_in_the_call_that_sees_start),
        cmocka_unit_test(done_is_held_until_execute_falls),
        cmocka_unit_test(done_shows_for_one_call_when_execute_has_fallen),
        cmocka_unit_test(a_quick_handshake_resets_and_begins_in_one_call),
        cmocka_unit_test(an_instant_operation_never_shows_busy),
        cmocka_unit_test(a_falling_execute_aborts_nothing),
        cmocka_unit_test(a_pulse_is_lost_while_the_block_is_busy_or_resetting),
        cmocka_unit_test(a_standard_handshake_rests_for_one_call_between_operations),
        cmocka_unit_test(a_block_is_dormant_exactly_when_no_output_is_up),
        cmocka_unit_test(abort_ends_in_aborted_through_its_action),
        cmocka_unit_test(abort_does_nothing_to_a_block_that_is_dormant_or_done),
        cmocka_unit_test(execute_with_abort_runs_the_abort_action_alone),
        cmocka_unit_test(an_abort_goes_on_when_its_pin_falls),
        cmocka_unit_test(a_falling_enable_aborts_and_shows_no_outcome),
        cmocka_unit_test(a_level_controlled_block_holds_done_while_enabled),
        cmocka_unit_test(a_continuous_block_is_never_done),
        cmocka_unit_test(each_action_may_take_several_scans),
        cmocka_unit_test(a_call_reads_its_inputs_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
