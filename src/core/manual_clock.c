#include <plcbm/block.h>
#include <plcbm/clock.h>

static uint64_t read_manual_clock(plcbm_clock *clock)
{
    return PLCBM_SELF(clock, plcbm_manual_clock, clock)->time_us;
}

bool plcbm_manual_clock_init(plcbm_manual_clock *manual)
{
    if (manual == NULL) {
        return false;
    }
    manual->clock.now_us = read_manual_clock;
    manual->time_us = 0U;
    return true;
}
