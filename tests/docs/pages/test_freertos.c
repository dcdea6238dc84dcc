/* The FreeRTOS clock of docs/porting.md, on a simulated tick that is about to wrap. */
#include "freertos_listing.h"
#include "story.h"

static TickType_t ticks = (TickType_t)-50;

TickType_t xTaskGetTickCount(void)
{
    return ticks;
}

static void a_time_out_of_100_s_fires_one_tick_after_it(void **state)
{
    plcbm_counter_clock counter;
    subject block;
    uint32_t scans = 0;

    given(&block, ETRIG_TO, "C");
    assert_true(tick_clock_init(&counter));
    assert_true(plcbm_etrig_to_init(&block.as.etrig_to, &block.actions, &counter.clock));
    *block.time_out_us = PLCBM_SECONDS(100);
    *block.start = true;
    for (subject_call(&block); *block.busy; subject_call(&block)) {
        ticks++;
        scans++;
    }
    assert_int_equal(scans, 100 * configTICK_RATE_HZ + 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_time_out_of_100_s_fires_one_tick_after_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
