/* A program written against version 1.0.0, with every public name in it. It must never change. */
#include <plcbm/plcbm.h>
#include <plcbm/posix/posix.h>
#include <plcbm/testkit/testkit.h>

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

static plcbm_manual_clock manual;

static void notice(plcbm_fb *fb)
{
    CHECK(plcbm_is_first_invocation(fb));
}

static plcbm_result finish(plcbm_fb *fb)
{
    CHECK(!plcbm_timed_out(fb) && plcbm_elapsed_us(fb) == 0);
    return plcbm_complete();
}

static const plcbm_vtable actions = {.sample_action = notice,
                                     .start_action = finish,
                                     .cyclic_action = finish,
                                     .abort_action = finish,
                                     .cleanup_action = finish,
                                     .exit_action = notice,
                                     .reset_action = finish};

#define UNTIMED(init) init(&b, &actions)
#define TIMED(init) init(&b, &actions, &manual.clock)
#define TRY(type, init, call, inputs, outputs)                        \
    do {                                                              \
        type b;                                                       \
        CHECK(init);                                                  \
        inputs;                                                       \
        call(&b);                                                     \
        CHECK((outputs) && !b.error && b.error_id == PLCBM_NO_ERROR); \
        CHECK(plcbm_state_of(&b.fb) != PLCBM_STATE_DORMANT);          \
    } while (0)
#define TL b.time_limit_us = 1
#define TO b.time_out_us = 1
#define EXECUTE b.execute = true
#define ABORT b.execute = b.abort = true
#define ENABLE b.enable = true
#define DONE b.done && !b.busy
#define ABORTED b.aborted && !b.done && !b.busy

static void variants(void)
{
    TRY(plcbm_etrig, UNTIMED(plcbm_etrig_init), plcbm_etrig_call, EXECUTE, DONE);
    TRY(plcbm_etrig_tl, TIMED(plcbm_etrig_tl_init), plcbm_etrig_tl_call, (EXECUTE, TL), DONE);
    TRY(plcbm_etrig_to, TIMED(plcbm_etrig_to_init), plcbm_etrig_to_call, (EXECUTE, TO), DONE);
    TRY(plcbm_etrig_tl_to, TIMED(plcbm_etrig_tl_to_init), plcbm_etrig_tl_to_call, (EXECUTE, TL, TO),
        DONE);
    TRY(plcbm_etrig_a, UNTIMED(plcbm_etrig_a_init), plcbm_etrig_a_call, ABORT, ABORTED);
    TRY(plcbm_etrig_a_tl, TIMED(plcbm_etrig_a_tl_init), plcbm_etrig_a_tl_call, (ABORT, TL),
        ABORTED);
    TRY(plcbm_etrig_a_to, TIMED(plcbm_etrig_a_to_init), plcbm_etrig_a_to_call, (ABORT, TO),
        ABORTED);
    TRY(plcbm_etrig_a_tl_to, TIMED(plcbm_etrig_a_tl_to_init), plcbm_etrig_a_tl_to_call,
        (ABORT, TL, TO), ABORTED);
    TRY(plcbm_lcon, UNTIMED(plcbm_lcon_init), plcbm_lcon_call, ENABLE, DONE);
    TRY(plcbm_lcon_tl, TIMED(plcbm_lcon_tl_init), plcbm_lcon_tl_call, (ENABLE, TL), DONE);
    TRY(plcbm_lcon_to, TIMED(plcbm_lcon_to_init), plcbm_lcon_to_call, (ENABLE, TO), DONE);
    TRY(plcbm_lcon_tl_to, TIMED(plcbm_lcon_tl_to_init), plcbm_lcon_tl_to_call, (ENABLE, TL, TO),
        DONE);
    TRY(plcbm_lcon_c, UNTIMED(plcbm_lcon_c_init), plcbm_lcon_c_call, ENABLE, b.busy);
    TRY(plcbm_lcon_tl_c, TIMED(plcbm_lcon_tl_c_init), plcbm_lcon_tl_c_call, (ENABLE, TL), b.busy);
}

