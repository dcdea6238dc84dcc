/* A program written against version 1.1.0, with every name that it added. It must never change. */
#include <plcbm/plcbm.h>
#include <plcbm/posix/posix.h>
#include <plcbm/testkit/testkit.h>

#include <errno.h>
#include <string.h>

static int failures;

static void check(bool holds, int line)
{
    if (!holds) {
        printf("line %d does not hold\n", line);
        failures++;
    }
}

#define CHECK(condition) check(condition, __LINE__)
#define SAME(a, b) (strcmp(a, b) == 0)

static plcbm_etrig_a owner;
static plcbm_etrig arm;
static plcbm_lcon_c power, fan;
static plcbm_sequence sequence;
static bool lamp;

static plcbm_result finish(plcbm_fb *fb)
{
    (void)fb;
    return plcbm_complete();
}

static plcbm_result chart(plcbm_fb *fb)
{
    plcbm_sequence *const s = &sequence;

    (void)fb;
    if (plcbm_step(s, "work")) {
        CHECK(plcbm_step_is_new(s) && plcbm_step_run(s, "arm", &arm.fb));
        plcbm_step_keep(s, "power", &power.fb);
        plcbm_step_alongside(s, "fan", &fan.fb);
        plcbm_step_tries(s, 2);
        plcbm_step_on_failure(s, "wait");
        plcbm_step_fail(s, 7);
    }
    if (plcbm_step(s, "wait")) {
        plcbm_step_output(s, &lamp);
        plcbm_step_until(s, false);
        plcbm_step_wait_us(s, PLCBM_MS(1));
        plcbm_step_race(s);
        plcbm_step_time_out_us(s, PLCBM_MINUTES(120));
        plcbm_step_then(s, "off");
    }
    if (plcbm_step(s, "off")) {
        plcbm_step_release(s, &power.fb);
        plcbm_step_break_to(s, "nowhere");
    }
    return plcbm_sequence_result(s);
}

static void make_family(plcbm_clock *clock)
{
    static const plcbm_vtable steps = {.cyclic_action = chart}, instant = {.cyclic_action = finish};

    CHECK(plcbm_etrig_a_init(&owner, &steps) && plcbm_etrig_init(&arm, &instant));
    CHECK(plcbm_lcon_c_init(&power, &instant) && plcbm_lcon_c_init(&fan, &instant));
    CHECK(plcbm_sequence_init(&sequence, &owner.fb, clock));
}

static void core(void)
{
    plcbm_manual_clock manual;
    char text[8];

    CHECK(plcbm_manual_clock_init(&manual));
    make_family(&manual.clock);
    CHECK(plcbm_wait_for_edge(&owner.fb) == PLCBM_NO_ERROR && plcbm_is_free(&owner.fb));
    for (int scan = 0; scan < 3; scan++) {
        CHECK(plcbm_is_pending(plcbm_run(&owner.fb)));
    }
    const plcbm_progress now = plcbm_progress_of(&owner.fb);
    const plcbm_progress failure = plcbm_last_failure_of(&owner.fb);
    CHECK(SAME(now.step, "wait") && now.child == NULL && now.child_name == NULL &&
          now.elapsed_us == 0);
    CHECK(SAME(failure.step, "work") && failure.error_id == 7 && lamp && power.busy);
    CHECK(plcbm_progress_text(&owner.fb, text, sizeof text) == 4 && SAME(text, "wait"));
    manual.time_us += PLCBM_SECONDS(0.5);
    for (int scan = 0; scan < 3; scan++) {
        plcbm_etrig_a_call(&owner);
    }
    CHECK(owner.error_id == PLCBM_ERROR_NO_SUCH_STEP && !lamp && !power.busy);
    CHECK(PLCBM_ERROR_IN_USE == 0x7FFFFF08 && PLCBM_ERROR_NO_SUCH_STEP == 0x7FFFFF09);
    CHECK(PLCBM_ERROR_TOO_MANY == 0x7FFFFF0A && PLCBM_ERROR_EXCEPTION == 0x7FFFFF0B);
    CHECK(PLCBM_SEQUENCE_CAPACITY >= 16);
}

static void stop(plcbm_task *task)
{
    plcbm_task_stop(task);
}

static int refuse_the_watchdog(plcbm_task *task, bool is_watchdog)
{
    (void)task;
    return is_watchdog ? EDOM : 0;
}

