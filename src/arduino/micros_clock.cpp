/* C++, since that is the language in which every board's Arduino.h must compile. */
#include <Arduino.h>
#include <plcbm.h>

/* The low half of the time is the last reading. A plcbm_counter_clock would need an init, more RAM
 * and 64-bit multiplication and division, all for ticks that are microseconds already. */
static uint64_t read_micros(plcbm_clock *)
{
    static uint64_t time_us;
    const uint32_t passed_us = static_cast<uint32_t>(micros()) - static_cast<uint32_t>(time_us);

    time_us += passed_us;
    return time_us;
}

plcbm_clock *plcbm_arduino_clock(void)
{
    static plcbm_clock micros_clock = {read_micros};
    return &micros_clock;
}
