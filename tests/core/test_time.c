/* Time-outs, time limits, and when a block reads its clock. */
#include "story.h"

#define HOUR_US UINT64_C(3600000000)

static subject block;
static subject *const s = &block;

static void given_a_time_out(variant kind, uint64_t start_us, uint32_t time_out_us)
{
    given(s, kind, ALL_ACTIONS);
    s->now_us = start_us;
    *s->time_out_us = time_out_us;
    *s->start = true;
    call(s, "ISC", "busy");
}

static void a_time_out_fires_only_past_its_limit_from_any_origin(void **state)
{
    const uint64_t origins[] = {0, UINT32_MAX - 50, UINT64_MAX - 101};

    for (size_t i = 0; i < COUNT(origins); i++) {
        given_a_time_out(ETRIG_TO, origins[i], 100);
        s->now_us += 100;
        call(s, "C", "busy");
        s->now_us += 1;
        call(s, "CLX", "error 1");
    }
}

static void the_longest_time_out_fires(void **state)
{
    given_a_time_out(ETRIG_TO, 5, UINT32_MAX);
    s->now_us += UINT32_MAX;
    call(s, "C", "busy");
    s->now_us += 1;
    call(s, "CLX", "error 1");
}

static void a_clock_that_steps_back_counts_as_no_time(void **state)
{
    given_a_time_out(ETRIG_TO, 1000, 100);
    s->now_us = 999;
    call(s, "C", "busy");
    assert_int_equal(plcbm_elapsed_us(s->fb), 0);
}

static void a_time_out_of_0_is_none(void **state)
{
    given_a_time_out(LCON_TO, 0, 0);
    s->now_us = UINT64_MAX;
    call(s, "C", "busy");
}

static void an_edge_triggered_block_samples_its_limits(void **state)
{
    given_a_time_out(ETRIG_TL_TO, 0, 100);
    *s->time_out_us = 1;
    *s->time_limit_us = 1;
    s->work = 5;
    s->slice_us = 10;
    call(s, "C", "busy");
    assert_int_equal(s->slices, 5);
    *s->time_out_us = 0;
    s->now_us = 101;
    call(s, "CLX", "error 1");
}

static void a_level_controlled_block_uses_its_current_limits(void **state)
{
    given_a_time_out(LCON_TL_TO, 0, 100);
    *s->time_out_us = 1000;
    *s->time_limit_us = 15;
    s->now_us = 101;
    s->work = 5;
    s->slice_us = 10;
    call(s, "C", "busy");
    assert_int_equal(s->slices, 2);
}

static void a_time_out_set_hours_into_an_operation_counts_from_its_start(void **state)
{
    given_a_time_out(LCON_TO, 7, 0);
    s->now_us += 5 * HOUR_US;
    call(s, "C", "busy");
    *s->time_out_us = UINT32_MAX;
    call(s, "CLX", "error 1");
}

static void the_time_out_spans_starting_and_executing(void **state)
{
    given(s, ETRIG_TO, "SC");
    *s->time_out_us = 100;
    s->on_start = plcbm_pending();
    *s->start = true;
    call(s, "S", "busy");
    s->now_us = 60;
    s->on_start = plcbm_complete();
    call(s, "SC", "busy");
    s->now_us = 101;
    call(s, "C", "error 1");
}

/* Lets the state that the block has just entered run out of time. */
static void it_has_a_whole_allowance_that_is_not_enforced(const char *action, const char *outputs)
{
    assert_int_equal(plcbm_elapsed_us(s->fb), 0);
    s->now_us += 100;
    call(s, action, outputs);
    assert_false(plcbm_timed_out(s->fb));
    s->now_us += 1;
    call(s, action, outputs);
    assert_true(plcbm_timed_out(s->fb));
    assert_int_equal(plcbm_elapsed_us(s->fb), 101);
}

static void aborting_cleaning_and_resetting_each_start_the_timer_again(void **state)
{
    given_a_time_out(ETRIG_A_TO, 0, 100);
    s->on_abort = s->on_cleanup = s->on_reset = plcbm_pending();
    s->now_us = 90;
    *s->abort = true;
    call(s, "A", "busy");
    it_has_a_whole_allowance_that_is_not_enforced("A", "busy");
    s->on_abort = plcbm_complete();
    call(s, "AL", "busy");
    it_has_a_whole_allowance_that_is_not_enforced("L", "busy");
    s->on_cleanup = plcbm_complete();
    call(s, "LX", "aborted");
    assert_false(plcbm_timed_out(s->fb));
    assert_int_equal(plcbm_elapsed_us(s->fb), 0);
    *s->start = false;
    call(s, "R", "aborted");
    it_has_a_whole_allowance_that_is_not_enforced("R", "aborted");
}

