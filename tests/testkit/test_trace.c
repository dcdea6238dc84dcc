/* Recording, and the text diagram. check_files.py gives the VCD and the SVG to real readers. */
#include "capture.h"
#include "subject.h"

#include <plcbm/testkit/testkit.h>

static subject s;
static plcbm_trace trace;
static uint32_t buffer[4096];
static bool flag;
static int32_t number;

static int set_up(void **state)
{
    flag = false;
    number = 0;
    return subject_init(&s, ETRIG, "CL") &&
                   plcbm_trace_init(&trace, buffer, COUNT(buffer), &s.clock)
               ? 0
               : -1;
}

static void scan(void)
{
    subject_call(&s);
    assert_true(plcbm_trace_record(&trace));
    s.now_us += 1000;
}

static const char *diagram(plcbm_charset charset, size_t width)
{
    assert_true(plcbm_trace_write_text(&trace, capture(), charset, width));
    return text();
}

static void a_diagram_shows_pins_state_actions_and_signals(void **state)
{
    assert_true(plcbm_trace_block(&trace, "", s.fb));
    assert_true(plcbm_trace_int(&trace, "a <b> & $c", &number));
    scan();
    *s.start = true;
    scan();
    number = -12;
    s.on_cyclic = plcbm_failed(7);
    scan();
    *s.start = false;
    scan();
    assert_string_equal(diagram(PLCBM_CHARSET_ASCII, 80),
                        "scan            |0\n"
                        "time            |0s\n"
                        "execute         _##_\n"
                        "busy            _#__\n"
                        "done            ____\n"
                        "error           __#_\n"
                        "error_id        0 7\n"
                        "                   0\n"
                        "state           _eE_\n"
                        "cyclic_action   _##_\n"
                        "cleanup_action  __#_\n"
                        "a <b> & $c      0 -12\n"
                        "\nstate: _ dormant, e executing, E error\n");
}

static void a_long_diagram_wraps(void **state)
{
    assert_true(plcbm_trace_bool(&trace, "tür", &flag));
    for (int i = 0; i < 3; i++) {
        flag = i == 1;
        scan();
    }
    assert_string_equal(diagram(PLCBM_CHARSET_UNICODE, 2),
                        "scan  |0\ntime  |0s\ntür   ▁▆\n\nscan  |2\ntime  |2ms\ntür   ▁\n");
}

static void a_full_buffer_keeps_the_newest_scans_and_says_so(void **state)
{
    assert_true(plcbm_trace_init(&trace, buffer, 10, &s.clock));
    assert_true(plcbm_trace_bool(&trace, "flag", &flag));
    for (int i = 0; i < 8; i++) {
        flag = i == 6;
        scan();
    }
    assert_int_equal(plcbm_trace_scans(&trace), 3);
    assert_int_equal(plcbm_trace_dropped(&trace), 5);
    assert_string_equal(diagram(PLCBM_CHARSET_ASCII, 80),
                        "(5 earlier scans dropped)\nscan  |5\ntime  |0s\nflag  _#_\n");
}

static void rows_of_several_blocks_can_be_hidden_and_shown(void **state)
{
    subject other;
    const double real = 2.5;

    assert_true(subject_init(&other, LCON_C, "C"));
    assert_true(plcbm_trace_block(&trace, "a", s.fb));
    assert_true(plcbm_trace_block(&trace, "b", other.fb));
    assert_true(plcbm_trace_real(&trace, "level", &real));
    *s.start = true;
    scan();
    assert_true(plcbm_trace_hide(&trace, "*"));
    assert_true(plcbm_trace_show(&trace, "*.busy"));
    assert_true(plcbm_trace_show(&trace, "level"));
    assert_string_equal(diagram(PLCBM_CHARSET_ASCII, 80),
                        "scan    |0\ntime    |0s\na.busy  #\nb.busy  _\nlevel   2.5\n");
    assert_true(plcbm_trace_show(&trace, "a.abort_action"));
    assert_non_null(strstr(diagram(PLCBM_CHARSET_ASCII, 80), "a.abort_action  _\n"));
    assert_false(plcbm_trace_hide(&trace, "level*level"));
    assert_string_equal(plcbm_trace_error(&trace), "no row matches: \"level*level\"");
}

static void a_hidden_row_takes_no_room_in_an_image(void **state)
{
    number = INT32_MIN;
    assert_true(plcbm_trace_bool(&trace, "flag", &flag));
    assert_true(plcbm_trace_int(&trace, "a long name", &number));
    assert_true(plcbm_trace_hide(&trace, "a *"));
    scan();
    assert_true(plcbm_trace_write_svg(&trace, capture()));
    assert_says("viewBox=\"0 0 134 78\"");
}

static void a_closed_trace_lets_go_of_its_blocks(void **state)
{
    assert_true(plcbm_trace_block(&trace, "", s.fb));
    scan();
    plcbm_trace_close(&trace);
    assert_false(plcbm_trace_record(&trace));
    assert_true(plcbm_trace_write_vcd(&trace, capture()));
    memset(&trace, 0xFF, sizeof trace);
    *s.start = true;
    subject_call(&s);
    assert_string_equal(s.ran, "C");
}

