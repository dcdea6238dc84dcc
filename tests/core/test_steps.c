/* The order of steps, and what ends one. */
#include "family.h"

static plcbm_result three_children(void)
{
    if (step("one")) {
        RUN(a);
    }
    if (step("two")) {
        RUN(b);
    }
    if (step("three")) {
        RUN(c);
    }
    return plcbm_sequence_result(s);
}

static void children_of_3_3_and_4_calls_take_10_and_the_block_is_done_in_the_next(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given_an_owner(kind, "C", three_children);
        given_a_child(a, ETRIG, "CR", 3);
        given_a_child(b, LCON, "CR", 3);
        given_a_child(c, ETRIG_A_TO, "CR", 4);
        scan("<one> a:C", "busy");
        scan("(one) a:C", "busy");
        scan("(one) a:C", "busy");
        assert_true(*a->block.done);
        scan("a:R <two> b:C", "busy");
        assert_true(plcbm_is_free(fb_of(a)));
        busy_scans(2);
        scan("b:R <three> c:C", "busy");
        busy_scans(3);
        scan("c:R", finished());
        scan(o->done != NULL ? "" : "<one> a:C", finished());
    }
}

static plcbm_result computing_steps(void)
{
    static const char *const names[] = {"x", "y", "x"};

    for (size_t i = 0; i < COUNT(names); i++) {
        if (step(names[i])) {
            plcbm_step_until(s, true);
        }
    }
    return plcbm_sequence_result(s);
}

static void steps_that_are_met_at_once_share_a_call(void **state)
{
    given_steps(computing_steps);
    scan("<x> <y> <x>", "done");
    start_again();
    scan("<x> <y> <x>", "done");
}

static plcbm_result guarded_work(void)
{
    if (step("work") && signal_is_up) {
        RUN(a);
    }
    return plcbm_sequence_result(s);
}

static void a_step_that_states_no_wait_does_not_end(void **state)
{
    given_steps(guarded_work);
    scan("<work>", "busy");
    scan("(work)", "busy");
}

static void a_child_that_is_no_longer_named_is_stopped_and_begins_anew(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given_an_owner(kind, "C", guarded_work);
        given_a_child(a, ETRIG_A, "ICAL", 0);
        signal_is_up = true;
        scan("<work> a:IC", "busy");
        signal_is_up = false;
        scan("(work) a:AL", "busy");
        assert_false(a->motor);
        signal_is_up = true;
        scan("(work) a:IC", "busy");
    }
}

static plcbm_result side_by_side(void)
{
    if (step("both")) {
        const bool a_is_done = RUN(a);
        assert_int_equal(a_is_done, *a->block.done);
        RUN(b);
        RUN(a);
        plcbm_step_alongside(s, "c", fb_of(c));
        plcbm_step_output(s, &lamp);
    }
    return plcbm_sequence_result(s);
}

static void a_step_waits_for_all_and_a_child_named_twice_runs_once(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given_an_owner(kind, "C", side_by_side);
        a->calls_needed = 2;
        b->calls_needed = 3;
        scan("<both> a:C b:C c:C", "busy");
        scan("(both) a:CL b:C c:C", "busy");
        assert_true(lamp && *a->block.done);
        scan("(both) b:CL c:CL", "busy");
        assert_false(lamp || c->motor);
        assert_true(plcbm_is_free(fb_of(a)) && *b->block.done);
        scan("", finished());
    }
}

static void a_child_alongside_runs_once_and_can_fail_the_step(void **state)
{
    given_steps(side_by_side);
    c->calls_needed = 1;
    scan("<both> a:C b:C c:CL", "busy");
    scan("(both) a:C b:C", "busy");
    given_steps(side_by_side);
    c->block.on_cyclic = plcbm_failed(7);
    scan("<both> a:C b:C c:CL a:L b:L", "busy");
    assert_false(lamp);
    scan("", "error 7");
}

static void once_a_clause_has_failed_no_further_child_is_run(void **state)
{
    given_steps(side_by_side);
    scan("<both> a:C b:C c:C", "busy");
    a->block.on_cyclic = plcbm_failed(7);
    scan("(both) a:CL b:L c:L", "busy");
    scan("", "error 7");
}

