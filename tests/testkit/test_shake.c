/* A winch that turns three times, built soundly and with each classic fault. */
#include "capture.h"

#include <plcbm/testkit/testkit.h>

#include <stdlib.h>

static enum {
    SOUND,
    MOTOR_OFF_ONLY_ON_ABORT,
    RESET_NEVER_COMPLETES,
    COUNTER_NOT_CLEARED,
    CHILD_NOT_STOPPED,
    TRIPS_ON_A_LATE_FAILURE,
    TRIPS_ON_A_HEAVY_LOAD_AFTER_A_PAUSE,
    WEARS_OUT
} fault;

static plcbm_rig rig;
static plcbm_etrig_a_to winch;
static plcbm_lcon_c brake;
static bool motor, jammed, cleaned_well, has_a_load;
static int32_t load, age;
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
    cleaned_well = plcbm_outcome_of(fb) == PLCBM_STATE_DONE;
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

    motor = jammed = cleaned_well = false;
    counter = turns = load = age = 0;
    plcbm_etrig_a_to_init(&winch, &actions, &self->time.clock);
    plcbm_lcon_c_init(&brake, &brake_actions);
    winch.time_out_us = 10000;
    plcbm_trace_block(&self->trace, "", &winch.fb);
    plcbm_trace_block(&self->trace, "brake", &brake.fb);
    plcbm_trace_bool(&self->trace, "motor", &motor);
    plcbm_rig_bool_input(self, "jammed", &jammed);
    if (has_a_load) {
        plcbm_rig_int_input(self, "load \"kg\"?", &load, -1000, 1000);
    }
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
    if ((fault == TRIPS_ON_A_LATE_FAILURE && age >= 15 && cleaned_well &&
         winch.error_id == PLCBM_ERROR_INJECTED) ||
        (fault == TRIPS_ON_A_HEAVY_LOAD_AFTER_A_PAUSE && load > 900 &&
         self->time.time_us > 1000000) ||
        (fault == WEARS_OUT && age == 10000)) {
        return "it does not trip";
    }
    return winch.done && turns != 3 ? "done means three turns" : NULL;
}

static void turn(plcbm_rig *self)
{
    turns += motor && !jammed;
    scans++;
    age++;
}

static const plcbm_shake_plan usual = {
    .seed = 1, .runs = 300, .scans = 80, .period_us = 1000, .stop_scans = 3};

static void given_a_winch(void)
{
    static const plcbm_rig_hooks hooks = {.set_up = make_winch,
                                          .tear_down = count_tear_down,
                                          .before = count_before,
                                          .check = check,
                                          .plant = turn};

    assert_true(plcbm_rig_init(&rig, &hooks));
    rig.report = capture();
}

static bool survives(const plcbm_shake_plan *plan)
{
    given_a_winch();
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
    assert_says("plcbm_rig_play(&rig, 1000,\n"
                "    \"scan       |0\\n\"\n"
                "    \"execute    #...\\n\"\n"
                "    \"(stop)     _###\\n\");\n");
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

static void every_report_repeats_its_failure_when_pasted(void **state)
{
    static char rule[256], diagram[65536];
    plcbm_shake_plan plan = usual;

    plan.scans = 200;
    has_a_load = true;
    for (int which = MOTOR_OFF_ONLY_ON_ABORT; which < WEARS_OUT; which++) {
        for (plan.seed = 1; plan.seed < 5000; plan.seed += 1000) {
            fault = which;
            assert_false(survives(&plan));
            const char *const inputs = pasted_inputs();
            assert_int_equal(sscanf(text(), "%*[^:]:%*[^:]: %255[^\n]", rule), 1);
            snprintf(diagram, sizeof diagram, "%s", strstr(text(), ";\n\n") + 3);
            given_a_winch();
            assert_false(plcbm_rig_play(&rig, 1000, inputs));
            assert_says(rule);
            assert_says(diagram);
            fault = SOUND;
            given_a_winch();
            assert_true(plcbm_rig_play(&rig, 1000, inputs));
        }
    }
}

static void a_failure_at_scan_10000_is_shrunk_in_under_10_million_scans(void **state)
{
    plcbm_shake_plan plan = usual;

    fault = WEARS_OUT;
    plan.scans = 20000;
    scans = 0;
    assert_false(survives(&plan));
    assert_in_range(scans, 10000, 9999999);
    const char *const inputs = pasted_inputs();
    given_a_winch();
    assert_false(plcbm_rig_play(&rig, 1000, inputs));
    assert_says("broken in scan 10000: it does not trip");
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
        cmocka_unit_test(every_report_repeats_its_failure_when_pasted),
        cmocka_unit_test(a_failure_at_scan_10000_is_shrunk_in_under_10_million_scans),
        cmocka_unit_test(a_plan_that_would_test_nothing_fails),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
