/* Signals and inputs of every width, and blocks that are initialised again. */
#include "capture.h"
#include "subject.h"

#include <plcbm/testkit/testkit.h>

#include <stdlib.h>

static plcbm_rig rig;
static subject s;
static struct {
    int8_t i8[2];
    int16_t i16[2];
    int64_t i64;
    uint8_t u8[2];
    uint16_t u16[2];
    uint32_t u32;
    uint64_t u64;
    float f[2];
} v;
static void (*add_rows)(plcbm_rig *self);

static void make_block(plcbm_rig *self)
{
    memset(&v, 0, sizeof v);
    v.i8[1] = 7;
    v.i16[1] = 7;
    v.f[1] = v.u16[1] = v.u8[1] = 7;
    subject_init(&s, ETRIG, "CL");
    plcbm_trace_block(&self->trace, "", s.fb);
    add_rows(self);
}

static plcbm_rig_hooks hooks;

static bool given_rows(void (*add)(plcbm_rig *self))
{
    add_rows = add;
    hooks = (plcbm_rig_hooks){.set_up = make_block};
    const bool ready = plcbm_rig_init(&rig, &hooks);
    rig.report = capture();
    return ready;
}

static void typed_signals(plcbm_rig *self)
{
    plcbm_trace_int8(&self->trace, "i8", v.i8);
    plcbm_trace_int16(&self->trace, "i16", v.i16);
    plcbm_trace_int64(&self->trace, "i64", &v.i64);
    plcbm_trace_uint8(&self->trace, "u8", v.u8);
    plcbm_trace_uint16(&self->trace, "u16", v.u16);
    plcbm_trace_uint64(&self->trace, "u64", &v.u64);
    plcbm_trace_float(&self->trace, "f", v.f);
}

static void slipped_signals(plcbm_rig *self)
{
    plcbm_trace_uint(&self->trace, "i8", v.i8);
    plcbm_trace_int(&self->trace, "i16", (const int16_t *)v.i16);
    plcbm_trace_int(&self->trace, "i64", &v.i64);
    plcbm_trace_int(&self->trace, "u8", v.u8);
    plcbm_trace_uint(&self->trace, "u16", v.u16);
    plcbm_trace_real(&self->trace, "u64", &v.u64);
    plcbm_trace_real(&self->trace, "f", v.f);
}

static void each_type_shows_its_own_value_whichever_function_adds_it(void **state)
{
    for (int slips = 0; slips <= 1; slips++) {
        assert_true(given_rows(slips ? slipped_signals : typed_signals));
        v.i8[0] = -128;
        v.i16[0] = -5;
        v.i64 = INT64_MIN;
        v.u8[0] = 255;
        v.u16[0] = 65535;
        v.u64 = UINT64_MAX;
        v.f[0] = 1.5F;
        assert_true(plcbm_rig_scan(&rig, 1));
        assert_true(plcbm_trace_write_text(&rig.trace, capture(), PLCBM_CHARSET_ASCII, 80));
        assert_says("i8       -128\ni16      -5\ni64      -9223372036854775808\nu8       255\n"
                    "u16      65535\nu64      18446744073709551615\nf        1.5\n");
    }
}

static void a_64_bit_value_is_compared_whole(void **state)
{
    assert_true(given_rows(typed_signals));
    v.u64 = UINT64_C(1) << 32;
    assert_false(plcbm_rig_expect(&rig, 1, "", "u64 _"));
    v.u64 = UINT64_MAX;
    assert_false(plcbm_rig_expect(&rig, 1, "execute _", "scan |0\nu64 -1"));
    assert_true(plcbm_rig_expect(&rig, 1, "execute _", "scan |0\nu64 18446744073709551615"));
}

static void inputs(plcbm_rig *self)
{
    plcbm_rig_int8_input(self, "i8", v.i8, -128, 127);
    plcbm_rig_int_input(self, "i16", v.i16, -5, 5);
    plcbm_rig_int64_input(self, "i64", &v.i64, -5, 5);
    plcbm_rig_uint8_input(self, "u8", v.u8, 0, 255);
    plcbm_rig_uint16_input(self, "u16", v.u16, 0, 65535);
    plcbm_rig_uint_input(self, "u32", &v.u32, 0, 9);
    plcbm_rig_uint64_input(self, "u64", &v.u64, 0, 9);
    plcbm_rig_real_input(self, "f", v.f, -5, 5);
}

static void an_input_leaves_its_neighbour_alone(void **state)
{
    assert_true(given_rows(inputs));
    assert_true(plcbm_rig_play(
        &rig, 1,
        "scan |0\nexecute _\ni8 -128\ni16 -5\ni64 -5\nu8 255\nu16 65535\nu32 9\nu64 9\nf -3"));
    assert_true(v.i8[0] == -128 && v.i16[0] == -5 && v.i64 == -5 && v.u8[0] == 255);
    assert_true(v.u16[0] == 65535 && v.u32 == 9 && v.u64 == 9 && v.f[0] == -3);
    assert_true(v.i8[1] == 7 && v.i16[1] == 7 && v.u8[1] == 7 && v.u16[1] == 7 && v.f[1] == 7);
}