static plcbm_result race(void)
{
    if (step("race")) {
        RUN(a);
        RUN(b);
        plcbm_step_wait_us(s, PLCBM_MS(30));
        plcbm_step_race(s);
    }
    if (step("after")) {
        RUN(c);
    }
    return plcbm_sequence_result(s);
}

static void the_loser_of_a_race_is_stopped(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given_an_owner(kind, "C", race);
        a->calls_needed = 2;
        scan("<race> a:C b:C", "busy");
        scan("(race) a:CL b:CL", "busy");
        assert_false(b->motor);
        scan("<after> c:C", "busy");
    }
}

static void a_deadline_can_win_a_race(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given_an_owner(kind, "C", race);
        busy_scans(3);
        scan("(race) a:C b:C a:L b:L <after> c:C", "busy");
    }
}

static uint64_t duration_us;

static plcbm_result dwell(void)
{
    if (step("dwell")) {
        plcbm_step_wait_us(s, duration_us);
    }
    return plcbm_sequence_result(s);
}

static void a_soak_of_120_minutes_lasts_120_minutes(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given_an_owner(kind, "C", dwell);
        duration_us = PLCBM_MINUTES(120);
        scan("<dwell>", "busy");
        o->now_us = 5000000 + UINT64_C(7199999999);
        scan("(dwell)", "busy");
        assert_progress("dwell");
        o->now_us = 5000000 + UINT64_C(7200000000);
        scan("(dwell)", finished());
        assert_int_equal(plcbm_progress_of(o->fb).step == NULL, o->done != NULL);
    }
}

static void a_clock_that_steps_back_counts_as_no_time_in_a_step(void **state)
{
    given_steps(dwell);
    duration_us = 1;
    scan("<dwell>", "busy");
    o->now_us = 0;
    scan("(dwell)", "busy");
}

static void durations_take_fractions_and_64_bits(void **state)
{
    const uint32_t many = 4000000000U;

    assert_int_equal(PLCBM_MS(0), 0);
    assert_int_equal(PLCBM_MS(1 + 2), 3000);
    assert_int_equal(PLCBM_MS(0.5), 500);
    assert_int_equal(PLCBM_SECONDS(0.29), 290000);
    assert_int_equal(PLCBM_MS(1.001), 1001);
    assert_int_equal(PLCBM_MINUTES(120), UINT64_C(7200000000));
    assert_int_equal(PLCBM_SECONDS(many), UINT64_C(4000000000000000));
}

static struct {
    bool fails, breaks, is_met;
    uint64_t time_out_us;
} wants;

static plcbm_result every_ending(void)
{
    if (step("judged")) {
        plcbm_step_until(s, wants.is_met);
        plcbm_step_time_out_us(s, 1);
        plcbm_step_time_out_us(s, wants.time_out_us);
        if (wants.breaks) {
            plcbm_step_break_to(s, "broken");
        }
        plcbm_step_then(s, "met");
        if (wants.fails) {
            plcbm_step_fail(s, 7);
        }
    }
    if (step("broken") || step("met")) {
        plcbm_step_until(s, false);
    }
    return plcbm_sequence_result(s);
}

static void a_step_takes_failure_time_out_break_and_met_in_that_order(void **state)
{
    const char *const outputs[] = {"error 7", "error 1", "busy", "busy"};
    const char *const next[] = {"", "", "<broken>", "<met>"};

    for (int first = 0; first < 4; first++) {
        given_steps(every_ending);
        memset(&wants, 0, sizeof wants);
        scan("<judged>", "busy");
        wants.fails = first <= 0;
        wants.time_out_us = first <= 1 ? SCAN_US - 1 : SCAN_US;
        wants.breaks = first <= 2;
        wants.is_met = true;
        scan("(judged)", outputs[first]);
        scan(next[first], outputs[first]);
    }
}

static void a_break_needs_no_wait_to_be_met_and_a_time_out_of_0_is_none(void **state)
{
    given_steps(every_ending);
    memset(&wants, 0, sizeof wants);
    busy_scans(3);
    wants.breaks = true;
    scan("(judged)", "busy");
    scan("<broken>", "busy");
}

static plcbm_result same_child_twice(void)
{
    if (step("first")) {
        RUN(a);
        plcbm_step_until(s, signal_is_up);
        plcbm_step_race(s);
    }
    if (step("second")) {
        RUN(a);
        plcbm_step_until(s, lamp);
        plcbm_step_race(s);
    }
    return plcbm_sequence_result(s);
}

