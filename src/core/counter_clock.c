#include <plcbm/block.h>
#include <plcbm/clock.h>

#define US_PER_SECOND UINT64_C(1000000)
#define MOST_BITS 32U

static uint64_t read_counter_clock(plcbm_clock *clock)
{
    plcbm_counter_clock *const self = PLCBM_SELF(clock, plcbm_counter_clock, clock);
    const uint32_t ticks = self->read_ticks(self);
    const uint32_t passed =
        (self->counts_down ? (self->last_ticks - ticks) : (ticks - self->last_ticks)) & self->mask;
    /* Below 2^53. Carrying the division's remainder into the next reading prevents drift. */
    const uint64_t scaled = (passed * US_PER_SECOND) + self->remainder;

    self->last_ticks = ticks;
    self->remainder = (uint32_t)(scaled % self->frequency_hz);
    self->time_us += scaled / self->frequency_hz;
    return self->time_us;
}

bool plcbm_counter_clock_init(plcbm_counter_clock *counter,
                              uint32_t (*read_ticks)(plcbm_counter_clock *self), uint32_t bits,
                              plcbm_count_direction direction, uint32_t frequency_hz)
{
    if (counter == NULL) {
        return false;
    }
    counter->clock.now_us = NULL;
    if ((read_ticks == NULL) || (bits == 0U) || (bits > MOST_BITS) || (frequency_hz == 0U) ||
        ((direction != PLCBM_COUNTS_UP) && (direction != PLCBM_COUNTS_DOWN))) {
        return false;
    }
    counter->read_ticks = read_ticks;
    counter->time_us = 0U;
    counter->frequency_hz = frequency_hz;
    counter->mask = UINT32_MAX >> (MOST_BITS - bits);
    counter->remainder = 0U;
    counter->counts_down = direction == PLCBM_COUNTS_DOWN;
    counter->last_ticks = read_ticks(counter);
    counter->clock.now_us = read_counter_clock;
    return true;
}