/* Programs store and send these numbers, so they are fixed too. */
static void numbers(void)
{
    const plcbm_error_id codes[] = {PLCBM_ERROR_NOT_INITIALISED, PLCBM_ERROR_CORRUPT,
                                    PLCBM_ERROR_ABORTED,         PLCBM_ERROR_UNSPECIFIED,
                                    PLCBM_ERROR_WRONG_STATE,     PLCBM_ERROR_NO_SUCH_PIN,
                                    PLCBM_ERROR_QUEUE_FULL,      PLCBM_ERROR_INJECTED};
    const plcbm_state states[] = {
        PLCBM_STATE_NOT_INITIALISED, PLCBM_STATE_DORMANT,  PLCBM_STATE_STARTING,
        PLCBM_STATE_EXECUTING,       PLCBM_STATE_ABORTING, PLCBM_STATE_CLEANING,
        PLCBM_STATE_RESETTING,       PLCBM_STATE_DONE,     PLCBM_STATE_ERROR,
        PLCBM_STATE_ABORTED,         PLCBM_STATE_CORRUPT};
    const plcbm_action kinds[] = {PLCBM_ACTION_SAMPLE, PLCBM_ACTION_START,   PLCBM_ACTION_CYCLIC,
                                  PLCBM_ACTION_ABORT,  PLCBM_ACTION_CLEANUP, PLCBM_ACTION_EXIT,
                                  PLCBM_ACTION_RESET};
    const plcbm_table_fault faults[] = {PLCBM_TABLE_OK,        PLCBM_TABLE_NULL,
                                        PLCBM_TABLE_REUSED,    PLCBM_TABLE_RESERVED,
                                        PLCBM_TABLE_DUPLICATE, PLCBM_TABLE_BAD_TARGET};
    char version[32];

    for (uint32_t i = 0; i < 11; i++) {
        CHECK(states[i] == i && (i >= 8 || codes[i] == 0x7FFFFF00 + i));
        CHECK((i >= 7 || kinds[i] == i) && (i >= 6 || faults[i] == i));
    }
    CHECK(PLCBM_ERROR_TIME_OUT == 1 && PLCBM_FROM_ERRNO(2) == 0xFFFFFFFE);
    snprintf(version, sizeof version, "%d.%d.%d", PLCBM_VERSION_MAJOR, PLCBM_VERSION_MINOR,
             PLCBM_VERSION_PATCH);
    CHECK(SAME(version, PLCBM_VERSION_STRING));
}

static void errors(void)
{
    const plcbm_error_entry entry = {.id = 5, .text = "five"};
    const plcbm_error_domain domain = {.entries = &entry, .count = 1};
    const plcbm_error_pair pair = {.from = 2, .to = 5};
    const plcbm_error_map map = {.pairs = &pair, .count = 1, .fallback = 5};
    const plcbm_table_verdict verdict = plcbm_error_domain_check(&domain);
    const plcbm_result result = plcbm_map_result(&map, plcbm_failed(2));

    CHECK(verdict.fault == PLCBM_TABLE_OK && plcbm_error_map_check(&map, &domain).row == 1);
    CHECK(plcbm_is_failed(result) && plcbm_result_error(result) == 5);
    CHECK(SAME(plcbm_error_text(&domain, plcbm_map_error(&map, 9)), "five"));
    CHECK(plcbm_is_pending(plcbm_pending()));
}

typedef struct {
    uint32_t ticks;
    plcbm_counter_clock counter;
} timer;

static uint32_t read_ticks(plcbm_counter_clock *counter)
{
    return PLCBM_SELF(counter, timer, counter)->ticks;
}

