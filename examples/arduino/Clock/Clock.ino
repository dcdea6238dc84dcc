/* Not an example: it moves the AVR core's own counter, to test hours of the clock in a second. */
#include <plcbm.h>

extern "C" {
extern volatile unsigned long timer0_overflow_count; /* One for each 1024 us. */
uint64_t now_us_in_c(void);
}

struct Stuck : plcbm::etrig_to<Stuck> {
    plcbm_result cyclic_action()
    {
        return plcbm_pending();
    }
};

void skip_us(uint32_t duration_us)
{
    noInterrupts();
    timer0_overflow_count += duration_us / 1024;
    interrupts();
}

void time_out_across_the_wrap()
{
    Stuck stuck;

    stuck.init(plcbm_arduino_clock());
    stuck.time_out_us = PLCBM_MS(105);
    stuck.execute = true;
    skip_us(UINT32_MAX - micros() - PLCBM_MS(50));
    const uint32_t began_us = micros();
    do {
        stuck.call();
    } while (stuck.busy);
    const uint32_t ended_us = micros();

    Serial.print(F("a time-out of 105 ms took "));
    Serial.print((ended_us - began_us) / 1000);
    Serial.println(ended_us < began_us ? F(" ms, across the wrap") : F(" ms, with no wrap"));
}

void read_every_70_minutes()
{
    const uint64_t began_us = now_us_in_c();

    for (uint8_t i = 0; i < 100; i++) {
        skip_us(PLCBM_MINUTES(70) + 1023);
        plcbm_now_us(plcbm_arduino_clock());
    }
    Serial.print(F("100 times 70 minutes made "));
    Serial.print(static_cast<uint32_t>((now_us_in_c() - began_us) / PLCBM_SECONDS(1)));
    Serial.println(F(" s"));
}

void setup()
{
    Serial.begin(9600);
    time_out_across_the_wrap();
    read_every_70_minutes();
}

void loop()
{
}
