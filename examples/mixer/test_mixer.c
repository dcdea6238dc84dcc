#include "bench.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

static bench b;

static int new_bench(void **state)
{
    (void)state;
    return bench_init(&b) ? 0 : -1;
}

static void run_scans(uint32_t count)
{
    for (uint32_t scan = 0; scan < count; scan++) {
        assert_true(plcbm_rig_scan(&b.rig, PERIOD_US));
    }
}

static void expect_a_whole_batch(void)
{
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "execute         #################_\n",
                                 "weighing.busy   #####_____________\n"
                                 "valve_a         ###_______________\n"
                                 "valve_b         ___##_____________\n"
                                 "valve_c         _____###__________\n"
                                 "transport.busy  ######____________\n"
                                 "belt            ######____________\n"
                                 "brick_seen      ___#__#___________\n"
                                 "rotate          ________#####_____\n"
                                 "tip             ___________##_____\n"
                                 "raise           _____________##___\n"
                                 "done            _______________##_\n"));
}

static void expect_a_refusal(plcbm_error_id reason)
{
    /* The bench checks that every output is off while the block is not busy. */
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "execute  _##\n", "state  _EE\n"));
    assert_int_equal(b.mixer.base.error_id, reason);
}

static void a_batch_weighs_and_transports_in_parallel_then_mixes_and_tips(void **state)
{
    (void)state;
    expect_a_whole_batch();
    assert_int_equal(b.plant.poured.liquid_a, 15);
    assert_int_equal(b.plant.poured.liquid_b, 10);
    assert_int_equal(b.plant.poured.bricks, 2);
}

/* The block alone, with the Annex's names, and its sensors left to the diagram. */
static void set_up_without_a_plant(plcbm_rig *rig)
{
    mixer *const block = &b.mixer;

    mixer_init(block, &rig->time.clock);
    block->recipe = (mixer_recipe){.weight_a = 1, .weight_b = 1, .mix_us = PERIOD_US};
    block->is_up = true;
    plcbm_trace_block(&rig->trace, "", &block->base.fb);
    plcbm_rig_uint16_input(rig, "WC", &block->scale_bcd, 0, 9);
    plcbm_rig_bool_input(rig, "d", &block->brick_seen);
    plcbm_trace_bool(&rig->trace, "VC", &block->valve_c);
    plcbm_trace_bool(&rig->trace, "MT", &block->belt);
    plcbm_trace_bool(&rig->trace, "MR", &block->rotate);
}

static const plcbm_rig_hooks without_a_plant = {.set_up = set_up_without_a_plant};

static void the_belt_stops_at_the_second_brick_and_the_drain_shuts_once_it_has_dropped(void **state)
{
    (void)state;
    assert_true(plcbm_rig_init(&b.rig, &without_a_plant));
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "execute  ##########\n"
                                 "WC       0120000000\n"
                                 "d        _____#_#__\n",
                                 "VC       __######__\n"
                                 "MT       #######___\n"
                                 "MR       ________##\n"));
}

static void mixing_needs_an_empty_scale_and_a_clear_detector_at_once(void **state)
{
    (void)state;
    assert_true(plcbm_rig_init(&b.rig, &without_a_plant));
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "execute  #########\n"
                                 "WC       012001100\n"
                                 "d        _#_##__#_\n",
                                 "VC       __######_\n"
                                 "MT       ###______\n"
                                 "MR       ________#\n"));
}

static void a_second_batch_is_like_the_first(void **state)
{
    (void)state;
    expect_a_whole_batch();
    expect_a_whole_batch();
    assert_int_equal(b.plant.poured.bricks, 4);
}

static void done_shows_only_after_a_batch_and_a_held_start_begins_no_other(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "execute  __####################__\n",
                                 "valve_a  __###___________________\n"
                                 "done     _________________#####__\n"));
}