static int accept_a_worker(plcbm_pool *pool, size_t index)
{
    (void)pool;
    return (int)index;
}

static void posix(void)
{
    pthread_t thread;
    const plcbm_task_config config = {.scan = stop,
                                      .period_us = 100,
                                      .on_watchdog = stop,
                                      .watchdog_late_us = 1000000,
                                      .stack_bytes = 1U << 22U,
                                      .on_thread_start = refuse_the_watchdog};
    const plcbm_pool_config workers = {.threads = &thread,
                                       .thread_count = 1,
                                       .queue_limit = 1,
                                       .stack_bytes = 1U << 22U,
                                       .on_thread_start = accept_a_worker};
    int32_t slots[PLCBM_MAILBOX_SLOTS];
    const int32_t sent = 5;
    int32_t received = 0;
    bool is_new = false;
    plcbm_mailbox mailbox;
    plcbm_pool pool;
    plcbm_task task;

    CHECK(plcbm_task_init(&task, &config) == 0 && plcbm_task_start(&task) == EDOM &&
          plcbm_task_destroy(&task) == 0);
    CHECK(plcbm_pool_init_with(&pool, &workers) == 0 && plcbm_pool_destroy(&pool) == 0);
    CHECK(plcbm_mailbox_init(&mailbox, slots, sizeof slots) == 0 &&
          plcbm_mailbox_write(&mailbox, &sent, sizeof sent) == 0);
    CHECK(plcbm_mailbox_read(&mailbox, &received, sizeof received, &is_new) == 0 && is_new &&
          received == 5);
}

static void set_up(plcbm_rig *rig)
{
    static uint32_t room[4096];
    static int8_t i8;
    static int16_t i16;
    static int64_t i64;
    static uint8_t u8;
    static uint16_t u16;
    static uint32_t u32;
    static uint64_t u64;
    static float f;
    plcbm_trace *const trace = &rig->trace;

    make_family(&rig->time.clock);
    CHECK(plcbm_rig_set_buffer(rig, room, 4096) && plcbm_trace_block(trace, "", &owner.fb));
    CHECK(plcbm_trace_int8(trace, "a", &i8) && plcbm_rig_int8_input(rig, "i8", &i8, -9, 9));
    CHECK(plcbm_trace_int16(trace, "b", &i16) && plcbm_rig_int16_input(rig, "i16", &i16, -99, 99));
    CHECK(plcbm_trace_int64(trace, "c", &i64) && plcbm_rig_int64_input(rig, "i64", &i64, -9, 9));
    CHECK(plcbm_trace_uint8(trace, "d", &u8) && plcbm_rig_uint8_input(rig, "u8", &u8, 0, 9));
    CHECK(plcbm_trace_uint16(trace, "e", &u16) && plcbm_rig_uint16_input(rig, "u16", &u16, 0, 9));
    CHECK(plcbm_trace_uint64(trace, "f", &u64) && plcbm_rig_uint64_input(rig, "u64", &u64, 0, 9));
    CHECK(plcbm_trace_float(trace, "g", &f) && plcbm_rig_float_input(rig, "float", &f, 0, 9));
    CHECK(plcbm_rig_uint_input(rig, "u32", &u32, 0, 9));
}

static void testkit(void)
{
    static const plcbm_rig_hooks hooks = {.set_up = set_up};
    static plcbm_rig rig;
    FILE *const out = tmpfile();

    CHECK(plcbm_rig_init(&rig, &hooks));
    CHECK(plcbm_rig_expect(&rig, 1,
                           "# a comment\n"
                           "scan       |0\n"
                           "EXECUTE    ####___\n"
                           "i16        -12 34\n"
                           "(jump us)  . 5\n"
                           "(stop)     ____###\n",
                           "scan       |0\n"
                           "step       work\n"
                           "             wait\n"
                           "               -\n"
                           "arm.state  DD_____\n"
                           "b          -12 34\n"));
    CHECK(out != NULL && plcbm_trace_write_vcd_bits(&rig.trace, out) && fclose(out) == 0);
    CHECK(PLCBM_TRACE_MAX_BLOCKS >= 32 && PLCBM_TRACE_MAX_ROWS >= 640 &&
          PLCBM_TRACE_MAX_NAME >= 95);
}

int main(void)
{
    core();
    posix();
    testkit();
    return failures != 0;
}
