/* plcbm_wait_for_edge: a start that is held begins nothing. */
#include "story.h"

static subject block;
static subject *const s = &block;

static void given_a_held_start(variant kind)
{
    given(s, kind, "IC");
    *s->start = true;
    assert_int_equal(plcbm_wait_for_edge(s->fb), PLCBM_NO_ERROR);
}

static void a_held_start_is_ignored_until_a_call_has_seen_it_low(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given_a_held_start(kind);
        call(s, "", "");
        call(s, "", "");
        assert_state(s, "dormant");
        assert_int_equal(plcbm_error_of(s->fb), PLCBM_NO_ERROR);
        *s->start = false;
        call(s, "", "");
        assert_state(s, "dormant");
        *s->start = true;
        call(s, "IC", "busy");
    }
}

static void the_generic_call_waits_and_sees_the_fall_too(void **state)
{
    given_a_held_start(LCON);
    plcbm_call(s->fb);
    assert_false(*s->busy);
    *s->start = false;
    plcbm_call(s->fb);
    *s->start = true;
    call(s, "IC", "busy");
}

static void a_run_and_a_request_make_their_own_edge(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given_a_held_start(kind);
        drive(s, plcbm_run, "IC", "busy", "pending");
        given_a_held_start(kind);
        assert_int_equal(plcbm_request_start(s->fb), PLCBM_NO_ERROR);
        call(s, "IC", "busy");
    }
}

static void a_stop_lowers_start_and_leaves_the_wait(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given_a_held_start(kind);
        drive(s, plcbm_stop, "", "", "complete");
        assert_false(*s->start);
        *s->start = true;
        call(s, "", "");
    }
}

static void only_a_dormant_block_can_wait(void **state)
{
    assert_int_equal(plcbm_wait_for_edge(NULL), PLCBM_ERROR_NOT_INITIALISED);
    given_a_held_start(ETRIG);
    assert_int_equal(plcbm_wait_for_edge(s->fb), PLCBM_NO_ERROR);
    drive(s, plcbm_run, "IC", "busy", "pending");
    assert_int_equal(plcbm_wait_for_edge(s->fb), PLCBM_ERROR_WRONG_STATE);
    s->on_cyclic = plcbm_complete();
    call(s, "C", "done");
    assert_int_equal(plcbm_wait_for_edge(s->fb), PLCBM_ERROR_WRONG_STATE);
    call(s, "", "done");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_held_start_is_ignored_until_a_call_has_seen_it_low),
        cmocka_unit_test(the_generic_call_waits_and_sees_the_fall_too),
        cmocka_unit_test(a_run_and_a_request_make_their_own_edge),
        cmocka_unit_test(a_stop_lowers_start_and_leaves_the_wait),
        cmocka_unit_test(only_a_dormant_block_can_wait),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
