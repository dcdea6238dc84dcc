/* Which outcome wins, and which code shows. */
#include "story.h"

static subject block;
static subject *const s = &block;

/* Busy, with a time-out that has just been exceeded. */
static void given_an_overdue_operation(void)
{
    given(s, ETRIG_A_TO, ALL_ACTIONS);
    *s->time_out_us = 100;
    *s->start = true;
    call(s, "ISC", "busy");
    s->now_us = 101;
}

static void given_error_7(variant kind)
{
    given(s, kind, ALL_ACTIONS);
    s->on_cyclic = plcbm_failed(7);
    *s->start = true;
    call(s, "ISCLX", "error 7");
}

static void a_result_is_exactly_one_of_three_things(void **state)
{
    const plcbm_result results[] = {plcbm_pending(), plcbm_complete(), plcbm_failed(0xFFFFFFFB)};

    for (size_t i = 0; i < COUNT(results); i++) {
        assert_int_equal(plcbm_is_pending(results[i]), i == 0);
        assert_int_equal(plcbm_is_complete(results[i]), i == 1);
        assert_int_equal(plcbm_is_failed(results[i]), i == 2);
        assert_int_equal(plcbm_result_error(results[i]), i == 2 ? 0xFFFFFFFB : 0);
    }
}

static void an_errno_value_is_clear_of_the_librarys_codes(void **state)
{
    assert_int_equal(PLCBM_FROM_ERRNO(1), 0xFFFFFFFF);
}

static void an_error_is_held_with_its_code_until_start_falls(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given_error_7(kind);
        call(s, "", "error 7");
        *s->start = false;
        call(s, "R", "");
    }
}

static void an_error_wins_over_a_time_out(void **state)
{
    given_an_overdue_operation();
    s->on_cyclic = plcbm_failed(7);
    call(s, "CLX", "error 7");
}

static void a_time_out_wins_over_completion(void **state)
{
    given_an_overdue_operation();
    s->on_cyclic = plcbm_complete();
    call(s, "CLX", "error 1");
}

static void abort_wins_over_error_time_out_and_completion(void **state)
{
    const plcbm_result results[] = {plcbm_pending(), plcbm_complete(), plcbm_failed(7)};

    for (size_t i = 0; i < COUNT(results); i++) {
        given_an_overdue_operation();
        s->on_cyclic = results[i];
        *s->abort = true;
        call(s, "ALX", "aborted");
    }
}

static void an_error_or_time_out_in_starting_ends_in_error(void **state)
{
    given(s, ETRIG, ALL_ACTIONS);
    s->on_start = plcbm_failed(7);
    *s->start = true;
    call(s, "ISLX", "error 7");

    given(s, ETRIG_TO, ALL_ACTIONS);
    *s->time_out_us = 100;
    s->on_start = plcbm_pending();
    *s->start = true;
    call(s, "IS", "busy");
    s->now_us = 101;
    s->on_start = plcbm_complete();
    call(s, "SLX", "error 1");
}

static void a_failed_abort_ends_in_error(void **state)
{
    given(s, ETRIG_A, "CA");
    s->on_abort = plcbm_failed(7);
    *s->start = *s->abort = true;
    call(s, "A", "error 7");
}

static void a_failed_abort_shows_for_one_call_on_a_disabled_block(void **state)
{
    given(s, LCON_C, "CAR");
    s->on_abort = plcbm_failed(7);
    *s->start = true;
    call(s, "C", "busy");
    *s->start = false;
    call(s, "A", "error 7");
    call(s, "R", "");
}

static void enable_may_rise_at_once_after_an_error_while_aborting(void **state)
{
    given(s, LCON, "CAR");
    s->on_abort = plcbm_failed(7);
    *s->start = true;
    call(s, "C", "busy");
    *s->start = false;
    call(s, "A", "error 7");
    *s->start = true;
    call(s, "RC", "busy");
}

static void the_error_stays_hidden_until_cleaning_ends(void **state)
{
    given(s, ETRIG, "CL");
    s->on_cyclic = plcbm_failed(7);
    s->on_cleanup = plcbm_pending();
    *s->start = true;
    call(s, "CL", "busy");
    s->on_cleanup = plcbm_complete();
    call(s, "L", "error 7");
}

static void a_failed_cleanup_turns_done_into_error(void **state)
{
    given(s, ETRIG, "CLX");
    s->on_cyclic = plcbm_complete();
    s->on_cleanup = plcbm_failed(9);
    *s->start = true;
    call(s, "CLX", "error 9");
}

static void an_operation_keeps_its_first_error(void **state)
{
    given(s, ETRIG, "CL");
    s->on_cyclic = plcbm_failed(2);
    s->on_cleanup = plcbm_failed(9);
    *s->start = true;
    call(s, "CL", "error 2");
}

static void a_time_out_gives_way_to_a_later_error(void **state)
{
    given_an_overdue_operation();
    s->on_cleanup = plcbm_failed(9);
    call(s, "CLX", "error 9");
}

static void a_failed_reset_shows_its_own_code_and_is_tried_again(void **state)
{
    given_error_7(ETRIG);
    s->on_reset = plcbm_failed(9);
    *s->start = false;
    call(s, "R", "error 9");
    call(s, "R", "error 9");
    s->on_reset = plcbm_complete();
    call(s, "R", "");
}

static void a_time_out_never_replaces_another_code_even_from_a_reset(void **state)
{
    given_error_7(ETRIG);
    s->on_reset = plcbm_failed(PLCBM_ERROR_TIME_OUT);
    *s->start = false;
    call(s, "R", "error 7");
}

static void a_reset_that_fails_with_start_up_waits_for_its_fall(void **state)
{
    given(s, ETRIG, "CR");
    *s->start = true;
    call(s, "C", "busy");
    *s->start = false;
    s->on_cyclic = plcbm_complete();
    call(s, "C", "done");
    *s->start = true;
    s->on_reset = plcbm_failed(9);
    call(s, "R", "error 9");
    call(s, "", "error 9");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_result_is_exactly_one_of_three_things),
        cmocka_unit_test(an_errno_value_is_clear_of_the_librarys_codes),
        cmocka_unit_test(an_error_is_held_with_its_code_until_start_falls),
        cmocka_unit_test(an_error_wins_over_a_time_out),
        cmocka_unit_test(a_time_out_wins_over_completion),
        cmocka_unit_test(abort_wins_over_error_time_out_and_completion),
        cmocka_unit_test(an_error_or_time_out_in_starting_ends_in_error),
        cmocka_unit_test(a_failed_abort_ends_in_error),
        cmocka_unit_test(a_failed_abort_shows_for_one_call_on_a_disabled_block),
        cmocka_unit_test(enable_may_rise_at_once_after_an_error_while_aborting),
        cmocka_unit_test(the_error_stays_hidden_until_cleaning_ends),
        cmocka_unit_test(a_failed_cleanup_turns_done_into_error),
        cmocka_unit_test(an_operation_keeps_its_first_error),
        cmocka_unit_test(a_time_out_gives_way_to_a_later_error),
        cmocka_unit_test(a_failed_reset_shows_its_own_code_and_is_tried_again),
        cmocka_unit_test(a_time_out_never_replaces_another_code_even_from_a_reset),
        cmocka_unit_test(a_reset_that_fails_with_start_up_waits_for_its_fall),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
