/* The misuse table. The default suite builds this for release, with NDEBUG. */
#include "story.h"

#include <string.h>

static subject block;
static subject *const s = &block;

static void it_is_not_initialised(void)
{
    assert_state(s, "not_initialised");
    for (int scan = 0; scan < 3; scan++) {
        *s->start = scan == 1;
        call(s, "", "error 7FFFFF00");
    }
    assert_state(s, "not_initialised");
}

static void init_clears_every_pin_and_nothing_beyond_the_block(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given(s, kind, "C");
        assert_string_equal(outputs_of(s), "");
        assert_false(*s->start || level_of(s->abort));
        assert_true(s->time_limit_us == NULL || *s->time_limit_us == 0);
        assert_true(s->time_out_us == NULL || *s->time_out_us == 0);
        for (size_t i = s->size; i < sizeof s->as; i++) {
            assert_int_equal(((unsigned char *)&s->as)[i], 0xA5);
        }
    }
}

static void init_refuses_a_null_block_vtable_or_cyclic_action(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given(s, kind, "C");
        assert_false(variant_init(kind, NULL, &s->actions, &s->clock));
        assert_false(variant_init(kind, &s->as, NULL, &s->clock));
        it_is_not_initialised();
        assert_false(subject_init(s, kind, "ISALXR"));
        it_is_not_initialised();
    }
}

static void init_refuses_a_null_clock_or_one_that_cannot_be_read(void **state)
{
    plcbm_clock broken = {NULL};

    FOR_EACH_VARIANT (kind) {
        given(s, kind, "C");
        if (s->time_limit_us != NULL || s->time_out_us != NULL) {
            assert_false(variant_init(kind, &s->as, &s->actions, NULL));
            it_is_not_initialised();
            assert_false(variant_init(kind, &s->as, &s->actions, &broken));
            it_is_not_initialised();
        }
    }
}

static void a_zero_filled_block_shows_an_error(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given(s, kind, ALL_ACTIONS);
        memset(&s->as, 0, sizeof s->as);
        it_is_not_initialised();
        memset(&s->as, 0, sizeof s->as);
        plcbm_call(s->fb);
        assert_string_equal(outputs_of(s), "error 7FFFFF00");
    }
}

static void a_call_with_a_null_block_does_nothing(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given(s, kind, "C");
        *s->start = true;
        variant_call(kind, NULL);
        plcbm_call(NULL);
        call(s, "C", "busy");
    }
}

static void a_state_that_is_no_state_is_corrupt_until_init(void **state)
{
    FOR_EACH_VARIANT (kind) {
        for (unsigned byte = 10; byte <= 0xFF; byte++) {
            if ((byte >= 0x92 && byte <= 0x96) || (byte >= 0xC2 && byte <= 0xC6)) {
                continue; /* A block in one of its actions. */
            }
            if (byte == 0x31) {
                continue; /* A block that waits for an edge. */
            }
            given(s, kind, ALL_ACTIONS);
            *s->start = true;
            call(s, "ISC", "busy");
            s->fb->state = (uint8_t)byte;
            assert_state(s, "corrupt");
            assert_int_equal(plcbm_error_of(s->fb), PLCBM_ERROR_CORRUPT);
            assert_false(plcbm_is_first_invocation(s->fb));
            call(s, "", "error 7FFFFF01");
            *s->start = false;
            call(s, "", "error 7FFFFF01");
        }
        assert_true(variant_init(kind, &s->as, &s->actions, &s->clock));
        *s->start = true;
        call(s, "ISC", "busy");
    }
}

static void a_block_full_of_a_fill_pattern_is_corrupt(void **state)
{
    const uint8_t fills[] = {0x55, 0x5A, 0xA5, 0xAA, 0xCC, 0xCD, 0xDD, 0xFE, 0xFF};

    FOR_EACH_VARIANT (kind) {
        for (size_t i = 0; i < COUNT(fills); i++) {
            given(s, kind, ALL_ACTIONS);
            memset(&s->as, fills[i], sizeof s->as);
            call(s, "", "error 7FFFFF01");
        }
    }
}

static void the_generic_call_finds_a_variant_that_is_none(void **state)
{
    const uint8_t bytes[] = {0, 15, 255};

    for (size_t i = 0; i < COUNT(bytes); i++) {
        given(s, ETRIG, "C");
        s->fb->variant = bytes[i];
        assert_int_equal(plcbm_error_of(s->fb), PLCBM_ERROR_CORRUPT);
        *s->start = true;
        plcbm_call(s->fb);
        assert_string_equal(s->ran, "");
        assert_string_equal(outputs_of(s), "error 7FFFFF01");
        call(s, "", "error 7FFFFF01");
    }
}

static void only_fourteen_bytes_are_variants(void **state)
{
    unsigned accepted = 0;

    for (unsigned byte = 0; byte <= 0xFF; byte++) {
        given(s, ETRIG_A_TL_TO, "C");
        drive(s, plcbm_run, "C", "busy", "pending");
        s->fb->variant = (uint8_t)byte;
        if (plcbm_error_of(s->fb) == PLCBM_NO_ERROR) {
            accepted++;
        } else {
            assert_string_equal(plcbm_variant_name(s->fb), "unknown");
            assert_false(plcbm_inputs_of(s->fb).start);
            drive(s, plcbm_run, "", "error 7FFFFF01", "failed 7FFFFF01");
        }
    }
    assert_int_equal(accepted, VARIANTS);
}

