/* Processor cycles on an ATmega328P, counted by its 16-bit timer. Prints a figure per case. */
#include <plcbm/plcbm.h>

#include <avr/io.h>
#include <avr/sleep.h>
#include <stdlib.h>

static volatile uint32_t counter;

static uint32_t read_counter(plcbm_counter_clock *clock)
{
    (void)clock;
    return counter += 3;
}

static plcbm_result stay_busy(plcbm_fb *fb)
{
    (void)fb;
    return plcbm_pending();
}

static void print(const char *text)
{
    for (; *text != '\0'; text++) {
        loop_until_bit_is_set(UCSR0A, UDRE0);
        UDR0 = (uint8_t)*text;
    }
}

static void print_figure(uint16_t cycles)
{
    char digits[6];

    print(" =");
    print(utoa(cycles, digits, 10));
}

/* The second time, since the first may begin an operation. */
#define MEASURE(work)        \
    do {                     \
        work;                \
        TCNT1 = 0;           \
        work;                \
        print_figure(TCNT1); \
    } while (0)

int main(void)
{
    static const plcbm_vtable actions = {.cyclic_action = stay_busy};
    static plcbm_counter_clock slow, fast;
    static plcbm_etrig_a plain;
    static plcbm_etrig_a_to timed;

    UCSR0B = 1 << TXEN0;
    TCCR1B = 1 << CS10;
    plcbm_counter_clock_init(&slow, read_counter, 32, PLCBM_COUNTS_UP, 1000);
    plcbm_counter_clock_init(&fast, read_counter, 16, PLCBM_COUNTS_UP, 16000000);
    plcbm_etrig_a_init(&plain, &actions);
    plcbm_etrig_a_to_init(&timed, &actions, &slow.clock);
    MEASURE(plcbm_etrig_a_call(&plain));
    plain.execute = timed.execute = true;
    timed.time_out_us = 60000000;
    MEASURE(plcbm_etrig_a_call(&plain));
    MEASURE(plcbm_etrig_a_to_call(&timed));
    MEASURE(plcbm_now_us(&slow.clock));
    MEASURE(plcbm_now_us(&fast.clock));
    print(plain.busy && timed.busy ? " sound\n" : " wrong\n");
    sleep_mode(); /* With interrupts off, that ends simavr. */
    return 0;
}
