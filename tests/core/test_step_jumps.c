/* Retries, jumps and holds. */
#include "family.h"

static uint8_t tries;

static plcbm_result grip(void)
{
    if (step("grip")) {
        RUN(a);
        plcbm_step_time_out_us(s, PLCBM_MS(20));
        plcbm_step_tries(s, tries);
    }
    return plcbm_sequence_result(s);
}

static void a_try_that_times_out(const char *outputs)
{
    scan("<grip> a:IC", "busy");
    busy_scans(2);
    scan("(grip) a:CL", outputs);
}

static void each_try_and_each_operation_has_a_fresh_child_and_fresh_time(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given_an_owner(kind, "C", grip);
        given_a_child(a, ETRIG, "ICL", 0);
        tries = 3;
        for (int operation = 0; operation < 2; operation++) {
            a->calls_needed = 9;
            a_try_that_times_out("busy");
            a_try_that_times_out("busy");
            a->calls_needed = 3;
            scan("<grip> a:IC", "busy");
            busy_scans(2);
            scan("", finished());
            stop_scan("", "complete");
            *o->start = true;
        }
    }
}

static void the_last_try_fails_the_block(void **state)
{
    const uint8_t counts[] = {0, 1, 2, 255};

    for (size_t i = 0; i < COUNT(counts); i++) {
        given_steps(grip);
        given_a_child(a, ETRIG, "ICL", 0);
        tries = counts[i];
        for (int operation = 0; operation < 2; operation++) {
            for (int failed = 1; failed < tries; failed++) {
                a_try_that_times_out("busy");
            }
            a_try_that_times_out("error 1");
            start_again();
        }
    }
}

static plcbm_result handled(void)
{
    static const char equal_name[] = "recover";

    if (step("work")) {
        RUN(a);
        if (!lamp) {
            plcbm_step_tries(s, 2);
            plcbm_step_on_failure(s, equal_name);
        }
    }
    if (step("finish")) {
        return plcbm_complete();
    }
    if (step("rec") || step("recovery")) {
        fail();
    }
    if (step("recover")) {
        plcbm_step_until(s, signal_is_up);
        plcbm_step_then(s, "work");
    }
    if (step("recover")) {
        fail();
    }
    return plcbm_sequence_result(s);
}

static void after_the_last_try_a_handler_takes_over(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given_an_owner(kind, "C", handled);
        a->block.on_cyclic = plcbm_failed(7);
        for (int round = 0; round < 2; round++) {
            signal_is_up = false;
            scan("<work> a:CL", "busy");
            scan("<work> a:CL", "busy");
            scan("<recover>", "busy");
            assert_int_equal(plcbm_last_failure_of(o->fb).error_id, 7);
            signal_is_up = true;
            scan("(recover)", "busy");
        }
        a->calls_needed = 1;
        scan("<work> a:CL", "busy");
        scan("<finish>", finished());
    }
}

static void tries_and_a_handler_count_only_in_the_call_that_states_them(void **state)
{
    given_steps(handled);
    scan("<work> a:C", "busy");
    lamp = true;
    a->block.on_cyclic = plcbm_failed(7);
    scan("(work) a:CL", "busy");
    scan("", "error 7");
}

static plcbm_result move(void)
{
    if (step("move")) {
        if (signal_is_up) {
            signal_is_up = false;
            plcbm_step_break_to(s, "move");
        }
        RUN(a);
    }
    return plcbm_sequence_result(s);
}

static void a_move_gets_a_new_target_by_a_jump_to_its_own_step(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given_an_owner(kind, "C", move);
        given_a_child(a, ETRIG, "ICAL", 0);
        scan("<move> a:IC", "busy");
        signal_is_up = true;
        a->block.on_abort = plcbm_pending();
        scan("(move) a:CA", "busy");
        scan("a:A", "busy");
        a->block.on_abort = plcbm_complete();
        scan("a:AL <move>", "busy");
        scan("(move) a:IC", "busy");
    }
}

static plcbm_result holdable(void)
{
    if (signal_is_up) {
        return plcbm_pending();
    }
    if (step("soak")) {
        KEEP(c);
        RUN(a);
        plcbm_step_alongside(s, "b", fb_of(b));
        plcbm_step_output(s, &lamp);
        plcbm_step_wait_us(s, PLCBM_SECONDS(2));
    }
    return plcbm_sequence_result(s);
}

static void a_dwell_of_2_s_that_is_held_after_1_s_lasts_1_s_more(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given_an_owner(kind, "C", holdable);
        a->calls_needed = 1;
        given_a_child(b, ETRIG, "ICL", 0);
        busy_scans(100);
        signal_is_up = true;
        scan("c:C b:L", "busy");
        assert_false(lamp);
        busy_scans(499);
        assert_true(*a->block.done && c->motor && !b->motor);
        assert_int_equal(plcbm_progress_of(o->fb).elapsed_us, 1000000);
        signal_is_up = false;
        scan("c:C (soak) b:IC", "busy");
        busy_scans(99);
        assert_true(lamp);
        scan(o->done != NULL ? "c:C (soak) b:CL c:L" : "c:C (soak) b:CL", finished());
        assert_false(lamp);
    }
}

static void a_held_step_that_is_reached_again_waits_for_a_child_that_is_slow_to_stop(void **state)
{
    given_steps(holdable);
    b->calls_needed = 1;
    busy_scans(1);
    signal_is_up = true;
    a->block.on_cleanup = plcbm_pending();
    scan("c:C a:L", "busy");
    signal_is_up = false;
    scan("c:C a:L (soak)", "busy");
    a->block.on_cleanup = plcbm_complete();
    scan("c:C a:L (soak)", "busy");
    scan("c:C (soak) a:C", "busy");
}

static void a_hold_before_the_first_step_begins_nothing(void **state)
{
    given_steps(holdable);
    signal_is_up = true;
    scan("", "busy");
    signal_is_up = false;
    scan("<soak> c:C a:C b:C", "busy");
}

static plcbm_result holdable_grip(void)
{
    return signal_is_up ? plcbm_pending() : grip();
}

static void a_hold_between_two_tries_keeps_the_retry(void **state)
{
    given_steps(holdable_grip);
    given_a_child(a, ETRIG, "ICL", 0);
    tries = 2;
    a_try_that_times_out("busy");
    signal_is_up = true;
    scan("", "busy");
    signal_is_up = false;
    a_try_that_times_out("error 1");
}

static void the_blocks_own_time_out_runs_on_in_a_hold(void **state)
{
    given_an_owner(ETRIG_TO, "C", holdable);
    *o->time_out_us = 2 * SCAN_US;
    busy_scans(1);
    signal_is_up = true;
    busy_scans(2);
    scan("c:CL", "error 1");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_try_and_each_operation_has_a_fresh_child_and_fresh_time),
        cmocka_unit_test(the_last_try_fails_the_block),
        cmocka_unit_test(after_the_last_try_a_handler_takes_over),
        cmocka_unit_test(tries_and_a_handler_count_only_in_the_call_that_states_them),
        cmocka_unit_test(a_move_gets_a_new_target_by_a_jump_to_its_own_step),
        cmocka_unit_test(a_dwell_of_2_s_that_is_held_after_1_s_lasts_1_s_more),
        cmocka_unit_test(a_held_step_that_is_reached_again_waits_for_a_child_that_is_slow_to_stop),
        cmocka_unit_test(a_hold_before_the_first_step_begins_nothing),
        cmocka_unit_test(a_hold_between_two_tries_keeps_the_retry),
        cmocka_unit_test(the_blocks_own_time_out_runs_on_in_a_hold),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
