#include "story.h"

#include <string.h>

#define YEAR_S UINT64_C(31557600)

/* A hardware counter, with junk in the bits that it lacks. */
typedef struct {
    plcbm_counter_clock counter;
    uint64_t ticks;
    uint32_t origin, mask;
    bool down;
} hardware;

static uint32_t read_ticks(plcbm_counter_clock *counter)
{
    const hardware *const h = PLCBM_SELF(counter, hardware, counter);
    const uint32_t value =
        h->down ? h->origin - (uint32_t)h->ticks : h->origin + (uint32_t)h->ticks;

    return (value & h->mask) | ((uint32_t)(h->ticks * 2654435761U) & ~h->mask);
}

static void start(hardware *h, uint32_t bits, bool down, uint32_t frequency_hz)
{
    memset(h, 0x77, sizeof *h);
    h->ticks = 0;
    h->origin = 0xFFFFFFF0;
    h->mask = (uint32_t)((UINT64_C(1) << bits) - 1);
    h->down = down;
    assert_true(plcbm_counter_clock_init(&h->counter, read_ticks, bits,
                                         down ? PLCBM_COUNTS_DOWN : PLCBM_COUNTS_UP, frequency_hz));
}

/* Polls at random gaps, the longest allowed among them, against floor(ticks * 10^6 / frequency). */
static void it_is_exact_for(uint64_t seconds, uint32_t bits, bool down, uint32_t frequency_hz)
{
    hardware h;
    uint64_t random = 88172645463325252U;

    start(&h, bits, down, frequency_hz);
    while (h.ticks < seconds * frequency_hz) {
        random = random * 6364136223846793005U + 1442695040888963407U;
        h.ticks += (random >> 30) % 4 == 0 ? (random >> 32) & h.mask : h.mask;
        const uint64_t exact_us =
            h.ticks / frequency_hz * 1000000 + h.ticks % frequency_hz * 1000000 / frequency_hz;
        if (plcbm_now_us(&h.counter.clock) != exact_us) {
            fail_msg("off after %" PRIu64 " ticks at %" PRIu32 " Hz", h.ticks, frequency_hz);
        }
    }
}

static void a_manual_clock_starts_at_0_and_reads_what_is_set(void **state)
{
    plcbm_manual_clock manual = {.time_us = 5, .step_us = 5};

    assert_false(plcbm_manual_clock_init(NULL));
    assert_true(plcbm_manual_clock_init(&manual));
    assert_int_equal(plcbm_now_us(&manual.clock), 0);
    assert_int_equal(plcbm_now_us(&manual.clock), 0);
    manual.step_us = 7;
    assert_int_equal(plcbm_now_us(&manual.clock), 0);
    assert_int_equal(plcbm_now_us(&manual.clock), 7);
    manual.step_us = 1;
    assert_int_equal(plcbm_now_us(&manual.clock), 14);
    assert_int_equal(plcbm_now_us(&manual.clock), 15);
    manual.time_us = UINT64_MAX;
    assert_int_equal(plcbm_now_us(&manual.clock), UINT64_MAX);
}

static void a_watch_crystal_rounds_down_and_catches_up(void **state)
{
    hardware h;

    start(&h, 16, false, 32768);
    assert_int_equal(plcbm_now_us(&h.counter.clock), 0);
    h.ticks = 1;
    assert_int_equal(plcbm_now_us(&h.counter.clock), 30);
    h.ticks = 2;
    assert_int_equal(plcbm_now_us(&h.counter.clock), 61);
    h.ticks = 32768;
    assert_int_equal(plcbm_now_us(&h.counter.clock), 1000000);
}

static void a_counter_clock_is_exact_at_the_extremes(void **state)
{
    it_is_exact_for(1000, 1, false, 1);
    it_is_exact_for(1, 1, true, 1000001);
    it_is_exact_for(1000 * YEAR_S, 32, true, 1);
    it_is_exact_for(10000, 32, false, UINT32_MAX);
    it_is_exact_for(10, 8, false, 2000000);
    it_is_exact_for(600, 16, true, 16000000);
    it_is_exact_for(36000, 24, true, 25000000);
}

static void a_counter_clock_does_not_drift_in_years(void **state)
{
    it_is_exact_for(2 * YEAR_S, 16, false, 32768);
    it_is_exact_for(10 * YEAR_S, 24, true, 32768);
    it_is_exact_for(2 * YEAR_S, 16, true, 1000);
    it_is_exact_for(100 * YEAR_S, 32, false, 1000);
    it_is_exact_for(2 * YEAR_S, 32, false, 168000000);
}

static void a_counter_clock_refuses_bad_arguments_and_so_does_a_block(void **state)
{
    static const struct {
        uint32_t (*read)(plcbm_counter_clock *);
        uint32_t bits, direction, frequency_hz;
    } bad[] = {{NULL, 16, 0, 1},
               {read_ticks, 0, 0, 1},
               {read_ticks, 33, 0, 1},
               {read_ticks, 16, 2, 1},
               {read_ticks, 16, 0, 0}};
    hardware h;
    subject s;

    given(&s, ETRIG_TO, "C");
    assert_false(plcbm_counter_clock_init(NULL, read_ticks, 16, PLCBM_COUNTS_UP, 1));
    for (size_t i = 0; i < COUNT(bad); i++) {
        start(&h, 16, false, 1);
        assert_false(plcbm_counter_clock_init(&h.counter, bad[i].read, bad[i].bits,
                                              (plcbm_count_direction)bad[i].direction,
                                              bad[i].frequency_hz));
        assert_false(plcbm_etrig_to_init(&s.as.etrig_to, &s.actions, &h.counter.clock));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_manual_clock_starts_at_0_and_reads_what_is_set),
        cmocka_unit_test(a_watch_crystal_rounds_down_and_catches_up),
        cmocka_unit_test(a_counter_clock_is_exact_at_the_extremes),
        cmocka_unit_test(a_counter_clock_does_not_drift_in_years),
        cmocka_unit_test(a_counter_clock_refuses_bad_arguments_and_so_does_a_block),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
