#include "capture.h"
#include "subject.h"

#include <plcbm/testkit/testkit.h>

static plcbm_rig rig;
static subject s;
static bool finish, alarm;
static int32_t count;
static double level, half;

static void make_block(plcbm_rig *self)
{
    finish = alarm = false;
    count = 0;
    level = 0;
    subject_init(&s, ETRIG_TO, "CL");
    plcbm_etrig_to_init(&s.as.etrig_to, &s.actions, &self->time.clock);
    *s.time_out_us = 3000;
    plcbm_trace_block(&self->trace, "", s.fb);
    plcbm_rig_bool_input(self, "at the end", &finish);
    plcbm_rig_bool_input(self, "alarm", &alarm);
    plcbm_rig_int_input(self, "count", &count, 0, 5);
    plcbm_rig_real_input(self, "level", &level, 0, 9);
    plcbm_trace_real(&self->trace, "half", &half);
}

static void before(plcbm_rig *self)
{
    s.on_cyclic = finish ? plcbm_complete() : plcbm_pending();
}

static void after(plcbm_rig *self)
{
    half = level / 2;
}

static const char *check(plcbm_rig *self)
{
    return alarm ? "there is no alarm" : NULL;
}

static int set_up(void **state)
{
    static const plcbm_rig_hooks hooks = {
        .set_up = make_block, .before = before, .after = after, .check = check};
    const bool ready = plcbm_rig_init(&rig, &hooks);

    rig.report = capture();
    return ready ? 0 : -1;
}

static void a_diagram_that_matches_passes_in_silence(void **state)
{
    assert_true(plcbm_rig_expect(&rig, 1000,
                                 "execute     _#.._\n"
                                 "at the end  __#_.\n"
                                 "count       _15._\n"
                                 "level       _43__\n",
                                 "done           __##_\n"
                                 "state          _eDD_\n"
                                 "cyclic_action  .##__\n"
                                 "count          0#55_\n"
                                 "half           _2#__\n"));
    assert_string_equal(text(), "");
}

static void the_period_moves_the_clock_and_a_test_goes_on_from_the_last(void **state)
{
    assert_true(plcbm_rig_play(&rig, 1000, "execute ###"));
    assert_true(plcbm_rig_expect(&rig, 1000, "", "error_id _11"));
}

static void an_action_among_the_inputs_fails_in_that_scan_alone(void **state)
{
    assert_true(plcbm_rig_play(&rig, 1, "cyclic_action #"));
    assert_true(plcbm_rig_expect(&rig, 1, "execute ###\ncyclic_action ._#", "error __#"));
    assert_int_equal(*s.error_id, PLCBM_ERROR_INJECTED);
}

static void a_mismatch_shows_both_rows_and_marks_the_first_scan(void **state)
{
    assert_false(plcbm_rig_expect(&rig, 1000, "execute _###", "error ___#\nbusy _#__"));
    assert_string_equal(text(),
                        "plcbm_rig_expect: \"busy\" differs at scan 2: expected '_', actual '#'\n"
                        "execute  input     _###\n"
                        "error    expected  ___#\n"
                        "         actual    ____\n"
                        "busy     expected  _#__\n"
                        "         actual    _###\n"
                        "                     ^ scan 2\n");
}

static void a_broken_invariant_fails_a_diagram_that_matches(void **state)
{
    assert_false(plcbm_rig_expect(&rig, 1000, "alarm __#", "busy ___"));
    assert_says("broken in scan 2: there is no alarm");
    assert_false(plcbm_rig_play(&rig, 1000, "alarm #"));
}

static void a_faulty_diagram_is_named_and_runs_no_scan(void **state)
{
    static const char *const faulty[][3] = {
        {"execute #", "bussy #", "unknown signal \"bussy\""},
        {"abort #", "busy _", "ETrigTo has no pin \"abort\""},
        {"enable #", "busy _", "ETrigTo has no pin \"enable\""},
        {"execute ##", "busy #", "\"busy\" has 1 scans, the rows before it 2"},
        {"execute #x", "busy ##", "stray 'x' in \"execute\" at scan 1"},
        {"execute #", "busy ▄", "stray byte 0xE2"},
        {"execute #", "state #", "stray '#' in \"state\""},
        {"execute # #", "busy #", "in \"execute\" at scan 1; marks have no gap"},
        {"exeucte #", "busy #", "The names are:\n  execute, time_out_us, busy, done,"},
        {"abort_action #", "busy _", "\"abort_action\" cannot fail: the block has no such action"},
        {"execute #=", "busy ##", "stray '='"},
        {"scan |0\nexecute ###\ncount 1 6", "busy ###",
         "'6' in \"count\" at scan 2 is outside 0..5"},
        {"scan |0\nexecute ###\nlevel 1 1.5", "busy ###", "no whole number"},
        {"execute ##", "scan  |0\ncount 0 1", "\"count\" has a value after the last scan"},
        {"", "scan  |0\ncount 0 1", "needs a row of marks"},
        {"", "scan |0\nbusy _\ndone _\nscan |1\nbusy _", "\"done\" is not in every band"},
        {"", "scan |0\nbusy _\nscan |1\nbusy _\ndone _", "\"done\" is not in every band"},
        {"execute #", "(stop) _", "unknown signal"},
        {"execute #", "// busy _", "nothing is expected"},
        {"count 6", "busy _", "'6' in \"count\" at scan 0 is outside 0..5"},
        {"busy #", "busy _", "\"busy\" is not an input"},
        {"exit_action #", "busy _", "\"exit_action\" is not an input"},
        {"", "busy _\nbusy _", "\"busy\" stands twice"},
        {"", "busy", "needs a name and marks"},
        {"execute #", "busy .", "nothing is expected"},
        {"", "", "nothing is expected"},
        {NULL, "busy _", "null"},
        {"", NULL, "null"}};

    for (size_t i = 0; i < COUNT(faulty); i++) {
        rig.report = capture();
        assert_false(plcbm_rig_expect(&rig, 1000, faulty[i][0], faulty[i][1]));
        assert_says(faulty[i][2]);
    }
    assert_false(plcbm_rig_play(&rig, 1000, ""));
    assert_int_equal(plcbm_trace_scans(&rig.trace), 0);
}