static void it_is_broken_by(const char *reason)
{
    assert_non_null(strstr(plcbm_trace_error(&trace), reason));
    assert_false(plcbm_trace_record(&trace));
    assert_false(plcbm_trace_write_svg(&trace, capture()));
    assert_int_equal(set_up(NULL), 0);
}

static void a_bad_name_is_refused_and_the_failure_sticks(void **state)
{
    const char *const bad[] = {"",        " a",   "a ",       "a\nb",
                               "\x1b[2J", "\xC3", "\xC0\x80", "\xEF\xBF\xBE"};
    char too_long[PLCBM_TRACE_MAX_NAME + 2] = "";

    for (size_t i = 0; i < COUNT(bad); i++) {
        assert_false(plcbm_trace_bool(&trace, bad[i], &flag));
        it_is_broken_by("printable UTF-8");
    }
    memset(too_long, 'x', sizeof too_long - 1);
    assert_true(plcbm_trace_bool(&trace, too_long + 1, &flag));
    assert_false(plcbm_trace_bool(&trace, too_long, &flag));
    it_is_broken_by("too long");
    assert_true(plcbm_trace_block(&trace, "", s.fb));
    assert_false(plcbm_trace_bool(&trace, "busy", &flag));
    it_is_broken_by("two rows have one name: \"busy\"");
}

static void a_bad_set_up_is_refused_and_the_failure_sticks(void **state)
{
    assert_false(plcbm_trace_uint(&trace, "n", NULL));
    it_is_broken_by("a signal is null");
    assert_false(plcbm_trace_block(&trace, "n", NULL));
    it_is_broken_by("not initialised");
    assert_false(plcbm_trace_record(&trace));
    it_is_broken_by("no row");
    assert_true(plcbm_trace_bool(&trace, "a", &flag));
    scan();
    assert_false(plcbm_trace_bool(&trace, "b", &flag));
    it_is_broken_by("after the first scan");
    assert_true(plcbm_trace_init(&trace, buffer, 2, &s.clock) &&
                plcbm_trace_bool(&trace, "a", &flag));
    assert_false(plcbm_trace_record(&trace));
    it_is_broken_by("no room");
    assert_false(plcbm_trace_init(&trace, NULL, 2, &s.clock));
    it_is_broken_by("null");
}

static void the_limits_of_a_trace_are_errors(void **state)
{
    char name[16];

    for (int i = 0; i <= PLCBM_TRACE_MAX_ROWS; i++) {
        snprintf(name, sizeof name, "%d", i);
        assert_int_equal(plcbm_trace_bool(&trace, name, &flag), i < PLCBM_TRACE_MAX_ROWS);
    }
    it_is_broken_by("too many rows");
    for (int i = 0; i <= PLCBM_TRACE_MAX_BLOCKS; i++) {
        snprintf(name, sizeof name, "%d", i);
        assert_int_equal(plcbm_trace_block(&trace, name, s.fb), i < PLCBM_TRACE_MAX_BLOCKS);
    }
    it_is_broken_by("too many blocks");
}

static bool write_ascii(plcbm_trace *written, FILE *out)
{
    return plcbm_trace_write_text(written, out, PLCBM_CHARSET_ASCII, 80);
}

static void a_failed_write_is_reported(void **state)
{
    bool (*const writers[])(plcbm_trace *, FILE *) = {
        write_ascii, plcbm_trace_write_vcd, plcbm_trace_write_vcd_bits, plcbm_trace_write_svg};

    assert_true(plcbm_trace_bool(&trace, "flag", &flag));
    assert_false(write_ascii(&trace, capture()));
    assert_string_equal(plcbm_trace_error(&trace), "no scan was recorded");
    scan();
    for (size_t i = 0; i < COUNT(writers); i++) {
        FILE *const full = fopen("/dev/full", "w");
        assert_non_null(full);
        assert_false(writers[i](&trace, full));
        assert_string_equal(plcbm_trace_error(&trace), "cannot write: No space left on device");
        fclose(full);
        assert_false(writers[i](&trace, NULL));
    }
    assert_false(plcbm_trace_write_text(&trace, capture(), PLCBM_CHARSET_ASCII, 0));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(a_diagram_shows_pins_state_actions_and_signals, set_up),
        cmocka_unit_test_setup(a_long_diagram_wraps, set_up),
        cmocka_unit_test_setup(a_full_buffer_keeps_the_newest_scans_and_says_so, set_up),
        cmocka_unit_test_setup(rows_of_several_blocks_can_be_hidden_and_shown, set_up),
        cmocka_unit_test_setup(a_hidden_row_takes_no_room_in_an_image, set_up),
        cmocka_unit_test_setup(a_closed_trace_lets_go_of_its_blocks, set_up),
        cmocka_unit_test_setup(a_bad_name_is_refused_and_the_failure_sticks, set_up),
        cmocka_unit_test_setup(a_bad_set_up_is_refused_and_the_failure_sticks, set_up),
        cmocka_unit_test_setup(the_limits_of_a_trace_are_errors, set_up),
        cmocka_unit_test_setup(a_failed_write_is_reported, set_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
