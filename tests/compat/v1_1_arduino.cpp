// A sketch's use of version 1.1.0, on a stand-in for micros(). It must never change.
#include <plcbm.h>

#include <Arduino.h>

namespace
{
unsigned long counter = 4294967000UL;

struct block : plcbm::etrig_to<block> {
    plcbm_result cyclic_action()
    {
        return plcbm_pending();
    }
};
} // namespace

unsigned long micros(void)
{
    return counter;
}

int main()
{
    block b;

    if (!b.init(plcbm_arduino_clock())) {
        return 1;
    }
    b.time_out_us = PLCBM_MS(1);
    b.execute = true;
    b.call();
    counter = 704;
    b.call();
    const bool was_busy = b.busy;
    counter++;
    b.call();
    return was_busy && b.error ? 0 : 1;
}