static void digits_for_each_scan_are_never_taken_for_one_number(void **state)
{
    const char *const diagrams[] = {"execute #########\nu16 0000 0005", "execute #####\nu16 11 22",
                                    "scan |0\nexecute ####\nu16 0012"};

    for (size_t i = 0; i < COUNT(diagrams); i++) {
        assert_true(given_rows(inputs));
        assert_false(plcbm_rig_play(&rig, 1, diagrams[i]));
        assert_says("\"scan |0\"");
    }
}

static void a_name_with_a_digit_first(plcbm_rig *self)
{
    plcbm_trace_uint8(&self->trace, "n", &v.u8[0]);
    plcbm_trace_uint8(&self->trace, "2nd", &v.u8[1]);
}

static void an_indented_name_may_begin_with_a_digit(void **state)
{
    assert_true(given_rows(a_name_with_a_digit_first));
    assert_true(plcbm_rig_expect(&rig, 1, "", "n 000\n    2nd 777"));
}

static void too_wide_a_range(plcbm_rig *self)
{
    static int turn;

    if (turn == 0) {
        plcbm_rig_int8_input(self, "n", v.i8, 0, 128);
    } else if (turn == 1) {
        plcbm_rig_int16_input(self, "n", v.i16, -32769, 0);
    } else if (turn == 2) {
        plcbm_rig_uint8_input(self, "n", v.u8, 0, 256);
    } else {
        plcbm_rig_uint64_input(self, "n", &v.u64, -1, 0);
    }
    turn++;
}

static void a_range_that_the_type_does_not_hold_is_refused(void **state)
{
    for (int turn = 0; turn < 4; turn++) {
        assert_false(given_rows(too_wide_a_range));
        assert_string_equal(plcbm_trace_error(&rig.trace),
                            "an input's type does not hold its range: \"n\"");
    }
}

static void init_again(plcbm_rig *self)
{
    plcbm_etrig_init(&s.as.etrig, &s.actions);
}

static const char *never_fails(plcbm_rig *self)
{
    return *s.error ? "it never fails" : NULL;
}

static void a_block_that_is_initialised_again_is_still_watched_and_failed(void **state)
{
    const plcbm_shake_plan plan = {
        .seed = 1, .runs = 200, .scans = 20, .period_us = 1, .stop_scans = 2};

    assert_true(given_rows(init_again));
    assert_false(plcbm_rig_expect(&rig, 1, "execute ###", "cyclic_action ___"));
    init_again(&rig);
    assert_true(plcbm_rig_expect(&rig, 1, "execute ###", "cyclic_action ###"));
    hooks.check = never_fails;
    assert_false(plcbm_rig_shake(&rig, &plan));
}

static void init_and_call(plcbm_rig *self)
{
    init_again(self);
    *s.start = true;
    plcbm_call(s.fb);
}

static void actions_that_ran_unwatched_meet_no_expectation(void **state)
{
    assert_true(given_rows(inputs));
    hooks.call = init_and_call;
    assert_true(plcbm_rig_expect(&rig, 1, "", "busy #"));
    assert_false(plcbm_rig_expect(&rig, 1, "", "cyclic_action #"));
    assert_false(plcbm_rig_expect(&rig, 1, "", "cyclic_action _"));
    assert_says("actual '?': the block was initialised again in that scan");
}

static void a_rig_says_once_that_it_is_full_and_takes_more_room(void **state)
{
    static uint32_t room[8000 * 30];
    const plcbm_shake_plan plan = {
        .seed = 1, .runs = 1, .scans = 1, .period_us = 1, .stop_scans = 2};

    for (int has_room = 0; has_room <= 1; has_room++) {
        assert_true(given_rows(inputs));
        if (has_room) {
            assert_true(plcbm_rig_set_buffer(&rig, room, COUNT(room)) &&
                        plcbm_rig_shake(&rig, &plan));
        }
        while (plcbm_trace_scans(&rig.trace) + plcbm_trace_dropped(&rig.trace) < 8000) {
            v.u16[0]++;
            assert_true(plcbm_rig_scan(&rig, 1000));
        }
        assert_int_equal(plcbm_trace_scans(&rig.trace), has_room ? 8000 : 1310);
        assert_string_equal(
            text(),
            has_room
                ? ""
                : "plcbm: the rig's buffer is full at 1310 scans, so diagrams lack the oldest. "
                  "Tests still check every scan. plcbm_rig_set_buffer() gives more room.\n");
    }
    assert_true(plcbm_trace_write_svg(&rig.trace, capture()));
    assert_in_range(strtoul(strstr(text(), "width=") + strlen("width='"), NULL, 10), 1600, 1800);
    assert_in_range(strtoul(strstr(text(), "height=") + strlen("height='"), NULL, 10), 400, 4000);
    assert_false(plcbm_rig_set_buffer(&rig, room, COUNT(room)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_type_shows_its_own_value_whichever_function_adds_it),
        cmocka_unit_test(a_64_bit_value_is_compared_whole),
        cmocka_unit_test(an_input_leaves_its_neighbour_alone),
        cmocka_unit_test(digits_for_each_scan_are_never_taken_for_one_number),
        cmocka_unit_test(an_indented_name_may_begin_with_a_digit),
        cmocka_unit_test(a_range_that_the_type_does_not_hold_is_refused),
        cmocka_unit_test(a_block_that_is_initialised_again_is_still_watched_and_failed),
        cmocka_unit_test(actions_that_ran_unwatched_meet_no_expectation),
        cmocka_unit_test(a_rig_says_once_that_it_is_full_and_takes_more_room),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
