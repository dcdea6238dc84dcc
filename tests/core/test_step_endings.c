/* When the owner aborts, fails, times out or is stopped; and what a step keeps. */
#include "family.h"

static plcbm_result work(void)
{
    if (step("work")) {
        RUN(a);
        plcbm_step_output(s, &lamp);
    }
    return plcbm_sequence_result(s);
}

static void a_slow_abort_stops_the_child_in_its_first_call(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given_an_owner(kind, "CA", work);
        given_a_child(a, ETRIG_TO, "CL", 0);
        *a->block.time_out_us = 50000;
        busy_scans(1);
        o->on_abort = plcbm_pending();
        stop_scan("a:L", "pending");
        assert_false(a->motor || lamp);
        for (int scans = 1; scans < 50; scans++) {
            stop_scan("", "pending");
        }
        assert_state(o, "aborting");
    }
}

static void a_stop_ends_the_step_whatever_actions_the_owner_has(void **state)
{
    const char *const letters[] = {"C", "CA", "CL", "ICALXR"};

    FOR_EACH_VARIANT (kind) {
        for (size_t i = 0; i < COUNT(letters); i++) {
            given_an_owner(kind, letters[i], work);
            busy_scans(1);
            stop_scan("a:L", o->aborted != NULL ? "pending" : "complete");
            assert_false(lamp || *o->busy);
            assert_true(plcbm_is_free(fb_of(a)));
        }
    }
}

static void the_owners_time_out_ends_the_step_in_that_call(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given_an_owner(kind, "C", work);
        if (o->time_out_us != NULL) {
            *o->time_out_us = 1;
            busy_scans(1);
            scan("(work) a:CL", "error 1");
            assert_false(lamp);
            assert_progress("work/a");
            assert_int_equal(plcbm_progress_of(o->fb).error_id, PLCBM_ERROR_TIME_OUT);
            assert_int_equal(plcbm_progress_of(o->fb).elapsed_us, SCAN_US);
        }
    }
}

static plcbm_result aborts_itself(void)
{
    if (step("work")) {
        RUN(a);
        assert_result(plcbm_stop(o->fb), "failed 7FFFFF04");
        assert_int_equal(plcbm_request_abort(o->fb), PLCBM_NO_ERROR);
    }
    return plcbm_sequence_result(s);
}

static void a_steps_own_code_can_abort_the_owner(void **state)
{
    for (variant kind = ETRIG_A; kind < VARIANTS; kind++) {
        given_an_owner(kind, "C", aborts_itself);
        scan("<work> a:C", "busy");
        scan("a:L", o->aborted != NULL ? "aborted" : "");
    }
}

static void the_sequence_never_gives_up_on_a_child_whose_abort_hangs(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given_an_owner(kind, "CLX", work);
        given_a_child(a, ETRIG, "CAL", 0);
        a->block.on_abort = plcbm_pending();
        busy_scans(1);
        stop_scan("a:A", "pending");
        assert_string_equal(o->ran, "L");
        for (int scans = 0; scans < 1000; scans++) {
            stop_scan("a:A", "pending");
            assert_string_equal(o->ran, "");
        }
        assert_true(*o->busy);
        assert_progress("work/a");
        a->block.on_abort = plcbm_complete();
        stop_scan("a:AL", o->aborted != NULL ? "pending" : "complete");
        assert_string_equal(o->ran, "X");
    }
}

static plcbm_result retried_work(void)
{
    if (step("work")) {
        plcbm_step_alongside(s, "a", fb_of(a));
        plcbm_step_alongside(s, "b", fb_of(b));
        plcbm_step_until(s, signal_is_up);
        plcbm_step_tries(s, 3);
    }
    if (step("next")) {
        plcbm_step_until(s, false);
    }
    return plcbm_sequence_result(s);
}

static void a_failure_in_stopping_a_child_fails_the_block_and_is_not_retried(void **state)
{
    given_steps(retried_work);
    a->block.on_cleanup = plcbm_failed(7);
    b->block.on_cleanup = plcbm_failed(8);
    signal_is_up = true;
    scan("<work> a:C b:C a:L b:L", "busy");
    scan("", "error 7");
    assert_progress("work/a");
    assert_null(plcbm_last_failure_of(o->fb).step);
}

