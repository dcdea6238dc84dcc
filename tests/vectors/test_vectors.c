#include "check.h"
#include "replay.h"

#include <stdio.h>

#define HEADING                                                                             \
    "case,dt_us,start,abort,time_limit,time_out,work,slice_us,on_start,on_cyclic,on_abort," \
    "on_cleanup,on_reset,busy,done,error,aborted,error_id,state,ran,slices\n"

static replay r;

/* Gives the number of calls. The working directory holds the sets. */
static uint32_t replay_set(const char *set, replay_way way)
{
    uint32_t calls = 0;

    FOR_EACH_VARIANT (kind) {
        char path[64];
        snprintf(path, sizeof path, "%s/%s.csv", set, variant_file_name(kind));
        FILE *const file = fopen(path, "r");
        assert_non_null(file);
        replay_begin(&r, path, way);
        for (int c = getc(file); c != EOF; c = getc(file)) {
            replay_feed(&r, (char)c);
        }
        fclose(file);
        if (!replay_end(&r)) {
            fail_msg("%s", r.report);
        }
        calls += r.row - 1;
    }
    return calls;
}

static void the_papers_listings_are_matched_call_for_call(void **state)
{
    assert_int_equal(replay_set("paper", OWN_CALL), 4983);
}

static void the_full_life_cycle_is_matched_call_for_call(void **state)
{
    assert_int_equal(replay_set("lifecycle", OWN_CALL), 9617);
}

static void the_generic_call_does_the_same(void **state)
{
    assert_int_equal(replay_set("paper", GENERIC_CALL), 4983);
    assert_int_equal(replay_set("lifecycle", GENERIC_CALL), 9617);
}

static void controllers_that_forward_change_nothing(void **state)
{
    assert_int_equal(replay_set("paper", CONTROLLED), 4983);
    assert_int_equal(replay_set("lifecycle", CONTROLLED), 9617);
}

static const char *complaint(const char *path, const char *text)
{
    replay_begin(&r, path, OWN_CALL);
    while (*text != '\0') {
        replay_feed(&r, *text++);
    }
    assert_false(replay_end(&r));
    return r.report;
}

static void a_mismatch_names_file_case_row_and_column(void **state)
{
    assert_string_equal(complaint("paper/etrig.csv",
                                  HEADING "4,0,0,0,0,0,1,0,,C,C,,C,0,0,0,0,0,dormant,,0\n"
                                          "4,0,1,0,0,0,1,0,,C,C,,C,0,0,0,0,0,done,C,1"),
                        "paper/etrig.csv: case 4, row 3, column done: expected 0, got 1");
}

static void a_file_that_is_no_vector_fails(void **state)
{
    assert_string_equal(complaint("paper/etrig.csv", HEADING), "paper/etrig.csv: 0 rows match");
    assert_string_equal(complaint("paper/other.csv", HEADING),
                        "paper/other.csv: the path names no set and variant");
    assert_string_equal(complaint("paper/lcon.csv", HEADING "1,0\n"),
                        "paper/lcon.csv: case 0, row 2, column start: expected a cell, got the end "
                        "of the line");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_papers_listings_are_matched_call_for_call),
        cmocka_unit_test(the_full_life_cycle_is_matched_call_for_call),
        cmocka_unit_test(the_generic_call_does_the_same),
        cmocka_unit_test(controllers_that_forward_change_nothing),
        cmocka_unit_test(a_mismatch_names_file_case_row_and_column),
        cmocka_unit_test(a_file_that_is_no_vector_fails),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