static void clocks(void)
{
    const plcbm_count_direction directions[] = {PLCBM_COUNTS_UP, PLCBM_COUNTS_DOWN};
    timer t = {0};
    plcbm_timing timing;
    plcbm_clock system;

    CHECK(plcbm_system_clock_init(&system) && system.now_us != NULL);
    CHECK(plcbm_counter_clock_init(&t.counter, read_ticks, 8, directions[1], 1000));
    CHECK(plcbm_timing_init(&timing, &t.counter.clock));
    timing.time_limit_us = 999;
    timing.time_out_us = 1000;
    plcbm_timing_start_operation(&timing);
    plcbm_timing_start_invocation(&timing);
    t.ticks = 255;
    const plcbm_exceeded exceeded = plcbm_timing_check(&timing);
    CHECK(exceeded.time_limit && !exceeded.time_out && plcbm_timing_elapsed_us(&timing) == 1000);
    CHECK(plcbm_now_us(&manual.clock) == manual.time_us && manual.step_us == 0);
    CHECK(SAME(plcbm_action_name(PLCBM_ACTION_EXIT), "exit_action"));
}

static plcbm_result forward(plcbm_controller *self, plcbm_fb *fb, plcbm_action action)
{
    return plcbm_controller_forward(self, fb, action);
}

static void control(void)
{
    const plcbm_interceptor interceptor = forward;
    plcbm_controller controller;
    plcbm_etrig_a_tl_to block;
    plcbm_fb *const fb = &block.fb;

    CHECK(plcbm_etrig_a_tl_to_init(&block, &actions, &manual.clock));
    CHECK(plcbm_controller_init(&controller, interceptor));
    CHECK(plcbm_controller_attach(&controller, fb) == 0 && plcbm_clock_of(fb) == &manual.clock);
    const plcbm_traits traits = plcbm_traits_of(fb);
    CHECK(!traits.level_controlled && !traits.continuous && traits.has_abort);
    CHECK(traits.has_time_limit && traits.has_time_out &&
          SAME(plcbm_variant_name(fb), "ETrigATlTo"));
    CHECK(plcbm_set_start(fb, true) == 0 && plcbm_set_abort(fb, true) == 0);
    CHECK(plcbm_set_time_limit_us(fb, 1) == 0 && plcbm_set_time_out_us(fb, 2) == 0);
    const plcbm_inputs inputs = plcbm_inputs_of(fb);
    CHECK(inputs.start && inputs.abort && inputs.time_limit_us == 1 && inputs.time_out_us == 2);
    CHECK(plcbm_request_abort(fb) == PLCBM_ERROR_WRONG_STATE && plcbm_request_start(fb) == 0);
    plcbm_call(fb);
    const plcbm_outputs status = plcbm_outputs_of(fb);
    CHECK(status.done && !status.busy && !status.error && !status.aborted && status.error_id == 0);
    CHECK(SAME(plcbm_state_name(plcbm_outcome_of(fb)), "done") && plcbm_should_yield(fb));
    CHECK(plcbm_error_of(fb) == PLCBM_NO_ERROR);
    CHECK(plcbm_request_reset(fb) == 0 && plcbm_controller_detach(&controller, fb) == 0);
    CHECK(plcbm_is_complete(plcbm_run(fb)) && plcbm_is_complete(plcbm_stop(fb)));
    CHECK(plcbm_is_complete(plcbm_run_all(&fb, 1)) && plcbm_is_complete(plcbm_stop_all(&fb, 1)));
    CHECK(plcbm_is_complete(PLCBM_RUN_ALL(fb)) && plcbm_is_complete(PLCBM_STOP_ALL(fb)));
}

static plcbm_job job;

static plcbm_error_id work(plcbm_job *self)
{
    return plcbm_job_is_cancelled(self) ? 6 : 5;
}

static void scan(plcbm_task *task)
{
    if (plcbm_result_error(plcbm_job_run(&job)) == 5) {
        plcbm_task_stop(task);
    }
}

static void ignore(plcbm_task *task)
{
    (void)task;
}

