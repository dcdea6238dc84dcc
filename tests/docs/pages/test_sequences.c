/* The recipes of docs/sequences.md. */
#include "sequences_listing.h"

#include "story.h"

#undef skip /* cmocka has a macro with the name of one of the buttons. */

static plcbm_manual_clock the_time;
static plcbm_etrig_a owner;
static plcbm_vtable owners_actions;
static plcbm_sequence sequence;
static subject child;

static void given_a_recipe(plcbm_result (*recipe)(plcbm_fb *fb))
{
    owners_actions = (plcbm_vtable){.cyclic_action = recipe};
    given(&child, ETRIG, "IC");
    axis = gantry = child.fb;
    seq = &sequence;
    assert_true(plcbm_manual_clock_init(&the_time) && plcbm_etrig_a_init(&owner, &owners_actions));
    assert_true(plcbm_sequence_init(seq, &owner.fb, &the_time.clock));
    owner.execute = true;
}

static const char *place_after(int scans)
{
    static char text[32];

    for (subject_forget(&child); scans != 0; scans--) {
        plcbm_etrig_a_call(&owner);
        the_time.time_us += 10000;
    }
    plcbm_progress_text(&owner.fb, text, sizeof text);
    return owner.done ? "done" : text;
}

static void start_from_a_given_step(void **state)
{
    given_a_recipe(wash);
    assert_string_equal(place_after(2), "rinse");
}

static plcbm_result two_paced_steps(plcbm_fb *fb)
{
    for (int i = 0; i < 2; i++) {
        if (paced_step("move")) {
            axis_target = i;
            plcbm_step_until(seq, true);
        }
    }
    return plcbm_sequence_result(seq);
}

static void single_step(void **state)
{
    given_a_recipe(two_paced_steps);
    single_step_mode = true;
    axis_target = -1;
    for (int presses = 0; presses < 2; presses++) {
        assert_string_equal(place_after(3), "pause");
        assert_int_equal(axis_target, presses - 1);
        next_was_pressed = true;
    }
    assert_string_equal(place_after(1), "done");
}

static void a_new_target(void **state)
{
    given_a_recipe(follow);
    wanted = 5;
    place_after(2);
    wanted = 9;
    assert_string_equal(place_after(2), "move/axis");
    assert_string_equal(child.ran, "CIC");
    assert_int_equal(axis_target, 9);
}

static void the_operator_retries_or_skips(void **state)
{
    given_a_recipe(move_or_ask);
    child.on_cyclic = plcbm_failed(7);
    assert_string_equal(place_after(3), "ask");
    assert_int_equal(code_on_display, 7);
    retry = true;
    assert_string_equal(place_after(2), "move/axis");
    retry = false;
    skip = true;
    assert_string_equal(place_after(2), "done");
}

static void wait_for_a_shared_device(void **state)
{
    given_a_recipe(use_gantry);
    plcbm_run(gantry);
    assert_string_equal(place_after(3), "queue");
    plcbm_stop(gantry);
    assert_string_equal(place_after(1), "carry/gantry");
}

static void a_hold(void **state)
{
    given_a_recipe(soak);
    place_after(100);
    hold = true;
    place_after(500);
    assert_false(heater);
    hold = false;
    assert_string_equal(place_after(100), "soak");
    assert_string_equal(place_after(1), "done");
}

static void steps_made_in_a_loop(void **state)
{
    given_a_recipe(visit_holes);
    child.on_cyclic = plcbm_complete();
    assert_string_equal(place_after(4), "done");
    assert_string_equal(child.ran, "ICICIC");
    assert_int_equal(axis_target, 400);
}

static void an_abort_that_can_hang(void **state)
{
    given_a_recipe(use_gantry);
    owners_actions.abort_action = brake_in_steps;
    owner.abort = true;
    assert_string_equal(place_after(51), "brake");
    assert_true(owner.busy);
    place_after(1);
    assert_int_equal(owner.error_id, PLCBM_ERROR_TIME_OUT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(start_from_a_given_step),
        cmocka_unit_test(single_step),
        cmocka_unit_test(a_new_target),
        cmocka_unit_test(the_operator_retries_or_skips),
        cmocka_unit_test(wait_for_a_shared_device),
        cmocka_unit_test(a_hold),
        cmocka_unit_test(steps_made_in_a_loop),
        cmocka_unit_test(an_abort_that_can_hang),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
