/* A winch that turns three times, built soundly and with each classic fault. */
#include "capture.h"

#include <plcbm/testkit/testkit.h>

#include <stdlib.h>

static enum {
    SOUND,
    MOTOR_OFF_ONLY_ON_ABORT,
    RESET_NEVER_COMPLETES,
    COUNTER_NOT_CLEARED,
    CHILD_NOT_STOPPED
} fault;

static plcbm_rig rig;
static plcbm_etrig_a_to winch;
static plcbm_lcon_c brake;
static bool motor, jammed;
static int32_t counter, turns; /* The block's count, and the plant's. */
static uint32_t scans, befores, tear_downs;

static void sample(plcbm_fb *fb)
{
    counter = fault == COUNTER_NOT_CLEARED ? counter : 0;
    turns = 0;
}

static plcbm_result wind(plcbm_fb *fb)
{
    plcbm_run(&brake.fb);
    motor = counter < 3;
    counter += motor && !jammed;
    return motor ? plcbm_pending() : plcbm_complete();
}

static plcbm_result motor_off(plcbm_fb *fb)
{
    motor = false;
    return plcbm_complete();
}

static plcbm_result clean_up(plcbm_fb *fb)
{
    motor = motor && fault == MOTOR_OFF_ONLY_ON_ABORT;
    return fault == CHILD_NOT_STOPPED ? plcbm_complete() : plcbm_stop(&brake.fb);
}

static plcbm_result reset(plcbm_fb *fb)
{
    return fault == RESET_NEVER_COMPLETES ? plcbm_pending() : plcbm_complete();
}

static plcbm_result hold(plcbm_fb *fb)
{
    return plcbm_pending();
}

static void make_winch(plcbm_rig *self)
{
    static const plcbm_vtable actions = {.sample_action = sample,
                                         .cyclic_action = wind,
                                         .abort_action = motor_off,
                                         .cleanup_action = clean_up,
                                         .reset_action = reset};
    static const plcbm_vtable brake_actions = {.cyclic_action = hold};

    motor = jammed = false;
    counter = turns = 0;
    plcbm_etrig_a_to_init(&winch, &actions, &self->time.clock);
    plcbm_lcon_c_init(&brake, &brake_actions);
    winch.time_out_us = 10000;
    plcbm_trace_block(&self->trace, "", &winch.fb);
    plcbm_trace_block(&self->trace, "brake", &brake.fb);
    plcbm_trace_bool(&self->trace, "motor", &motor);
    plcbm_rig_bool_input(self, "jammed", &jammed);
}

static void count_before(plcbm_rig *self)
{
    befores++;
}

static void count_tear_down(plcbm_rig *self)
{
    tear_downs++;
}

static const char *check(plcbm_rig *self)
{
    if (motor && !winch.busy) {
        return "the motor is off whenever the block is not busy";
    }
    return winch.done && turns != 3 ? "done means three turns" : NULL;
}

static void turn(plcbm_rig *self)
{
    turns += motor && !jammed;
    scans++;
}

static const plcbm_shake_plan usual = {
    .seed = 1, .runs = 300, .scans = 80, .period_us = 1000, .stop_scans = 3};

static bool survives(const plcbm_shake_plan *plan)
{
    static const plcbm_rig_hooks hooks = {.set_up = make_winch,
                                          .tear_down = count_tear_down,
                                          .before = count_before,
                                          .check = check,
                                          .plant = turn};

    assert_true(plcbm_rig_init(&rig, &hooks));
    rig.report = capture();
    return plcbm_rig_shake(&rig, plan);
}

static void a_sound_block_survives(void **state)
{
    fault = SOUND;
    assert_true(survives(&usual));
    assert_string_equal(text(), "");
    assert_in_range(scans, 300, 300 * 83);
    assert_int_equal(befores, scans);
    assert_int_equal(tear_downs, 300);
}

static void it_finds_a_motor_switched_off_only_in_the_abort_action(void **state)
{
    fault = MOTOR_OFF_ONLY_ON_ABORT;
    assert_false(survives(&usual));
    assert_says("the motor is off whenever the block is not busy");
    assert_says("\nmotor  ");
    assert_in_range(plcbm_trace_scans(&rig.trace), 1, 2);
}

static void it_finds_a_reset_that_never_completes(void **state)
{
    fault = RESET_NEVER_COMPLETES;
    assert_false(survives(&usual));
    assert_says("dormant within stop_scans");
    assert_says("  scan 0: execute = 1\n  scan 1: stop\n");
}

static void it_finds_a_counter_that_is_not_cleared(void **state)
{
    fault = COUNTER_NOT_CLEARED;
    assert_false(survives(&usual));
    assert_says("done means three turns");
    assert_in_range(plcbm_trace_scans(&rig.trace), 4, 6);
}

static void it_finds_a_child_that_runs_on(void **state)
{
    fault = CHILD_NOT_STOPPED;
    assert_false(survives(&usual));
    assert_says("a stop leaves no traced block busy");
}

static void the_reported_seed_repeats_the_failure(void **state)
{
    static char first[65536];
    plcbm_shake_plan plan = usual;

    fault = COUNTER_NOT_CLEARED;
    assert_false(survives(&plan));
    snprintf(first, sizeof first, "%s", text());
    plan.seed = (uint32_t)strtoul(strstr(first, "seed ") + strlen("seed "), NULL, 10);
    plan.runs = 1;
    assert_false(survives(&plan));
    assert_string_equal(text(), first);
}

static void a_plan_that_would_test_nothing_fails(void **state)
{
    plcbm_shake_plan plan = usual;

    fault = SOUND;
    plan.runs = 0;
    assert_false(survives(&plan));
    assert_says("the plan needs");
    assert_false(survives(NULL));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sound_block_survives),
        cmocka_unit_test(it_finds_a_motor_switched_off_only_in_the_abort_action),
        cmocka_unit_test(it_finds_a_reset_that_never_completes),
        cmocka_unit_test(it_finds_a_counter_that_is_not_cleared),
        cmocka_unit_test(it_finds_a_child_that_runs_on),
        cmocka_unit_test(the_reported_seed_repeats_the_failure),
        cmocka_unit_test(a_plan_that_would_test_nothing_fails),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