static void a_failure_in_stopping_replaces_only_a_time_out(void **state)
{
    const plcbm_error_id earlier[] = {PLCBM_ERROR_TIME_OUT, 8};

    for (int is_late = 0; is_late <= 1; is_late++) {
        for (size_t i = 0; i < COUNT(earlier); i++) {
            given_steps(retried_work);
            a->block.on_cleanup = plcbm_failed(earlier[i]);
            b->block.on_cleanup = is_late ? plcbm_pending() : plcbm_failed(7);
            signal_is_up = true;
            busy_scans(1);
            b->block.on_cleanup = plcbm_failed(7);
            busy_scans((unsigned)is_late);
            scan("", i == 0 ? "error 7" : "error 8");
            assert_progress(i == 0 ? "work/b" : "work/a");
        }
    }
}

static void a_stop_of_the_owner_gives_the_failure_of_a_childs(void **state)
{
    given_an_owner(LCON, "C", work);
    a->block.on_cleanup = plcbm_failed(7);
    busy_scans(1);
    stop_scan("a:L", "pending");
    stop_scan("", "pending");
    assert_string_equal(outputs_of(o), "error 7");
    stop_scan("", "failed 7");
}

static void a_childs_failed_reset_fails_the_block_which_waits_for_it_to_work(void **state)
{
    given_steps(work);
    given_a_child(a, ETRIG, "CR", 1);
    a->block.on_reset = plcbm_failed(7);
    busy_scans(1);
    scan("a:R", "busy");
    scan("a:R", "busy");
    a->block.on_reset = plcbm_complete();
    scan("a:R", "error 7");
    assert_true(plcbm_is_free(fb_of(a)));
}

static plcbm_result powered(void)
{
    if (step("power")) {
        KEEP(c);
        KEEP(d);
        KEEP(c);
    }
    if (step("work")) {
        RUN(a);
        plcbm_step_tries(s, 2);
    }
    return plcbm_sequence_result(s);
}

static plcbm_result home(void)
{
    if (step("home")) {
        RUN(b);
    }
    return plcbm_sequence_result(s);
}

static void kept_children_outlast_both_actions_and_stop_newest_first(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given_an_owner(kind, "CAL", powered);
        owner->abort = owner->cleanup = home;
        b->calls_needed = 1;
        d->block.on_cleanup = plcbm_pending();
        scan("<power> c:C d:C <work> a:C", "busy");
        stop_scan("a:L c:C d:C <home> b:CL", "pending");
        stop_scan("c:C d:C <home> b:CL", "pending");
        assert_state(o, "cleaning");
        stop_scan("c:C d:CL", "pending");
        assert_progress("home/d");
        stop_scan("c:C d:L", "pending");
        assert_string_equal(o->ran, "");
        d->block.on_cleanup = plcbm_complete();
        stop_scan("c:C d:L c:L", o->aborted != NULL ? "pending" : "complete");
        assert_progress("work/a");
    }
}

static void a_kept_child_runs_across_a_retry_and_may_be_done(void **state)
{
    given_steps(powered);
    d->calls_needed = 1;
    a->block.on_cyclic = plcbm_failed(7);
    scan("<power> c:C d:CL <work> a:CL", "busy");
    scan("c:C <work> a:CL", "busy");
    assert_true(*d->block.done);
    scan("c:CL", "error 7");
}

static void a_kept_childs_failure_fails_the_block_whatever_the_tries(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given_an_owner(kind, "C", powered);
        busy_scans(1);
        c->block.on_cyclic = plcbm_failed(7);
        scan("c:CL d:C a:L d:L", "busy");
        scan("", "error 7");
        assert_progress("work/c");
    }
    given_steps(powered);
    c->block.on_cyclic = plcbm_failed(PLCBM_ERROR_TIME_OUT);
    scan("<power> c:CL", "busy");
    scan("", "error 1");
}

static plcbm_result clean_under_power(void)
{
    if (step("clean")) {
        KEEP(c);
        RUN(b);
    }
    return plcbm_sequence_result(s);
}

static void a_kept_childs_failure_does_not_cut_the_cleanup_short(void **state)
{
    given_an_owner(ETRIG_A, "CL", powered);
    owner->cleanup = clean_under_power;
    b->calls_needed = 3;
    busy_scans(1);
    *o->abort = true;
    busy_scans(1);
    c->block.on_cyclic = plcbm_failed(7);
    scan("c:CL d:C (clean) b:C", "busy");
    assert_int_equal(plcbm_error_of(o->fb), 7);
    scan("d:C (clean) b:CL", "busy");
    scan("d:CL", "error 7");
    assert_progress("clean/c");
}