static void a_child_that_was_only_reset_begins_again_in_that_call(void **state)
{
    given_steps(same_child_twice);
    given_a_child(a, ETRIG, "CR", 2);
    busy_scans(2);
    scan("a:R <second> a:C", "busy");
}

static void no_action_of_a_child_runs_twice_in_a_call(void **state)
{
    given_steps(same_child_twice);
    signal_is_up = true;
    scan("<first> a:CL <second>", "busy");
    assert_false(plcbm_is_free(fb_of(a)));
    scan("(second) a:C", "busy");

    given_steps(same_child_twice);
    signal_is_up = lamp = true;
    scan("<first> a:CL <second>", "done");
    assert_true(plcbm_is_free(fb_of(a)));

    given_steps(same_child_twice);
    given_a_child(a, ETRIG, "CR", 2);
    busy_scans(2);
    lamp = true;
    scan("a:R <second> a:C", "busy");
    scan("a:R", "done");

    given_steps(same_child_twice);
    a->calls_needed = 2;
    busy_scans(2);
    lamp = true;
    scan("<second> a:CL", "done");

    given_steps(same_child_twice);
    a->calls_needed = 1;
    a->block.on_cleanup = plcbm_pending();
    signal_is_up = true;
    scan("<first> a:CL", "busy");
    a->block.on_cleanup = plcbm_complete();
    scan("a:L", "busy");
    scan("<second> a:CL", "busy");
}

static plcbm_result lamp_in_two_steps(void)
{
    if (step("one")) {
        plcbm_step_output(s, &lamp);
        plcbm_step_output(s, &lamp);
        plcbm_step_wait_us(s, SCAN_US);
    }
    if (step("two") && !signal_is_up) {
        plcbm_step_output(s, &lamp);
    }
    return plcbm_sequence_result(s);
}

static void an_output_is_up_exactly_while_a_step_states_it(void **state)
{
    given_steps(lamp_in_two_steps);
    scan("<one>", "busy");
    assert_true(lamp);
    scan("(one) <two>", "busy");
    assert_true(lamp);
    signal_is_up = true;
    scan("(two)", "busy");
    assert_false(lamp);
}

static plcbm_result prepare(void)
{
    if (step("prepare")) {
        plcbm_step_alongside(s, "d", fb_of(d));
        if (signal_is_up) {
            return plcbm_complete();
        }
        return plcbm_pending();
    }
    return plcbm_sequence_result(s);
}

static void an_actions_steps_begin_once_earlier_children_are_dormant(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given_an_owner(kind, "SC", three_children);
        given_a_child(d, ETRIG_A, "CL", 0);
        owner->start = prepare;
        scan("<prepare> d:C", "busy");
        scan("(prepare) d:C", "busy");
        assert_state(o, "starting");
        signal_is_up = true;
        scan("(prepare) d:CL", "busy");
        assert_state(o, "executing");
        scan("<one> a:C", "busy");
    }
}

static plcbm_result every_clause(void)
{
    if (plcbm_step(s, "all")) {
        RUN(a);
        KEEP(b);
        plcbm_step_release(s, fb_of(c));
        plcbm_step_wait_us(s, 1);
        plcbm_step_time_out_us(s, 0);
        plcbm_step_tries(s, 1);
        plcbm_step_then(s, "all");
        plcbm_step_on_failure(s, "all");
        if (signal_is_up) {
            plcbm_step_run(s, "d", fb_of(d));
            plcbm_step_fail(s, 7);
        }
        lamp = plcbm_step_is_new(s);
    }
    return plcbm_sequence_result(s);
}

static void a_step_is_new_after_its_clauses_as_before_them(void **state)
{
    given_steps(every_clause);
    busy_scans(1);
    assert_true(lamp);
    signal_is_up = true;
    busy_scans(1);
    assert_false(lamp);
}

static plcbm_result output_then_children(void)
{
    if (step("on")) {
        plcbm_step_output(s, &lamp);
        KEEP(c);
        plcbm_step_until(s, !signal_is_up);
    }
    if (step("work")) {
        if (!signal_is_up) {
            RUN(a);
        }
        plcbm_step_until(s, true);
        return plcbm_pending();
    }
    if (step("after")) {
        return plcbm_complete();
    }
    return plcbm_sequence_result(s);
}

