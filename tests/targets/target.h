/* What main.c needs of each processor. */
#ifndef TARGET_H
#define TARGET_H

#include <stdbool.h>
#include <stdint.h>

extern const char vector[];

#if defined(__AVR__)
#include <avr/io.h>
#include <avr/pgmspace.h>
#include <avr/sleep.h>

#define vector_at(i) ((char)pgm_read_byte_far(pgm_get_far_address(vector) + (i)))

static inline void print(const char *text)
{
    UCSR0B = 1 << TXEN0;
    for (; *text != '\0'; text++) {
        loop_until_bit_is_set(UCSR0A, UDRE0);
        UDR0 = (uint8_t)*text;
    }
}

/* simavr ends when the processor sleeps with interrupts off. */
static inline int finish(bool sound)
{
    sleep_mode();
    return !sound;
}

#else
#define vector_at(i) vector[i]
#define finish(sound) ((sound) ? 0 : 1)
#if defined(__linux__)
#include <stdio.h>
#define print(text) fputs(text, stdout)
#else
#include "board.h"
#define print board_print
#endif
#endif

#endif
