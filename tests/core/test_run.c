/* plcbm_run. */
#include "story.h"

static subject block;
static subject *const s = &block;

static void the_outcome_comes_while_the_childs_outputs_are_valid(void **state)
{
    for (variant kind = ETRIG; kind < LCON_C; kind++) {
        given(s, kind, ALL_ACTIONS);
        drive(s, plcbm_run, "ISC", "busy", "pending");
        drive(s, plcbm_run, "C", "busy", "pending");
        s->on_cyclic = plcbm_complete();
        drive(s, plcbm_run, "CLX", "done", "complete");
        assert_false(*s->start);
    }
}

static void the_next_run_resets_and_begins_in_the_same_call(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given(s, kind, "ICR");
        s->on_cyclic = plcbm_failed(7);
        drive(s, plcbm_run, "IC", "error 7", "failed 7");
        s->on_cyclic = plcbm_pending();
        drive(s, plcbm_run, "RIC", "busy", "pending");
    }
}

static void done_is_not_reported_again_during_a_slow_reset(void **state)
{
    given(s, ETRIG, "CR");
    s->on_cyclic = plcbm_complete();
    s->on_reset = plcbm_pending();
    drive(s, plcbm_run, "C", "done", "complete");
    drive(s, plcbm_run, "R", "done", "pending");
    drive(s, plcbm_run, "R", "done", "pending");
    s->on_reset = plcbm_complete();
    drive(s, plcbm_run, "RC", "done", "complete");
}

static void a_reset_under_way_leads_straight_into_the_new_operation(void **state)
{
    given(s, ETRIG, "CR");
    s->on_cyclic = plcbm_complete();
    s->on_reset = plcbm_pending();
    drive(s, plcbm_run, "C", "done", "complete");
    call(s, "R", "done");
    s->on_reset = plcbm_complete();
    s->on_cyclic = plcbm_pending();
    drive(s, plcbm_run, "RC", "busy", "pending");
}

static void an_outcome_from_an_ordinary_call_is_not_taken_for_its_own(void **state)
{
    given(s, ETRIG, "CR");
    s->on_cyclic = plcbm_complete();
    *s->start = true;
    call(s, "C", "done");
    s->on_cyclic = plcbm_pending();
    drive(s, plcbm_run, "RC", "busy", "pending");
}

static void an_aborted_child_fails_and_the_next_run_is_not_aborted(void **state)
{
    given(s, ETRIG_A, "CA");
    drive(s, plcbm_run, "C", "busy", "pending");
    *s->abort = true;
    drive(s, plcbm_run, "A", "aborted", "failed 7FFFFF02");
    drive(s, plcbm_run, "C", "busy", "pending");
}

static void an_abort_request_reaches_a_level_controlled_child(void **state)
{
    for (int starting = 0; starting <= 1; starting++) {
        given(s, LCON, "SCAR");
        s->on_start = starting ? plcbm_pending() : plcbm_complete();
        drive(s, plcbm_run, starting ? "S" : "SC", "busy", "pending");
        assert_int_equal(plcbm_request_abort(s->fb), 0);
        drive(s, plcbm_run, "AR", "", "failed 7FFFFF02");
    }
}

static void an_abort_that_no_pin_shows_is_reported_too(void **state)
{
    for (int slow_reset = 0; slow_reset <= 1; slow_reset++) {
        given(s, LCON, "CAR");
        s->on_abort = plcbm_pending();
        s->on_reset = slow_reset ? plcbm_pending() : plcbm_complete();
        drive(s, plcbm_run, "C", "busy", "pending");
        drive(s, plcbm_stop, "A", "busy", "pending");
        s->on_abort = plcbm_complete();
        drive(s, plcbm_run, "AR", slow_reset ? "busy" : "", "failed 7FFFFF02");
    }
}

static void a_failed_reset_is_the_runs_outcome_and_the_next_retries(void **state)
{
    given(s, ETRIG, "CR");
    s->on_cyclic = plcbm_complete();
    s->on_reset = plcbm_failed(9);
    drive(s, plcbm_run, "C", "done", "complete");
    drive(s, plcbm_run, "R", "error 9", "failed 9");
    s->on_reset = plcbm_complete();
    drive(s, plcbm_run, "RC", "done", "complete");
}

static void a_child_in_mid_operation_is_continued(void **state)
{
    given(s, ETRIG, "IC");
    *s->start = true;
    call(s, "IC", "busy");
    drive(s, plcbm_run, "C", "busy", "pending");
}

static void a_run_that_is_left_to_ordinary_calls_keeps_the_standard_handshake(void **state)
{
    given(s, ETRIG, "CR");
    drive(s, plcbm_run, "C", "busy", "pending");
    drive(s, plcbm_run, "C", "busy", "pending");
    s->on_cyclic = plcbm_complete();
    call(s, "C", "done");
    call(s, "", "done");
}

