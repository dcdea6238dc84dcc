/* `speed CASE ITERATIONS`: the loops whose instructions callgrind counts. With -DBASELINE the same
 * loops drive the hand-written block. Exits with 1 unless the block did the work that was asked. */
#include <plcbm/plcbm.h>

#include <stdlib.h>
#include <string.h>

static volatile unsigned runs;
static uint64_t time_us;

static uint64_t stand_still(plcbm_clock *clock)
{
    (void)clock;
    return 0;
}

static uint64_t tell_time(plcbm_clock *clock)
{
    (void)clock;
    return time_us;
}

static plcbm_clock trivial_clock = {stand_still};

#ifdef BASELINE
#include "baseline.h"

static hand_block plain, timed;
#define CALL_PLAIN() hand_etrig_a_call(&plain)
#define CALL_TIMED() hand_etrig_a_to_call(&timed)
#define CALL_GENERIC() CALL_PLAIN()
#define RUN() (plain.execute = true, CALL_PLAIN())

static hand_result count(hand_block *block)
{
    (void)block;
    runs++;
    return HAND_PENDING;
}

static hand_result count_and_complete(hand_block *block)
{
    (void)block;
    runs++;
    return HAND_COMPLETE;
}

static void set_up(bool completes)
{
    plain.work = completes ? count_and_complete : count;
    timed.work = count;
    timed.clock = &trivial_clock;
}
#else
static plcbm_etrig_a plain;
static plcbm_etrig_a_to timed;
#define CALL_PLAIN() plcbm_etrig_a_call(&plain)
#define CALL_TIMED() plcbm_etrig_a_to_call(&timed)
#define CALL_GENERIC() plcbm_call(&plain.fb)
#define RUN() (void)plcbm_run(&plain.fb)

static plcbm_result count(plcbm_fb *fb)
{
    (void)fb;
    runs++;
    return plcbm_pending();
}

static plcbm_result count_and_complete(plcbm_fb *fb)
{
    (void)fb;
    runs++;
    return plcbm_complete();
}

static void set_up(bool completes)
{
    static const plcbm_vtable endless = {.cyclic_action = count};
    static const plcbm_vtable instant = {.cyclic_action = count_and_complete};
    plcbm_etrig_a_init(&plain, completes ? &instant : &endless);
    plcbm_etrig_a_to_init(&timed, &endless, &trivial_clock);
}
#endif

/* Out of line, so that no case changes how another is compiled. */
#define REPEAT(name, work)                                          \
    static __attribute__((noinline)) void name(unsigned iterations) \
    {                                                               \
        while (iterations-- != 0) {                                 \
            work;                                                   \
        }                                                           \
    }

REPEAT(call_plain, CALL_PLAIN())
REPEAT(call_timed, CALL_TIMED())
REPEAT(call_generic, CALL_GENERIC())
REPEAT(run_child, RUN())
REPEAT(operate, (plain.execute = true, CALL_PLAIN(), plain.execute = false, CALL_PLAIN()))

static bool is(const char *name, char **argv)
{
    return strcmp(argv[1], name) == 0;
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        return 2;
    }
    const unsigned iterations = (unsigned)strtoul(argv[2], NULL, 10);
    unsigned expected_runs = iterations;

    set_up(is("operation", argv) || is("held", argv));
    plain.execute = !is("idle", argv);
    timed.execute = true;
    timed.time_out_us = 1000;
    if (is("idle", argv) || is("held", argv)) {
        call_plain(iterations);
        expected_runs = plain.execute;
    } else if (is("busy", argv)) {
        call_plain(iterations);
    } else if (is("timed", argv)) {
        call_timed(iterations);
    } else if (is("later", argv)) {
        trivial_clock.now_us = tell_time;
        CALL_TIMED();
        time_us = 500;
        call_timed(iterations - 1);
    } else if (is("operation", argv)) {
        operate(iterations);
    } else if (is("generic", argv)) {
        call_generic(iterations);
    } else if (is("child", argv)) {
        run_child(iterations);
    }
    return runs == expected_runs && !plain.error && !timed.error ? 0 : 1;
}