static void posix(void)
{
    const plcbm_task_config config = {.scan = scan,
                                      .period_us = 100,
                                      .priority = 0,
                                      .watchdog_us = 1000000,
                                      .watchdog_sensitivity = 2,
                                      .on_watchdog = ignore};
    plcbm_task_statistics s = {0};
    pthread_t thread;
    plcbm_pool pool;
    plcbm_task task;

    CHECK(plcbm_pool_init(&pool, &thread, 1, 1) == 0 && plcbm_job_init(&job, &pool, work));
    CHECK(plcbm_task_init(&task, &config) == 0 && plcbm_task_reset_statistics(&task) == 0);
    CHECK(plcbm_task_disable_scheduling(&task) == 0 && plcbm_task_enable_scheduling(&task) == 0);
    CHECK(plcbm_task_disable_watchdog(&task) == 0 && plcbm_task_enable_watchdog(&task) == 0);
    CHECK(plcbm_task_start(&task) == 0 && plcbm_task_wait(&task) == 0 &&
          plcbm_task_run(&task) == 0);
    CHECK(plcbm_task_read_statistics(&task, &s) == 0 && s.scans >= 2 &&
          s.overruns <= s.skipped_scans);
    CHECK(s.least_scan_us <= s.last_scan_us && s.mean_scan_us <= s.greatest_scan_us);
    CHECK(s.greatest_lateness_us < UINT32_MAX && plcbm_task_destroy(&task) == 0);
    CHECK(plcbm_is_complete(plcbm_job_cancel(&job)) && plcbm_pool_destroy(&pool) == 0);
}

static plcbm_etrig tested;
static bool flag;
static int32_t number;
static double real;

static void set_up(plcbm_rig *rig)
{
    CHECK(plcbm_etrig_init(&tested, &actions) && plcbm_trace_block(&rig->trace, "", &tested.fb));
    CHECK(plcbm_rig_bool_input(rig, "flag", &flag) &&
          plcbm_rig_int_input(rig, "number", &number, 0, 9));
    CHECK(plcbm_rig_real_input(rig, "real", &real, 0, 9) && rig->time.time_us == 0);
}

static void testkit(void)
{
    static const plcbm_rig_hooks hooks = {.set_up = set_up,
                                          .tear_down = NULL,
                                          .before = NULL,
                                          .call = NULL,
                                          .stop = NULL,
                                          .after = NULL,
                                          .check = NULL,
                                          .plant = NULL};
    const plcbm_shake_plan plan = {
        .seed = 1, .runs = 5, .scans = 5, .period_us = 1, .stop_scans = 2};
    const plcbm_charset charsets[] = {PLCBM_CHARSET_UNICODE, PLCBM_CHARSET_ASCII};
    static plcbm_rig rig;
    static plcbm_trace trace;
    uint32_t buffer[6] = {0};
    FILE *const out = tmpfile();

    CHECK(plcbm_rig_init(&rig, &hooks) && rig.report == stderr && plcbm_rig_scan(&rig, 1));
    CHECK(plcbm_rig_play(&rig, 1, "number 7") &&
          plcbm_rig_expect(&rig, 1, "execute #_", "state D_"));
    CHECK(plcbm_rig_shake(&rig, &plan));
    CHECK(plcbm_trace_init(&trace, buffer, 6, &manual.clock) &&
          plcbm_trace_bool(&trace, "a", &flag));
    CHECK(plcbm_trace_int(&trace, "b", &number) && plcbm_trace_uint(&trace, "c", &tested.error_id));
    CHECK(plcbm_trace_real(&trace, "d", &real) && plcbm_trace_record(&trace));
    CHECK(plcbm_trace_hide(&trace, "*") && plcbm_trace_show(&trace, "a") &&
          plcbm_trace_record(&trace));
    plcbm_trace_close(&trace);
    CHECK(plcbm_trace_scans(&trace) == 1 && plcbm_trace_dropped(&trace) == 1);
    CHECK(plcbm_trace_write_text(&trace, out, charsets[1], 80) &&
          plcbm_trace_write_vcd(&trace, out));
    CHECK(plcbm_trace_write_svg(&trace, out) && SAME(plcbm_trace_error(&trace), ""));
    CHECK(PLCBM_TRACE_MAX_BLOCKS >= 8 && PLCBM_TRACE_MAX_ROWS >= 192 && PLCBM_TRACE_MAX_NAME >= 63);
    CHECK(out != NULL && fclose(out) == 0);
}

int main(void)
{
    CHECK(plcbm_manual_clock_init(&manual));
    variants();
    numbers();
    errors();
    clocks();
    control();
    posix();
    testkit();
    return failures != 0;
}