static void mixing_waits_for_late_bricks_and_weighs_only_once(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "execute     #_____________\n"
                                 "belt_slips  ######________\n",
                                 "valve_a     ###___________\n"
                                 "valve_c     _____########_\n"
                                 "belt        ############__\n"
                                 "rotate      _____________#\n"));
}

static void the_mixing_time_needs_no_time_out(void **state)
{
    (void)state;
    b.mixer.base.time_out_us = 0;
    expect_a_whole_batch();
}

static void a_new_recipe_waits_for_the_next_batch(void **state)
{
    (void)state;
    b.mixer.base.execute = true;
    run_scans(1);
    b.mixer.recipe = (mixer_recipe){.tare = PLANT_TARE, .weight_a = 0, .weight_b = 5, .mix_us = 0};
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "execute  ________________#___________\n",
                                 "valve_a  ##__________________________\n"
                                 "valve_b  __##____________#___________\n"
                                 "rotate   _______#####___________##___\n"
                                 "done     ______________#____________#\n"));
}

static void an_abort_at_any_scan_closes_every_valve_and_stops_every_motor(void **state)
{
    (void)state;
    for (uint32_t scans = 0; scans <= 15; scans++) {
        assert_true(bench_init(&b));
        b.mixer.base.execute = true;
        run_scans(scans);
        assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "abort    #_\n",
                                     "aborted  ##\n"
                                     "valve_a  __\n"
                                     "valve_b  __\n"
                                     "valve_c  __\n"
                                     "belt     __\n"
                                     "rotate   __\n"
                                     "tip      __\n"
                                     "raise    __\n"));
        assert_true(plcbm_is_free(&b.mixer.weighing.base.fb));
        assert_true(plcbm_is_free(&b.mixer.transport.base.fb));
    }
}

static void after_an_abort_a_cleared_plant_runs_a_whole_batch(void **state)
{
    (void)state;
    for (uint32_t scans = 0; scans <= 15; scans++) {
        assert_true(bench_init(&b));
        b.mixer.base.execute = true;
        run_scans(scans);
        assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                     "execute  #_\n"
                                     "abort    #_\n",
                                     "state    A_\n"));
        b.plant = (plant){0};
        expect_a_whole_batch();
    }
}

static void a_failed_weighing_stops_the_belt_too(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "execute   #####_\n"
                                 "garbled   __#___\n",
                                 "valve_a   ##____\n"
                                 "belt      ##____\n"
                                 "error_id  __333_\n"));
}

static void a_failed_transport_closes_the_valves_too(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "execute                  ####\n"
                                 "transport.cyclic_action  __#_\n",
                                 "valve_a                  ##__\n"
                                 "error_id                 ___#\n"));
    assert_int_equal(b.mixer.base.error_id, PLCBM_ERROR_INJECTED);
}

static void a_belt_that_brings_no_bricks_times_out(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US,
                                 "execute     #######################_\n"
                                 "belt_slips  ########################\n",
                                 "belt        #####################___\n"
                                 "rotate      ________________________\n"
                                 "error_id    _____________________11_\n"));
}

static void a_batch_needs_an_empty_scale(void **state)
{
    (void)state;
    b.plant.on_scale.liquid_a = 1;
    expect_a_refusal(MIXER_ERROR_NOT_EMPTY);
}

static void a_reading_below_the_tare_is_an_empty_scale(void **state)
{
    (void)state;
    b.mixer.recipe.tare = PLANT_TARE + 5;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "execute  #_________\n",
                                 "valve_a  ####______\n"
                                 "valve_c  ______###_\n"
                                 "rotate   _________#\n"));
}

static void a_batch_needs_the_mixer_up_and_does_not_begin_by_itself_once_it_is(void **state)
{
    (void)state;
    b.plant.tilt = 1;
    expect_a_refusal(MIXER_ERROR_NOT_UP);
    b.plant.tilt = 0;
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "execute  ##_#\n", "valve_a  ___#\n"));
}