static void call_again(subject *self, char action)
{
    variant_call(self->kind, &self->as);
    plcbm_call(self->fb);
}

static void a_call_from_the_blocks_own_action_does_nothing(void **state)
{
    FOR_EACH_VARIANT (kind) {
        given(s, kind, ALL_ACTIONS);
        s->inside = call_again;
        *s->start = true;
        call(s, "ISC", "busy");
        call(s, "C", "busy");
        drive(s, plcbm_stop, s->abort == NULL ? "ALXR" : "ALX", s->abort == NULL ? "" : "aborted",
              s->abort == NULL ? "complete" : "pending");
    }
}

static void a_failure_without_a_usable_code_is_unspecified(void **state)
{
    assert_result(plcbm_failed(0), "failed 7FFFFF03");
    assert_result(plcbm_failed(0x7FFFFFFF), "failed 7FFFFF03");
    given(s, ETRIG, "C");
    s->on_cyclic = plcbm_failed(0);
    *s->start = true;
    call(s, "C", "error 7FFFFF03");
}

static void scribble(void)
{
    *s->busy = !*s->busy;
    *s->done = !*s->done;
    *s->error = !*s->error;
    *s->aborted = !*s->aborted;
    *s->error_id = 99;
}

static void overwritten_outputs_are_right_again_at_the_next_change(void **state)
{
    given(s, ETRIG_A, ALL_ACTIONS);
    s->on_start = s->on_abort = s->on_cleanup = s->on_reset = plcbm_pending();
    scribble();
    *s->start = true;
    call(s, "IS", "busy");
    scribble();
    s->on_start = plcbm_complete();
    call(s, "SC", "busy");
    scribble();
    *s->abort = true;
    call(s, "A", "busy");
    scribble();
    s->on_abort = plcbm_complete();
    call(s, "AL", "busy");
    scribble();
    s->on_cleanup = plcbm_complete();
    call(s, "LX", "aborted");
    scribble();
    *s->start = false;
    call(s, "R", "aborted");
    scribble();
    s->on_reset = plcbm_complete();
    call(s, "R", "");
}

typedef struct {
    int count;
    plcbm_etrig_tl_to base;
} counter;

static plcbm_result count_to_3(plcbm_fb *fb)
{
    return ++PLCBM_SELF(fb, counter, base)->count == 3 ? plcbm_complete() : plcbm_pending();
}

static void a_block_may_move_between_calls(void **state)
{
    static const plcbm_vtable actions = {.cyclic_action = count_to_3};
    plcbm_manual_clock time;
    counter here = {0};

    assert_true(plcbm_manual_clock_init(&time));
    assert_true(plcbm_etrig_tl_to_init(&here.base, &actions, &time.clock));
    here.base.time_out_us = 10;
    here.base.execute = true;
    plcbm_etrig_tl_to_call(&here.base);
    counter there = here;
    memset(&here, 0xFF, sizeof here);
    plcbm_etrig_tl_to_call(&there.base);
    plcbm_etrig_tl_to_call(&there.base);
    assert_true(there.base.done);
}

static void no_call_writes_beyond_the_block(void **state)
{
    FOR_EACH_VARIANT (kind) {
        unsigned char *const bytes = (unsigned char *)&s->as;
        given(s, kind, "C");
        for (size_t i = s->size; i < sizeof s->as; i++) {
            bytes[i] = (unsigned char)i;
        }
        s->on_cyclic = plcbm_failed(7);
        drive(s, plcbm_run, "C", "error 7", "failed 7");
        drive(s, plcbm_run, "C", "error 7", "failed 7");
        s->fb->state = s->fb->variant = 0xFF;
        call(s, "", "error 7FFFFF01");
        plcbm_call(s->fb);
        for (size_t i = s->size; i < sizeof s->as; i++) {
            assert_int_equal(bytes[i], i);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(init_clears_every_pin_and_nothing_beyond_the_block),
        cmocka_unit_test(init_refuses_a_null_block_vtable_or_cyclic_action),
        cmocka_unit_test(init_refuses_a_null_clock_or_one_that_cannot_be_read),
        cmocka_unit_test(a_zero_filled_block_shows_an_error),
        cmocka_unit_test(a_call_with_a_null_block_does_nothing),
        cmocka_unit_test(a_state_that_is_no_state_is_corrupt_until_init),
        cmocka_unit_test(a_block_full_of_a_fill_pattern_is_corrupt),
        cmocka_unit_test(the_generic_call_finds_a_variant_that_is_none),
        cmocka_unit_test(only_fourteen_bytes_are_variants),
        cmocka_unit_test(a_call_from_the_blocks_own_action_does_nothing),
        cmocka_unit_test(a_failure_without_a_usable_code_is_unspecified),
        cmocka_unit_test(overwritten_outputs_are_right_again_at_the_next_change),
        cmocka_unit_test(a_block_may_move_between_calls),
        cmocka_unit_test(no_call_writes_beyond_the_block),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