static plcbm_result clean_two(void)
{
    if (step("clean")) {
        RUN(b);
        plcbm_step_alongside(s, "c", fb_of(c));
    }
    return plcbm_sequence_result(s);
}

static void a_step_that_fails_in_cleanup_is_the_root_cause_of_what_follows(void **state)
{
    given_an_owner(ETRIG_A, "CL", work);
    owner->cleanup = clean_two;
    a->calls_needed = 1;
    busy_scans(2);
    b->block.on_cyclic = plcbm_failed(7);
    c->block.on_cleanup = plcbm_failed(8);
    scan("(clean) b:CL c:L", "busy");
    scan("", "error 7");
    assert_progress("clean/b");
}

static plcbm_result releasing(void)
{
    if (step("on")) {
        KEEP(c);
    }
    if (step("off")) {
        plcbm_step_release(s, fb_of(c));
        plcbm_step_release(s, fb_of(d));
    }
    if (step("own")) {
        plcbm_step_alongside(s, "a", fb_of(a));
        plcbm_step_release(s, fb_of(a));
        plcbm_step_until(s, signal_is_up);
    }
    return plcbm_sequence_result(s);
}

static void a_release_is_met_once_the_child_is_dormant_or_if_it_is_not_kept(void **state)
{
    given_steps(releasing);
    c->block.on_cleanup = plcbm_pending();
    scan("<on> c:C <off> c:L", "busy");
    scan("c:L (off)", "busy");
    assert_progress("off/c");
    c->block.on_cleanup = plcbm_complete();
    scan("c:L (off) <own> a:C", "busy");
    signal_is_up = true;
    scan("(own) a:CL", "done");
}

static plcbm_result keep_again(void)
{
    if (step("swap")) {
        if (plcbm_step_is_new(s)) {
            KEEP(c);
            plcbm_step_release(s, fb_of(c));
        } else {
            KEEP(c);
        }
    }
    if (step("kept")) {
        plcbm_step_until(s, false);
    }
    return plcbm_sequence_result(s);
}

static void a_child_that_is_still_stopping_is_kept_again_once_it_is_dormant(void **state)
{
    given_steps(keep_again);
    c->block.on_cleanup = plcbm_pending();
    busy_scans(1);
    scan("c:L (swap)", "busy");
    c->block.on_cleanup = plcbm_complete();
    scan("c:L (swap) <kept>", "busy");
    scan("c:C (kept)", "busy");
}

static plcbm_result inner_steps(void)
{
    if (plcbm_step(&a->sequence, "inner")) {
        plcbm_step_keep(&a->sequence, "c", fb_of(c));
        plcbm_step_run(&a->sequence, "b", fb_of(b));
    }
    return plcbm_sequence_result(&a->sequence);
}

static void a_nested_sequence_that_is_run_and_stopped_in_one_call_runs_no_action_twice(void **state)
{
    given_an_owner(ETRIG_TO, "C", work);
    give_a_sequence(a, inner_steps);
    *o->time_out_us = 1;
    b->block.on_cleanup = plcbm_pending();
    busy_scans(1);
    scan("(work) c:C a:C b:CL a:L", "busy");
    scan("c:C b:L", "busy");
    b->block.on_cleanup = plcbm_complete();
    scan("c:C b:L c:L", "error 1");

    given_steps(work);
    give_a_sequence(a, inner_steps);
    busy_scans(1);
    *o->abort = true;
    scan("b:L c:C a:L c:L", "aborted");
}

static plcbm_result skip_cleanup(plcbm_controller *self, plcbm_fb *fb, plcbm_action action)
{
    tell(" %s", plcbm_action_name(action));
    teller = NULL;
    return action == PLCBM_ACTION_CLEANUP ? plcbm_failed(7)
                                          : plcbm_controller_forward(self, fb, action);
}

static void a_controller_sees_the_users_actions_and_cannot_strand_a_child(void **state)
{
    for (int comes_first = 0; comes_first <= 1; comes_first++) {
        plcbm_controller controller;
        given_steps(work);
        given_a_child(owner, ETRIG_A, "CL", 0);
        assert_true(plcbm_controller_init(&controller, skip_cleanup));
        if (!comes_first) {
            give_a_sequence(owner, work);
        }
        assert_int_equal(plcbm_controller_attach(&controller, o->fb), PLCBM_NO_ERROR);
        if (comes_first) {
            give_a_sequence(owner, work);
        }
        *o->start = true;
        scan("cyclic_action <work> a:C", "busy");
        *o->abort = true;
        scan("a:L cleanup_action", "error 7");
        assert_int_equal(plcbm_controller_detach(&controller, o->fb), PLCBM_NO_ERROR);
        *o->abort = false;
        start_again();
        scan("<work> a:C", "busy");
    }
}