static void filling_stops_if_the_mixer_leaves_its_place(void **state)
{
    (void)state;
    b.mixer.base.execute = true;
    run_scans(6);
    assert_true(b.mixer.valve_c);
    b.plant.tilt = 1;
    run_scans(1);
    assert_false(b.mixer.valve_c);
    assert_int_equal(b.mixer.base.error_id, MIXER_ERROR_NOT_UP);
}

static void a_recipe_must_fit_the_scale(void **state)
{
    (void)state;
    const mixer_recipe bad[] = {{.tare = -1},
                                {.tare = 95, .weight_a = -1},
                                {.tare = 95, .weight_b = -1},
                                {.tare = 95, .weight_a = 9000, .weight_b = 905}};

    for (size_t i = 0; i < sizeof(bad) / sizeof(bad[0]); i++) {
        b.mixer.recipe = bad[i];
        expect_a_refusal(MIXER_ERROR_RECIPE);
    }
    b.mixer.recipe = (mixer_recipe){.tare = 95, .weight_a = 9000, .weight_b = 904};
    assert_true(plcbm_rig_expect(&b.rig, PERIOD_US, "execute  _#\n", "valve_a  _#\n"));
}

static void a_missing_clock_is_refused(void **state)
{
    (void)state;
    assert_false(mixer_init(&b.mixer, NULL));
    plcbm_etrig_a_to_call(&b.mixer.base);
    assert_int_equal(b.mixer.base.error_id, PLCBM_ERROR_NOT_INITIALISED);
}

static void the_valves_and_motors_are_safe_under_any_inputs(void **state)
{
    (void)state;
    /* To stop: a scan for a child's error to show, one for the parent's, and one to reset. */
    const plcbm_shake_plan plan = {
        .seed = 1, .runs = 2000, .scans = 100, .period_us = PERIOD_US, .stop_scans = 3};
    assert_true(plcbm_rig_shake(&b.rig, &plan));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(a_batch_weighs_and_transports_in_parallel_then_mixes_and_tips,
                               new_bench),
        cmocka_unit_test_setup(
            the_belt_stops_at_the_second_brick_and_the_drain_shuts_once_it_has_dropped, new_bench),
        cmocka_unit_test_setup(mixing_needs_an_empty_scale_and_a_clear_detector_at_once, new_bench),
        cmocka_unit_test_setup(a_second_batch_is_like_the_first, new_bench),
        cmocka_unit_test_setup(done_shows_only_after_a_batch_and_a_held_start_begins_no_other,
                               new_bench),
        cmocka_unit_test_setup(mixing_waits_for_late_bricks_and_weighs_only_once, new_bench),
        cmocka_unit_test_setup(the_mixing_time_needs_no_time_out, new_bench),
        cmocka_unit_test_setup(a_new_recipe_waits_for_the_next_batch, new_bench),
        cmocka_unit_test_setup(an_abort_at_any_scan_closes_every_valve_and_stops_every_motor,
                               new_bench),
        cmocka_unit_test_setup(after_an_abort_a_cleared_plant_runs_a_whole_batch, new_bench),
        cmocka_unit_test_setup(a_failed_weighing_stops_the_belt_too, new_bench),
        cmocka_unit_test_setup(a_failed_transport_closes_the_valves_too, new_bench),
        cmocka_unit_test_setup(a_belt_that_brings_no_bricks_times_out, new_bench),
        cmocka_unit_test_setup(a_batch_needs_an_empty_scale, new_bench),
        cmocka_unit_test_setup(a_reading_below_the_tare_is_an_empty_scale, new_bench),
        cmocka_unit_test_setup(a_batch_needs_the_mixer_up_and_does_not_begin_by_itself_once_it_is,
                               new_bench),
        cmocka_unit_test_setup(filling_stops_if_the_mixer_leaves_its_place, new_bench),
        cmocka_unit_test_setup(a_recipe_must_fit_the_scale, new_bench),
        cmocka_unit_test_setup(a_missing_clock_is_refused, new_bench),
        cmocka_unit_test_setup(the_valves_and_motors_are_safe_under_any_inputs, new_bench),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