static uint64_t seen_us;

static void note_elapsed(subject *self, char action)
{
    seen_us = plcbm_elapsed_us(self->fb);
}

static void the_exit_action_sees_how_long_cleaning_took(void **state)
{
    given(s, ETRIG_TO, "CX");
    *s->time_out_us = 100;
    s->inside = note_elapsed;
    s->slice_us = 40;
    s->on_cyclic = plcbm_complete();
    *s->start = true;
    call(s, "CX", "done");
    assert_int_equal(seen_us, 0);

    given_a_time_out(ETRIG_TO, 0, 100);
    s->inside = note_elapsed;
    s->on_cyclic = plcbm_complete();
    s->on_cleanup = plcbm_pending();
    call(s, "CL", "busy");
    s->now_us = 30;
    s->on_cleanup = plcbm_complete();
    call(s, "LX", "done");
    assert_int_equal(seen_us, 30);
}

static void given_long_work(variant kind, const char *letters, uint32_t time_limit_us)
{
    given(s, kind, letters);
    *s->time_limit_us = time_limit_us;
    s->now_us = 5000;
    s->work = 100;
    s->slice_us = 10;
    *s->start = true;
}

static void long_work_yields_past_the_time_limit_in_each_call(void **state)
{
    given_long_work(ETRIG_TL, "C", 30);
    call(s, "C", "busy");
    assert_int_equal(s->slices, 4);
    s->now_us += 1000;
    call(s, "C", "busy");
    assert_int_equal(s->slices, 4);
}

static void without_a_time_limit_long_work_ends_in_one_call(void **state)
{
    given_long_work(ETRIG_TL, "C", 0);
    s->on_cyclic = plcbm_complete();
    call(s, "C", "done");
    assert_int_equal(s->slices, 100);
}

static void a_continuous_block_without_a_limit_yields_at_once(void **state)
{
    given(s, LCON_C, "C");
    s->work = 100;
    *s->start = true;
    call(s, "C", "busy");
    assert_int_equal(s->slices, 1);

    given_long_work(LCON_TL_C, "C", 0);
    call(s, "C", "busy");
    assert_int_equal(s->slices, 1);
    *s->time_limit_us = 30;
    call(s, "C", "busy");
    assert_int_equal(s->slices, 4);
}

static void long_work_yields_to_the_time_out(void **state)
{
    const uint32_t limits[] = {0, 1000};

    for (size_t i = 0; i < COUNT(limits); i++) {
        given_long_work(ETRIG_TL_TO, "C", limits[i]);
        *s->time_out_us = 50;
        call(s, "C", "error 1");
        assert_int_equal(s->slices, 6);
    }
}

static bool should_yield;

static void ask_after_101_us(subject *self, char action)
{
    self->now_us += 101;
    should_yield = plcbm_should_yield(self->fb);
}

static void an_abort_action_yields_to_the_time_limit_but_not_to_the_time_out(void **state)
{
    const uint32_t limits[] = {0, 101, 100};

    for (size_t i = 0; i < COUNT(limits); i++) {
        given_long_work(ETRIG_A_TL_TO, "CA", limits[i]);
        *s->time_out_us = 50;
        *s->abort = true;
        s->inside = ask_after_101_us;
        call(s, "A", "aborted");
        assert_int_equal(should_yield, i == 2);
    }
}

static void spend_20_us(subject *self, char action)
{
    self->now_us += action == 'C' ? 0 : 20;
}

static void the_actions_of_one_call_share_its_time_limit(void **state)
{
    given_long_work(ETRIG_TL, "ISC", 55);
    s->inside = spend_20_us;
    call(s, "ISC", "busy");
    assert_int_equal(s->slices, 2);
}

static void a_quick_reset_spends_from_the_limit_of_the_next_operation(void **state)
{
    given(s, ETRIG_TL, "CR");
    *s->start = true;
    call(s, "C", "busy");
    *s->start = false;
    s->on_cyclic = plcbm_complete();
    call(s, "C", "done");
    *s->start = true;
    *s->time_limit_us = 35;
    s->inside = spend_20_us;
    s->work = 100;
    s->slice_us = 10;
    call(s, "RC", "busy");
    assert_int_equal(s->slices, 2);
}

static void no_block_reads_the_clock_while_idle_or_holding(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given(s, kind, ALL_ACTIONS);
        plcbm_set_time_limit_us(s->fb, 10);
        plcbm_set_time_out_us(s->fb, 10);
        assert_int_equal(s->clock_reads, 0);
        call(s, "", "");
        assert_int_equal(s->clock_reads, 0);
        s->on_cyclic = plcbm_failed(7);
        *s->start = true;
        call(s, "ISCLX", "error 7");
        call(s, "", "error 7");
        assert_int_equal(plcbm_elapsed_us(s->fb), 0);
        assert_int_equal(s->clock_reads, 0);
    }
}

