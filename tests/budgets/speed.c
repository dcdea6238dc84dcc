/* `speed WORK ITERATIONS`: the loops whose instructions callgrind counts. With -DBASELINE the same
 * loops drive the hand-written block. Exits with 1 unless the block did the work that was asked. */
#include <plcbm/plcbm.h>

#include <stdlib.h>
#include <string.h>

static unsigned long runs;

static uint64_t fixed_time(plcbm_clock *clock)
{
    (void)clock;
    return 1000;
}

static plcbm_clock trivial_clock = {fixed_time};

#ifdef BASELINE
#include "baseline.h"

static hand_block plain, timed;
#define CALL_PLAIN() hand_etrig_a_call(&plain)
#define CALL_TIMED() hand_etrig_a_to_call(&timed)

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
#ifdef GENERIC
#define CALL_PLAIN() plcbm_call(&plain.fb)
#define CALL_TIMED() plcbm_call(&timed.fb)
#else
#define CALL_PLAIN() plcbm_etrig_a_call(&plain)
#define CALL_TIMED() plcbm_etrig_a_to_call(&timed)
#endif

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

static __attribute__((noinline)) void call_plain(unsigned long iterations)
{
    for (; iterations != 0; iterations--) {
        CALL_PLAIN();
    }
}

static __attribute__((noinline)) void call_timed(unsigned long iterations)
{
    for (; iterations != 0; iterations--) {
        CALL_TIMED();
    }
}

static __attribute__((noinline)) void operate(unsigned long iterations)
{
    for (; iterations != 0; iterations--) {
        plain.execute = true;
        CALL_PLAIN();
        plain.execute = false;
        CALL_PLAIN();
    }
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        return 2;
    }
    const unsigned long iterations = strtoul(argv[2], NULL, 10);
    bool as_asked = false;
    set_up(strcmp(argv[1], "operation") == 0);
    if (strcmp(argv[1], "idle") == 0) {
        call_plain(iterations);
        as_asked = runs == 0 && !plain.busy;
    } else if (strcmp(argv[1], "busy") == 0) {
        plain.execute = true;
        call_plain(iterations);
        as_asked = runs == iterations && plain.busy;
    } else if (strcmp(argv[1], "timed") == 0) {
        timed.execute = true;
        timed.time_out_us = 1000000;
        call_timed(iterations);
        as_asked = runs == iterations && timed.busy;
    } else if (strcmp(argv[1], "operation") == 0) {
        operate(iterations);
        as_asked = runs == iterations && !plain.done;
    }
    return as_asked && !plain.error && !timed.error ? 0 : 1;
}