static void an_output_that_has_fallen_is_the_users_again(void **state)
{
    given_steps(output_then_children);
    scan("<on> c:C <work> a:C", "busy");
    lamp = true;
    scan("c:C (work) a:C", "busy");
    assert_true(lamp);
}

static void a_step_is_judged_although_the_action_returns_from_its_body(void **state)
{
    given_steps(output_then_children);
    a->calls_needed = 1;
    busy_scans(1);
    scan("c:C <after> c:L", "done");
}

static plcbm_result output_and_kept(void)
{
    if (step("on")) {
        plcbm_step_output(s, &lamp);
        KEEP(c);
    }
    if (step("idle")) {
        plcbm_step_until(s, false);
    }
    return plcbm_sequence_result(s);
}

static void a_kept_child_runs_once_after_an_older_part_has_gone(void **state)
{
    given_steps(output_and_kept);
    busy_scans(1);
    scan("c:C (idle)", "busy");
}

static void a_child_may_be_slow_to_start_and_to_reset(void **state)
{
    given_steps(same_child_twice);
    given_a_child(a, ETRIG, "SCR", 1);
    a->block.on_start = a->block.on_reset = plcbm_pending();
    scan("<first> a:S", "busy");
    a->block.on_start = plcbm_complete();
    scan("(first) a:SC", "busy");
    scan("a:R", "busy");
    a->block.on_reset = plcbm_complete();
    scan("a:R <second> a:SC", "busy");
}

static plcbm_result keeps_c(void)
{
    if (plcbm_step(&a->sequence, "inner")) {
        plcbm_step_keep(&a->sequence, "c", fb_of(c));
        plcbm_step_until(&a->sequence, false);
    }
    return plcbm_sequence_result(&a->sequence);
}

static void a_nested_sequence_that_was_stopped_in_its_first_call_begins_afresh(void **state)
{
    given_steps(same_child_twice);
    give_a_sequence(a, keeps_c);
    signal_is_up = lamp = true;
    for (int operation = 0; operation < 2; operation++) {
        scan("<first> a:C c:C a:L c:L <second>", "done");
        start_again();
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(children_of_3_3_and_4_calls_take_10_and_the_block_is_done_in_the_next),
        cmocka_unit_test(steps_that_are_met_at_once_share_a_call),
        cmocka_unit_test(a_step_that_states_no_wait_does_not_end),
        cmocka_unit_test(a_child_that_is_no_longer_named_is_stopped_and_begins_anew),
        cmocka_unit_test(a_step_waits_for_all_and_a_child_named_twice_runs_once),
        cmocka_unit_test(a_child_alongside_runs_once_and_can_fail_the_step),
        cmocka_unit_test(once_a_clause_has_failed_no_further_child_is_run),
        cmocka_unit_test(the_loser_of_a_race_is_stopped),
        cmocka_unit_test(a_deadline_can_win_a_race),
        cmocka_unit_test(a_soak_of_120_minutes_lasts_120_minutes),
        cmocka_unit_test(a_clock_that_steps_back_counts_as_no_time_in_a_step),
        cmocka_unit_test(durations_take_fractions_and_64_bits),
        cmocka_unit_test(a_step_takes_failure_time_out_break_and_met_in_that_order),
        cmocka_unit_test(a_break_needs_no_wait_to_be_met_and_a_time_out_of_0_is_none),
        cmocka_unit_test(a_child_that_was_only_reset_begins_again_in_that_call),
        cmocka_unit_test(no_action_of_a_child_runs_twice_in_a_call),
        cmocka_unit_test(an_output_is_up_exactly_while_a_step_states_it),
        cmocka_unit_test(an_actions_steps_begin_once_earlier_children_are_dormant),
        cmocka_unit_test(a_step_is_new_after_its_clauses_as_before_them),
        cmocka_unit_test(an_output_that_has_fallen_is_the_users_again),
        cmocka_unit_test(a_step_is_judged_although_the_action_returns_from_its_body),
        cmocka_unit_test(a_kept_child_runs_once_after_an_older_part_has_gone),
        cmocka_unit_test(a_child_may_be_slow_to_start_and_to_reset),
        cmocka_unit_test(a_nested_sequence_that_was_stopped_in_its_first_call_begins_afresh),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
