/* Tracing and shaking an owner with a sequence. */
#include "capture.h"

#include <plcbm/testkit/testkit.h>

static enum {
    SOUND,
    GRIPS_ON_AFTER_A_FAILURE,
    RUNS_THE_BELT_BY_HAND,
    LIGHTS_THE_LAMP_BY_HAND,
    NAMES_TWO_ALIKE
} fault;

static plcbm_rig rig;
static plcbm_etrig_a cell;
static plcbm_etrig picker, gripper, belt;
static plcbm_sequence cells, pickers;
static bool lamp, vacuum, arrived;

static plcbm_result grip(plcbm_fb *fb)
{
    vacuum = true;
    return plcbm_complete();
}

static plcbm_result let_go(plcbm_fb *fb)
{
    vacuum = fault == GRIPS_ON_AFTER_A_FAILURE && plcbm_error_of(fb) != PLCBM_NO_ERROR;
    return plcbm_complete();
}

static plcbm_result convey(plcbm_fb *fb)
{
    return arrived ? plcbm_complete() : plcbm_pending();
}

static plcbm_result pick(plcbm_fb *fb)
{
    if (plcbm_step(&pickers, "grip")) {
        plcbm_step_run(&pickers, "gripper", &gripper.fb);
    }
    return plcbm_sequence_result(&pickers);
}

static plcbm_result cycle(plcbm_fb *fb)
{
    if (plcbm_step(&cells, "load")) {
        plcbm_step_run(&cells, "picker", &picker.fb);
    }
    if (plcbm_step(&cells, "move <on>")) {
        plcbm_step_run(&cells, fault == NAMES_TWO_ALIKE ? "picker" : "belt", &belt.fb);
        plcbm_step_output(&cells, &lamp);
    }
    const plcbm_result result = plcbm_sequence_result(&cells);
    if (plcbm_is_complete(result)) {
        lamp = fault == LIGHTS_THE_LAMP_BY_HAND;
        if (fault == RUNS_THE_BELT_BY_HAND) {
            plcbm_run(&belt.fb);
        }
    }
    return result;
}

static void make_cell(plcbm_rig *self)
{
    static const plcbm_vtable cycles = {.cyclic_action = cycle}, picks = {.cyclic_action = pick};
    static const plcbm_vtable grips = {.cyclic_action = grip, .cleanup_action = let_go};
    static const plcbm_vtable conveys = {.cyclic_action = convey};

    lamp = vacuum = arrived = false;
    plcbm_etrig_a_init(&cell, &cycles);
    plcbm_etrig_init(&picker, &picks);
    plcbm_etrig_init(&gripper, &grips);
    plcbm_etrig_init(&belt, &conveys);
    plcbm_sequence_init(&cells, &cell.fb, &self->time.clock);
    plcbm_sequence_init(&pickers, &picker.fb, &self->time.clock);
    plcbm_trace_block(&self->trace, "", &cell.fb);
    plcbm_rig_bool_input(self, "arrived", &arrived);
}

static const char *check(plcbm_rig *self)
{
    return vacuum ? "the vacuum is off between scans" : NULL;
}

static void given_a_cell(int with_fault)
{
    static const plcbm_rig_hooks hooks = {.set_up = make_cell, .check = check};

    fault = with_fault;
    assert_true(plcbm_rig_init(&rig, &hooks));
    rig.report = capture();
}

#define A_CYCLE "execute  _######\narrived  _____#_\n"

static void one_call_traces_the_family_grouped_and_named_by_path(void **state)
{
    given_a_cell(SOUND);
    assert_true(plcbm_trace_hide(&rig.trace, "*"));
    assert_true(plcbm_trace_show(&rig.trace, "*state") && plcbm_trace_show(&rig.trace, "*step"));
    assert_true(plcbm_trace_show(&rig.trace, "arrived"));
    assert_true(plcbm_trace_show(&rig.trace, "picker/gripper.cyclic_action"));
    assert_true(plcbm_rig_play(&rig, 1000, A_CYCLE));
    assert_true(plcbm_trace_write_text(&rig.trace, capture(), PLCBM_CHARSET_ASCII, 80));
    assert_string_equal(text(), "scan                          |0\n"
                                "time                          |0s\n"
                                "state                         _eeeeeD\n"
                                "step                          -  move_<on>\n"
                                "                               load -\n"
                                "picker.state                  _eD____\n"
                                "picker.step                   - -\n"
                                "                               grip\n"
                                "picker/gripper.state          _D_____\n"
                                "picker/gripper.cyclic_action  _#_____\n"
                                "belt.state                    ___eeD_\n"
                                "arrived                       _____#_\n"
                                "\nstate: _ dormant, e executing, D done\n");
    assert_true(plcbm_trace_write_svg(&rig.trace, capture()));
    assert_says(">move &#60;on&#62;</text>");
    assert_true(plcbm_trace_write_vcd(&rig.trace, capture()));
    assert_says("\nsmove%20<on> s");
    assert_false(plcbm_trace_hide(&rig.trace, "arived"));
}

static void an_expectation_can_state_steps_and_children(void **state)
{
    given_a_cell(SOUND);
    assert_true(plcbm_rig_expect(&rig, 1000, A_CYCLE,
                                 "step          -  move_<on>\n"
                                 "               load -\n"
                                 "picker.step   .   _\n"
                                 "belt.state    ___eeD_\n"));
    given_a_cell(SOUND);
    assert_false(plcbm_rig_expect(&rig, 1000, A_CYCLE, "step  - load\n"));
    assert_says("\"step\" differs at scan 1: expected '-', actual load\n");
    assert_says("step     expected  - load\n"
                "         actual    -  move_<on>\n"
                "                    load -\n"
                "                    ^ scan 1\n");
}