static void a_child_that_is_still_starting_is_stopped_once_per_call(void **state)
{
    given_steps(work);
    given_a_child(a, ETRIG, "SCA", 0);
    a->block.on_start = a->block.on_abort = plcbm_pending();
    busy_scans(1);
    stop_scan("a:A", "pending");
}

static void the_cleanups_steps_run_after_a_failure_in_every_operation(void **state)
{
    given_an_owner(ETRIG_A, "CL", work);
    owner->cleanup = home;
    a->block.on_cyclic = plcbm_failed(7);
    b->calls_needed = 1;
    for (int operation = 0; operation < 2; operation++) {
        scan("<work> a:CL", "busy");
        scan("<home> b:CL", "busy");
        scan("", "error 7");
        start_again();
    }
}

static void a_kept_childs_failure_from_before_a_stop_is_not_the_stops(void **state)
{
    given_an_owner(ETRIG, "CL", powered);
    o->on_cleanup = plcbm_pending();
    c->block.on_cyclic = plcbm_failed(7);
    busy_scans(2);
    o->on_cleanup = plcbm_complete();
    stop_scan("", "pending");
    stop_scan("", "complete");
}

static plcbm_result runs_then_keeps(void)
{
    if (step("prime")) {
        plcbm_step_alongside(s, "a", fb_of(a));
        plcbm_step_until(s, true);
    }
    if (step("on")) {
        KEEP(b);
        KEEP(a);
        KEEP(a);
        plcbm_step_until(s, signal_is_up);
    }
    return plcbm_sequence_result(s);
}

static void a_kept_child_is_as_new_as_its_keeping_whatever_it_did_before(void **state)
{
    given_steps(runs_then_keeps);
    scan("<prime> a:CL <on> b:C", "busy");
    signal_is_up = true;
    scan("b:C a:C (on) a:L b:L", "done");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_slow_abort_stops_the_child_in_its_first_call),
        cmocka_unit_test(a_stop_ends_the_step_whatever_actions_the_owner_has),
        cmocka_unit_test(the_owners_time_out_ends_the_step_in_that_call),
        cmocka_unit_test(a_steps_own_code_can_abort_the_owner),
        cmocka_unit_test(the_sequence_never_gives_up_on_a_child_whose_abort_hangs),
        cmocka_unit_test(a_failure_in_stopping_a_child_fails_the_block_and_is_not_retried),
        cmocka_unit_test(a_failure_in_stopping_replaces_only_a_time_out),
        cmocka_unit_test(a_stop_of_the_owner_gives_the_failure_of_a_childs),
        cmocka_unit_test(a_childs_failed_reset_fails_the_block_which_waits_for_it_to_work),
        cmocka_unit_test(kept_children_outlast_both_actions_and_stop_newest_first),
        cmocka_unit_test(a_kept_child_runs_across_a_retry_and_may_be_done),
        cmocka_unit_test(a_kept_childs_failure_fails_the_block_whatever_the_tries),
        cmocka_unit_test(a_kept_childs_failure_does_not_cut_the_cleanup_short),
        cmocka_unit_test(a_step_that_fails_in_cleanup_is_the_root_cause_of_what_follows),
        cmocka_unit_test(a_release_is_met_once_the_child_is_dormant_or_if_it_is_not_kept),
        cmocka_unit_test(a_child_that_is_still_stopping_is_kept_again_once_it_is_dormant),
        cmocka_unit_test(
            a_nested_sequence_that_is_run_and_stopped_in_one_call_runs_no_action_twice),
        cmocka_unit_test(a_controller_sees_the_users_actions_and_cannot_strand_a_child),
        cmocka_unit_test(a_child_that_is_still_starting_is_stopped_once_per_call),
        cmocka_unit_test(the_cleanups_steps_run_after_a_failure_in_every_operation),
        cmocka_unit_test(a_kept_childs_failure_from_before_a_stop_is_not_the_stops),
        cmocka_unit_test(a_kept_child_is_as_new_as_its_keeping_whatever_it_did_before),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