static void a_diagram_as_people_type_it_reads_as_a_clean_one(void **state)
{
    static const char *const typed[] = {"\357\273\277execute _##_",
                                        "execute\xC2\xA0\xC2\xA0_##_\xC2\xA0",
                                        "execute _‾‾_",
                                        "execute ▁▆▆▁",
                                        "EXECUTE _##_",
                                        "# a comment\n  // another\r\nexecute\t_##_ // a third\r",
                                        "execute _##_\rcount …_"};

    for (size_t i = 0; i < COUNT(typed); i++) {
        assert_int_equal(set_up(NULL), 0);
        assert_true(plcbm_rig_expect(&rig, 1000, typed[i], "execute _##_\nAt\xC2\xA0the end ____"));
        assert_false(plcbm_rig_expect(&rig, 1000, "execute _#__", typed[i]));
    }
}

static void the_kits_own_output_can_be_pasted_whole(void **state)
{
    static const char inputs[] = "execute _##.......\nlevel _13_______\ncyclic_action ..#.......";
    static char printed[65536];

    for (size_t width = 1; width <= 10; width++) {
        assert_int_equal(set_up(NULL), 0);
        assert_true(plcbm_rig_play(&rig, 1000, inputs));
        assert_true(plcbm_trace_write_text(&rig.trace, capture(), PLCBM_CHARSET_UNICODE, width));
        snprintf(printed, sizeof printed, "%s", text());
        assert_int_equal(set_up(NULL), 0);
        assert_true(plcbm_rig_expect(&rig, 1000, inputs, printed));
        strstr(printed, "1.5")[2] = '6';
        assert_int_equal(set_up(NULL), 0);
        assert_false(plcbm_rig_expect(&rig, 1000, inputs, printed));
        assert_says("\"half\" differs at scan 2: expected '1.6', actual 1.5");
    }
}

static void a_diagram_can_make_the_clock_jump_and_stop_the_block(void **state)
{
    assert_true(plcbm_rig_expect(&rig, 1, "execute    ###\n(jump us)  . 3000", "error_id __1"));
    assert_true(plcbm_rig_expect(&rig, 1, "(stop) #_", "state __"));
}

static void add_nothing(plcbm_rig *self)
{
}

static void a_rig_that_could_not_be_set_up_fails_every_test(void **state)
{
    static const plcbm_rig_hooks hooks = {.set_up = add_nothing};
    const plcbm_shake_plan plan = {.runs = 1, .scans = 1, .period_us = 1, .stop_scans = 1};

    assert_false(plcbm_rig_init(&rig, &hooks));
    rig.report = capture();
    assert_false(plcbm_rig_expect(&rig, 1, "", "busy _"));
    assert_false(plcbm_rig_scan(&rig, 1));
    assert_false(plcbm_rig_shake(&rig, &plan));
    assert_says("plcbm_rig_shake: set_up added no block");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(a_diagram_that_matches_passes_in_silence, set_up),
        cmocka_unit_test_setup(the_period_moves_the_clock_and_a_test_goes_on_from_the_last, set_up),
        cmocka_unit_test_setup(an_action_among_the_inputs_fails_in_that_scan_alone, set_up),
        cmocka_unit_test_setup(a_mismatch_shows_both_rows_and_marks_the_first_scan, set_up),
        cmocka_unit_test_setup(a_broken_invariant_fails_a_diagram_that_matches, set_up),
        cmocka_unit_test_setup(a_faulty_diagram_is_named_and_runs_no_scan, set_up),
        cmocka_unit_test_setup(a_diagram_as_people_type_it_reads_as_a_clean_one, set_up),
        cmocka_unit_test_setup(the_kits_own_output_can_be_pasted_whole, set_up),
        cmocka_unit_test_setup(a_diagram_can_make_the_clock_jump_and_stop_the_block, set_up),
        cmocka_unit_test_setup(a_rig_that_could_not_be_set_up_fails_every_test, set_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