static void a_row_of_names_that_leaves_out_its_first_scans_is_refused(void **state)
{
    const char *const diagrams[] = {"busy  _#####_\n"
                                    "step   -\n",
                                    "step     -\n"
                                    "busy  _#####_\n",
                                    "scan  |0\n"
                                    "step     -\n",
                                    "picker.step  -\n"
                                    "step            -\n"};

    for (size_t i = 0; i < COUNT(diagrams); i++) {
        given_a_cell(SOUND);
        assert_false(plcbm_rig_expect(&rig, 1000, A_CYCLE, diagrams[i]));
        assert_says("\"step\" begins to the right of the other rows");
    }
    given_a_cell(SOUND);
    assert_true(plcbm_rig_expect(&rig, 1000, A_CYCLE, "busy _#####_\npicker.step .  -"));
}

static void a_child_that_never_ran_meets_no_expectation(void **state)
{
    given_a_cell(SOUND);
    assert_false(plcbm_rig_expect(&rig, 1000, A_CYCLE, "blet.error _______"));
    assert_says("unknown signal \"blet.error\"");
    assert_says("belt.error,");
    given_a_cell(SOUND);
    assert_false(plcbm_rig_expect(&rig, 1000, A_CYCLE, "belt.aborted _______"));
    assert_says("ETrig has no pin \"belt.aborted\"");
}

static void a_diagram_can_fail_a_child_in_the_scan_that_first_runs_it(void **state)
{
    given_a_cell(SOUND);
    assert_true(
        plcbm_rig_expect(&rig, 1000, "execute ###\npicker/gripper.cyclic_action #__", "error __#"));
    given_a_cell(SOUND);
    assert_false(plcbm_rig_expect(&rig, 1000, "execute ###\npicker.abort_action #__", "error ___"));
    assert_says("\"picker.abort_action\" cannot fail");
}

static void a_second_child_of_one_name_is_numbered(void **state)
{
    given_a_cell(NAMES_TWO_ALIKE);
    assert_true(plcbm_rig_expect(&rig, 1000, A_CYCLE, "picker~2.state ___eeD_"));
}

static void a_full_buffer_keeps_the_newest_scans_when_a_child_is_found(void **state)
{
    static uint32_t buffer[400];

    for (size_t idle = 1; idle < 60; idle++) {
        given_a_cell(SOUND);
        assert_true(plcbm_rig_set_buffer(&rig, buffer, COUNT(buffer)));
        for (size_t scan = 0; scan < idle; scan++) {
            arrived = scan == idle - 1;
            assert_true(plcbm_rig_scan(&rig, 1000));
        }
        assert_true(plcbm_rig_play(&rig, 1000, "execute ##\narrived __"));
        assert_true(plcbm_trace_write_text(&rig.trace, capture(), PLCBM_CHARSET_ASCII, 80));
        assert_says("_eD\npicker.step");
        assert_says("#__\n\nstate:");
    }
}

static const plcbm_shake_plan plan = {
    .seed = 1, .runs = 300, .scans = 20, .period_us = 1000, .stop_scans = 4};

static void a_sound_family_survives_a_shake(void **state)
{
    given_a_cell(SOUND);
    assert_true(plcbm_rig_shake(&rig, &plan));
}

static void it_is_found_and_repeats(int with_fault, const char *rule)
{
    given_a_cell(with_fault);
    assert_false(plcbm_rig_shake(&rig, &plan));
    assert_says(rule);
    const char *const inputs = pasted_inputs();
    given_a_cell(with_fault);
    assert_false(plcbm_rig_play(&rig, 1000, inputs));
    assert_says(rule);
    given_a_cell(SOUND);
    assert_true(plcbm_rig_play(&rig, 1000, inputs));
}

static void a_shake_fails_a_child_two_levels_down_in_its_only_call(void **state)
{
    it_is_found_and_repeats(GRIPS_ON_AFTER_A_FAILURE, "the vacuum is off between scans");
}

static void a_shake_checks_the_promise_without_being_asked(void **state)
{
    it_is_found_and_repeats(RUNS_THE_BELT_BY_HAND, "a block that is not busy has no child at work");
    it_is_found_and_repeats(LIGHTS_THE_LAMP_BY_HAND,
                            "a block that is not busy has no output of a step up");
}

static void a_closed_trace_lets_go_of_a_family(void **state)
{
    given_a_cell(SOUND);
    assert_true(plcbm_rig_play(&rig, 1000, "execute #"));
    plcbm_trace_close(&rig.trace);
    memset(&rig.trace, 0xFF, sizeof rig.trace);
    for (int scan = 0; scan < 4; scan++) {
        plcbm_etrig_a_call(&cell);
    }
    assert_true(belt.busy);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_call_traces_the_family_grouped_and_named_by_path),
        cmocka_unit_test(an_expectation_can_state_steps_and_children),
        cmocka_unit_test(a_row_of_names_that_leaves_out_its_first_scans_is_refused),
        cmocka_unit_test(a_child_that_never_ran_meets_no_expectation),
        cmocka_unit_test(a_diagram_can_fail_a_child_in_the_scan_that_first_runs_it),
        cmocka_unit_test(a_second_child_of_one_name_is_numbered),
        cmocka_unit_test(a_full_buffer_keeps_the_newest_scans_when_a_child_is_found),
        cmocka_unit_test(a_sound_family_survives_a_shake),
        cmocka_unit_test(a_shake_fails_a_child_two_levels_down_in_its_only_call),
        cmocka_unit_test(a_shake_checks_the_promise_without_being_asked),
        cmocka_unit_test(a_closed_trace_lets_go_of_a_family),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
