/* A parent, two children and their grandchildren, disturbed in every way at every scan. */
#include "story.h"

enum {
    PARENT,
    CHILD_1,
    CHILD_2,
    GRANDCHILD_1,
    GRANDCHILD_2,
    MEMBERS
};

typedef struct member member;
struct member {
    any_block as;
    member *children[2];
    size_t step, children_count;
    bool broken;
    int started, cleaned, exited, reset;
};

static member family[MEMBERS];
static plcbm_manual_clock wall;

static member *self_of(plcbm_fb *fb)
{
    return PLCBM_SELF(fb, member, as);
}

/* Every action takes two scans of its own, so that a disturbance can fall inside each. */
static plcbm_result take_two_scans(plcbm_fb *fb)
{
    return plcbm_is_first_invocation(fb) ? plcbm_pending() : plcbm_complete();
}

static void sample(plcbm_fb *fb)
{
    member *const self = self_of(fb);

    assert_int_equal(self->reset, self->started);
    self->started++;
    self->step = 0;
}

static plcbm_result work(plcbm_fb *fb)
{
    member *const self = self_of(fb);

    if (self->broken) {
        return plcbm_failed(7);
    }
    if (self->children_count == 0) {
        return take_two_scans(fb);
    }
    /* Each child runs twice, so that a stale Done would skip an operation. */
    const plcbm_result result = plcbm_run(&self->children[self->step / 2]->as.fb);
    return plcbm_is_complete(result) && ++self->step < 2 * self->children_count ? plcbm_pending()
                                                                                : result;
}

static plcbm_result clean_up(plcbm_fb *fb)
{
    member *const self = self_of(fb);
    plcbm_fb *children[2];

    for (size_t i = 0; i < self->children_count; i++) {
        children[i] = &self->children[i]->as.fb;
    }
    const plcbm_result result = self->children_count == 0
                                    ? take_two_scans(fb)
                                    : plcbm_stop_all(children, self->children_count);
    self->cleaned += !plcbm_is_pending(result);
    return result;
}

static void leave(plcbm_fb *fb)
{
    member *const self = self_of(fb);

    self->exited++;
    for (size_t i = 0; i < self->children_count; i++) {
        assert_int_equal(plcbm_state_of(&self->children[i]->as.fb), PLCBM_STATE_DORMANT);
    }
}

static plcbm_result reset(plcbm_fb *fb)
{
    const plcbm_result result = take_two_scans(fb);

    self_of(fb)->reset += plcbm_is_complete(result);
    return result;
}

static void found_the_family(void)
{
    static const plcbm_vtable actions = {sample,   take_two_scans, work, take_two_scans,
                                         clean_up, leave,          reset};
    static const variant kinds[MEMBERS] = {ETRIG_A_TO, ETRIG_TO, LCON_TO, LCON_TL_TO, ETRIG_A_TO};

    plcbm_manual_clock_init(&wall);
    for (size_t i = 0; i < MEMBERS; i++) {
        family[i] = (member){0};
        assert_true(variant_init(kinds[i], &family[i].as, &actions, &wall.clock));
    }
    family[PARENT].children[0] = &family[CHILD_1];
    family[PARENT].children[1] = &family[CHILD_2];
    family[PARENT].children_count = 2;
    family[CHILD_1].children[0] = &family[GRANDCHILD_1];
    family[CHILD_2].children[0] = &family[GRANDCHILD_2];
    family[CHILD_1].children_count = family[CHILD_2].children_count = 1;
}

typedef enum {
    NOTHING,
    ABORT,
    TIME_OUT,
    ERROR,
    STOP
} disturbance;

static int scans;

/* Runs the parent's sequence with member `who` disturbed from scan `when`, and gives its end. */
static plcbm_result live(disturbance what, size_t who, int when)
{
    plcbm_fb *const parent = &family[PARENT].as.fb;
    plcbm_result result = plcbm_pending();

    found_the_family();
    plcbm_set_time_out_us(&family[who].as.fb, 1000);
    for (scans = 0; plcbm_is_pending(result); scans++) {
        assert_in_range(scans, 0, 200);
        if (scans == when) {
            plcbm_set_abort(&family[who].as.fb, what == ABORT);
            wall.time_us += what == TIME_OUT ? 1001 : 0;
            family[who].broken = what == ERROR;
        }
        result = what == STOP && scans >= when ? plcbm_stop(parent) : plcbm_run(parent);
    }
    plcbm_call(parent);
    plcbm_call(parent);
    for (size_t i = 0; i < MEMBERS; i++) {
        assert_int_equal(plcbm_state_of(&family[i].as.fb), PLCBM_STATE_DORMANT);
        assert_int_equal(family[i].cleaned, family[i].started);
        assert_int_equal(family[i].exited, family[i].started);
        assert_int_equal(family[i].reset, family[i].started);
    }
    return result;
}

static void undisturbed_every_step_runs_its_own_operation(void **state)
{
    static const int operations[MEMBERS] = {1, 2, 2, 4, 4};

    assert_result(live(NOTHING, PARENT, 0), "complete");
    for (size_t i = 0; i < MEMBERS; i++) {
        assert_int_equal(family[i].started, operations[i]);
    }
}

/* A disturbance that misses its member's work lets the sequence complete; some must hit. */
static void at_every_scan(disturbance what, size_t who, plcbm_error_id code)
{
    int hits = 0;

    live(NOTHING, PARENT, 0);
    for (int when = scans - 1; when >= 0; when--) {
        const plcbm_result result = live(what, who, when);
        if (plcbm_is_failed(result)) {
            assert_int_equal(plcbm_result_error(result), code);
            hits++;
        }
    }
    assert_int_equal(hits > 0, code != 0);
}

static void an_abort_at_any_scan_cleans_each_operation_once(void **state)
{
    at_every_scan(ABORT, PARENT, PLCBM_ERROR_ABORTED);
    at_every_scan(ABORT, GRANDCHILD_2, PLCBM_ERROR_ABORTED);
}

static void a_time_out_at_any_scan_and_level_does_too(void **state)
{
    for (size_t who = 0; who < MEMBERS; who++) {
        at_every_scan(TIME_OUT, who, PLCBM_ERROR_TIME_OUT);
    }
}

static void an_error_at_any_scan_and_level_does_too(void **state)
{
    for (size_t who = 0; who < MEMBERS; who++) {
        at_every_scan(ERROR, who, 7);
    }
}

static void a_stop_at_any_scan_does_too(void **state)
{
    at_every_scan(STOP, PARENT, PLCBM_NO_ERROR);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(undisturbed_every_step_runs_its_own_operation),
        cmocka_unit_test(an_abort_at_any_scan_cleans_each_operation_once),
        cmocka_unit_test(a_time_out_at_any_scan_and_level_does_too),
        cmocka_unit_test(an_error_at_any_scan_and_level_does_too),
        cmocka_unit_test(a_stop_at_any_scan_does_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