static void a_parallel_run_takes_no_earlier_done_for_its_own(void **state)
{
    given(s, ETRIG, "CR");
    *s->start = true;
    call(s, "C", "busy");
    *s->start = false;
    s->on_cyclic = plcbm_complete();
    call(s, "C", "done");
    s->on_cyclic = plcbm_pending();
    assert_result(PLCBM_RUN_ALL(s->fb), "pending");
}

static void children_run_side_by_side_and_the_quick_one_waits(void **state)
{
    subject slow;

    given(s, ETRIG, "CR");
    given(&slow, LCON, "CR");
    s->on_cyclic = plcbm_complete();
    assert_result(PLCBM_RUN_ALL(slow.fb, s->fb), "pending");
    assert_result(PLCBM_RUN_ALL(slow.fb, s->fb), "pending");
    slow.on_cyclic = plcbm_complete();
    assert_result(PLCBM_RUN_ALL(slow.fb, s->fb), "complete");
    assert_string_equal(outputs_of(s), "done");
    assert_result(PLCBM_RUN_ALL(slow.fb, s->fb), "complete");
    assert_string_equal(s->ran, "CRC");
    assert_string_equal(slow.ran, "CCCRC");
}

static void the_first_failure_ends_a_parallel_run_and_no_done_is_kept(void **state)
{
    subject failing;
    subject last;

    given(s, ETRIG, "CR");
    given(&failing, ETRIG, "C");
    given(&last, ETRIG, "C");
    s->on_cyclic = plcbm_complete();
    assert_result(PLCBM_RUN_ALL(s->fb, failing.fb, last.fb), "pending");
    failing.on_cyclic = plcbm_failed(7);
    assert_result(PLCBM_RUN_ALL(s->fb, failing.fb, last.fb), "failed 7");
    assert_string_equal(last.ran, "C");
    assert_result(PLCBM_RUN_ALL(s->fb, NULL), "failed 7FFFFF00");
    assert_string_equal(s->ran, "CRC");
    assert_result(plcbm_run_all(NULL, 1), "failed 7FFFFF00");
    assert_result(plcbm_run_all(NULL, 0), "complete");
}

static void a_stop_takes_a_waiting_child_out_of_its_parallel_run(void **state)
{
    subject slow;

    given(s, ETRIG, "CR");
    given(&slow, ETRIG, "C");
    s->on_cyclic = plcbm_complete();
    assert_result(PLCBM_RUN_ALL(s->fb, slow.fb), "pending");
    assert_result(PLCBM_STOP_ALL(s->fb, slow.fb), "complete");
    assert_result(PLCBM_RUN_ALL(s->fb, slow.fb), "pending");
    assert_string_equal(s->ran, "CRC");
}

static void a_child_that_cannot_run_fails_with_the_reason(void **state)
{
    assert_result(plcbm_run(NULL), "failed 7FFFFF00");
    assert_false(subject_init(s, ETRIG, ""));
    drive(s, plcbm_run, "", "error 7FFFFF00", "failed 7FFFFF00");
    given(s, ETRIG, "C");
    s->fb->state = 0xFF;
    drive(s, plcbm_run, "", "error 7FFFFF01", "failed 7FFFFF01");
}

static void run_and_stop_self(subject *self, char action)
{
    assert_result(plcbm_run(self->fb), "failed 7FFFFF04");
    assert_result(plcbm_stop(self->fb), "failed 7FFFFF04");
}

static void a_block_can_neither_run_nor_stop_itself(void **state)
{
    given(s, LCON, "C");
    s->inside = run_and_stop_self;
    *s->start = true;
    call(s, "C", "busy");
    call(s, "C", "busy");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_outcome_comes_while_the_childs_outputs_are_valid),
        cmocka_unit_test(the_next_run_resets_and_begins_in_the_same_call),
        cmocka_unit_test(done_is_not_reported_again_during_a_slow_reset),
        cmocka_unit_test(a_reset_under_way_leads_straight_into_the_new_operation),
        cmocka_unit_test(an_outcome_from_an_ordinary_call_is_not_taken_for_its_own),
        cmocka_unit_test(an_aborted_child_fails_and_the_next_run_is_not_aborted),
        cmocka_unit_test(an_abort_request_reaches_a_level_controlled_child),
        cmocka_unit_test(an_abort_that_no_pin_shows_is_reported_too),
        cmocka_unit_test(a_failed_reset_is_the_runs_outcome_and_the_next_retries),
        cmocka_unit_test(a_child_in_mid_operation_is_continued),
        cmocka_unit_test(a_run_that_is_left_to_ordinary_calls_keeps_the_standard_handshake),
        cmocka_unit_test(a_parallel_run_takes_no_earlier_done_for_its_own),
        cmocka_unit_test(children_run_side_by_side_and_the_quick_one_waits),
        cmocka_unit_test(the_first_failure_ends_a_parallel_run_and_no_done_is_kept),
        cmocka_unit_test(a_stop_takes_a_waiting_child_out_of_its_parallel_run),
        cmocka_unit_test(a_child_that_cannot_run_fails_with_the_reason),
        cmocka_unit_test(a_block_can_neither_run_nor_stop_itself),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