static void ask_everything(subject *self, char action)
{
    assert_false(plcbm_should_yield(self->fb));
    assert_false(plcbm_timed_out(self->fb));
    assert_int_equal(plcbm_elapsed_us(self->fb), 0);
}

static void an_edge_triggered_block_without_limits_never_reads_the_clock(void **state)
{
    for (variant kind = ETRIG; kind <= ETRIG_A_TL_TO; kind++) {
        given(s, kind, ALL_ACTIONS);
        s->inside = ask_everything;
        s->slice_us = 1000;
        for (int scan = 0; scan < 4; scan++) {
            *s->start = scan % 2 == 0;
            s->on_cyclic = scan == 0 ? plcbm_pending() : plcbm_complete();
            subject_call(s);
            assert_string_not_equal(s->ran, "");
            assert_int_equal(s->clock_reads, 0);
        }
    }
}

static void a_limit_that_no_operation_has_sampled_reads_no_clock(void **state)
{
    given(s, ETRIG_TL, "CR");
    *s->start = true;
    call(s, "C", "busy");
    *s->time_limit_us = 10;
    s->on_cyclic = plcbm_complete();
    call(s, "C", "done");
    assert_int_equal(s->clock_reads, 0);
    *s->start = false;
    call(s, "R", "");
    assert_int_equal(s->clock_reads, 0);
}

static void a_time_out_costs_one_reading_per_call(void **state)
{
    given(s, ETRIG_TO, "C");
    *s->time_out_us = 100;
    *s->start = true;
    call(s, "C", "busy");
    s->on_cyclic = plcbm_complete();
    call(s, "C", "done");
    assert_int_equal(s->clock_reads, 1);
}

static void a_time_limit_alone_runs_the_operation_timer(void **state)
{
    given_long_work(ETRIG_TL, "C", 5);
    call(s, "C", "busy");
    assert_int_equal(plcbm_elapsed_us(s->fb), 10);
}

static void spend_time_in_sampling(subject *self, char action)
{
    if (action == 'I') {
        assert_state(self, self->actions.start_action != NULL ? "starting" : "executing");
        self->now_us += 11;
    }
}

static void the_sample_action_spends_from_the_time_out(void **state)
{
    for (int starts = 0; starts <= 1; starts++) {
        given(s, ETRIG_TO, starts ? "ISC" : "IC");
        s->inside = spend_time_in_sampling;
        *s->time_out_us = 10;
        *s->start = true;
        call(s, starts ? "IS" : "IC", "error 1");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_time_out_fires_only_past_its_limit_from_any_origin),
        cmocka_unit_test(the_longest_time_out_fires),
        cmocka_unit_test(a_clock_that_steps_back_counts_as_no_time),
        cmocka_unit_test(a_time_out_of_0_is_none),
        cmocka_unit_test(an_edge_triggered_block_samples_its_limits),
        cmocka_unit_test(a_level_controlled_block_uses_its_current_limits),
        cmocka_unit_test(a_time_out_set_hours_into_an_operation_counts_from_its_start),
        cmocka_unit_test(the_time_out_spans_starting_and_executing),
        cmocka_unit_test(aborting_cleaning_and_resetting_each_start_the_timer_again),
        cmocka_unit_test(the_exit_action_sees_how_long_cleaning_took),
        cmocka_unit_test(long_work_yields_past_the_time_limit_in_each_call),
        cmocka_unit_test(without_a_time_limit_long_work_ends_in_one_call),
        cmocka_unit_test(a_continuous_block_without_a_limit_yields_at_once),
        cmocka_unit_test(long_work_yields_to_the_time_out),
        cmocka_unit_test(an_abort_action_yields_to_the_time_limit_but_not_to_the_time_out),
        cmocka_unit_test(the_actions_of_one_call_share_its_time_limit),
        cmocka_unit_test(a_quick_reset_spends_from_the_limit_of_the_next_operation),
        cmocka_unit_test(no_block_reads_the_clock_while_idle_or_holding),
        cmocka_unit_test(an_edge_triggered_block_without_limits_never_reads_the_clock),
        cmocka_unit_test(a_limit_that_no_operation_has_sampled_reads_no_clock),
        cmocka_unit_test(a_time_out_costs_one_reading_per_call),
        cmocka_unit_test(a_time_limit_alone_runs_the_operation_timer),
        cmocka_unit_test(the_sample_action_spends_from_the_time_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
