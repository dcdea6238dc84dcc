/* The yardstick: ETrigA and ETrigATo as a careful engineer writes them by hand. */
#ifndef BASELINE_H
#define BASELINE_H

#include <plcbm/clock.h>

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    HAND_PENDING,
    HAND_COMPLETE,
    HAND_FAILED
} hand_result;

typedef struct hand_block hand_block;
struct hand_block {
    bool execute, abort, busy, done, error, aborted;
    bool reset_request;
    uint8_t state;
    uint32_t error_id;
    uint32_t time_out_us, sampled_time_out_us;
    uint64_t started_us;
    plcbm_clock *clock;
    hand_result (*work)(hand_block *block);
};

void hand_etrig_a_call(hand_block *block);
void hand_etrig_a_to_call(hand_block *block);

#endif
