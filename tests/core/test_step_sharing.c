/* A child that others use too. */
#include "family.h"

static plcbm_result driving(void)
{
    if (step("drive")) {
        RUN(a);
        plcbm_step_until(s, !signal_is_up);
    }
    return plcbm_sequence_result(s);
}

static plcbm_result rival_waits(void)
{
    if (plcbm_step(&d->sequence, "wait")) {
        plcbm_step_until(&d->sequence, plcbm_is_free(fb_of(a)));
    }
    if (plcbm_step(&d->sequence, "drive")) {
        plcbm_step_run(&d->sequence, "a", fb_of(a));
    }
    return plcbm_sequence_result(&d->sequence);
}

/* A call, between the owner's, by someone else. */
static void also_call(member *other)
{
    begin_scan();
    subject_call(&other->block);
}

static void given_a_rival(void)
{
    give_a_sequence(d, rival_waits);
    *d->block.start = true;
}

static void only_a_dormant_block_with_start_low_is_free(void **state)
{
    plcbm_etrig zero_filled = {0};

    given_steps(driving);
    assert_false(plcbm_is_free(NULL) || plcbm_is_free(&zero_filled.fb));
    assert_true(plcbm_is_free(fb_of(a)));
    *a->block.start = true;
    assert_false(plcbm_is_free(fb_of(a)));
    also_call(a);
    *a->block.start = false;
    assert_false(plcbm_is_free(fb_of(a)));
    fb_of(b)->variant = 0xFF;
    assert_false(plcbm_is_free(fb_of(b)));
}

static void a_child_that_is_in_use_fails_the_step_and_is_untouched(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given_an_owner(kind, "C", driving);
        given_a_rival();
        a->calls_needed = 1;
        also_call(d);
        scan("<drive>", "error 7FFFFF08");
        assert_progress("drive/a");
        assert_true(*a->block.done && *a->block.start);
        also_call(d);
        assert_true(*d->block.done);
    }
}

static void a_second_parent_can_wait_for_a_child_and_gets_its_own_done(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given_an_owner(kind, "C", driving);
        given_a_rival();
        a->calls_needed = 2;
        for (int scans = 0; scans < 2; scans++) {
            busy_scans(1);
            also_call(d);
            assert_string_equal(story, " d:C");
        }
        scan("", finished());
        also_call(d);
        assert_true(*a->block.busy && *d->block.busy);
    }
}

static void a_child_that_a_runtime_calls_too_loses_no_outcome(void **state)
{
    given_steps(driving);
    a->calls_needed = 2;
    busy_scans(1);
    also_call(a);
    also_call(a);
    scan("(drive)", "done");

    given_steps(driving);
    given_a_child(a, ETRIG, "CR", 0);
    busy_scans(1);
    a->block.on_cyclic = plcbm_failed(7);
    also_call(a);
    scan("(drive) a:R", "error 7");
}

static void a_stop_that_a_runtime_sees_through_still_gives_its_failure(void **state)
{
    given_steps(driving);
    a->block.on_cleanup = plcbm_pending();
    busy_scans(1);
    *o->abort = true;
    scan("a:L", "busy");
    a->block.on_cleanup = plcbm_failed(7);
    also_call(a);
    also_call(a);
    assert_state(&a->block, "dormant");
    scan("", "error 7");
}

static void a_stop_is_pressed_on_although_a_wire_raises_start(void **state)
{
    given_steps(driving);
    a->block.on_cleanup = plcbm_pending();
    busy_scans(1);
    *o->abort = true;
    scan("a:L", "busy");
    *a->block.start = true;
    scan("a:L", "busy");
    assert_false(*a->block.start);
}

static void a_child_that_someone_else_stops_fails_as_aborted(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given_steps(driving);
        given_a_child(a, kind, "CL", 0);
        busy_scans(1);
        a->block.on_cleanup = plcbm_pending();
        begin_scan();
        assert_result(plcbm_stop(fb_of(a)), "pending");
        scan("(drive) a:L", "busy");
        a->block.on_cleanup = plcbm_complete();
        if (a->block.aborted != NULL) {
            busy_scans(1);
        }
        one_scan();
        assert_string_equal(outputs_of(o), "error 7FFFFF02");
        assert_true(plcbm_is_free(fb_of(a)));
    }
}

static void a_child_that_someone_else_aborts_fails_as_aborted(void **state)
{
    const variant kinds[] = {ETRIG_A, LCON};

    for (size_t i = 0; i < COUNT(kinds); i++) {
        for (int resets = 0; resets <= 1; resets++) {
            given_steps(driving);
            given_a_child(a, kinds[i], "CR", 0);
            a->block.on_reset = resets ? plcbm_complete() : plcbm_pending();
            busy_scans(1);
            assert_int_equal(plcbm_request_abort(fb_of(a)), PLCBM_NO_ERROR);
            one_scan();
            assert_int_equal(plcbm_error_of(o->fb), PLCBM_ERROR_ABORTED);
        }
    }
}

static void a_child_that_was_stopped_and_taken_is_left_to_its_new_parent(void **state)
{
    given_steps(driving);
    given_a_rival();
    a->calls_needed = 2;
    busy_scans(1);
    begin_scan();
    assert_result(plcbm_stop(fb_of(a)), "complete");
    also_call(d);
    also_call(d);
    assert_true(*a->block.done);
    scan("(drive)", "error 7FFFFF02");
    assert_true(*a->block.done);
}

static void a_done_child_that_someone_else_stops_is_done_no_longer(void **state)
{
    given_steps(driving);
    a->calls_needed = 1;
    signal_is_up = true;
    busy_scans(1);
    assert_result(plcbm_stop(fb_of(a)), "complete");
    scan("(drive)", "error 7FFFFF02");
}

static void an_earlier_stops_failure_is_not_the_sequences(void **state)
{
    given_steps(driving);
    given_a_child(b, ETRIG, "CL", 0);
    plcbm_fb *const both[] = {fb_of(a), fb_of(b)};
    b->block.on_cleanup = plcbm_pending();
    assert_result(plcbm_run(fb_of(b)), "pending");
    begin_scan();
    assert_result(plcbm_stop_all(both, 2), "pending");
    a->calls_needed = 1;
    busy_scans(1);
    scan("", "done");
}

static void a_step_makes_its_own_edge(void **state)
{
    given_steps(driving);
    assert_int_equal(plcbm_wait_for_edge(fb_of(a)), PLCBM_NO_ERROR);
    scan("<drive> a:C", "busy");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_a_dormant_block_with_start_low_is_free),
        cmocka_unit_test(a_child_that_is_in_use_fails_the_step_and_is_untouched),
        cmocka_unit_test(a_second_parent_can_wait_for_a_child_and_gets_its_own_done),
        cmocka_unit_test(a_child_that_a_runtime_calls_too_loses_no_outcome),
        cmocka_unit_test(a_stop_that_a_runtime_sees_through_still_gives_its_failure),
        cmocka_unit_test(a_stop_is_pressed_on_although_a_wire_raises_start),
        cmocka_unit_test(a_child_that_someone_else_stops_fails_as_aborted),
        cmocka_unit_test(a_child_that_someone_else_aborts_fails_as_aborted),
        cmocka_unit_test(a_child_that_was_stopped_and_taken_is_left_to_its_new_parent),
        cmocka_unit_test(a_done_child_that_someone_else_stops_is_done_no_longer),
        cmocka_unit_test(an_earlier_stops_failure_is_not_the_sequences),
        cmocka_unit_test(a_step_makes_its_own_edge),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
