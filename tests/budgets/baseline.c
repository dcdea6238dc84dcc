/* The same handshakes and priorities as the library, with one action and no misuse checks. Like the
 * library it has a translation unit of its own and reaches its work through a pointer. */
#include "baseline.h"

enum {
    IDLE,
    RUNNING,
    FINISHED
};

static inline void finish(hand_block *block, bool *output)
{
    block->busy = false;
    *output = true;
    block->reset_request = !block->execute;
    block->state = FINISHED;
}

static inline bool too_late(const hand_block *block)
{
    return block->sampled_time_out_us != 0 &&
           plcbm_now_us(block->clock) - block->started_us > block->sampled_time_out_us;
}

static inline __attribute__((always_inline)) void call(hand_block *block, bool timed)
{
    switch (block->state) {
    case FINISHED:
        if (block->execute && !block->reset_request) {
            return;
        }
        block->done = block->error = block->aborted = false;
        block->error_id = 0;
        block->state = IDLE;
        /* fall through */
    case IDLE:
        if (!block->execute) {
            return;
        }
        block->busy = true;
        block->state = RUNNING;
        if (timed) {
            block->sampled_time_out_us = block->time_out_us;
            block->started_us = plcbm_now_us(block->clock);
        }
        /* fall through */
    default:
        if (block->abort) {
            finish(block, &block->aborted);
            return;
        }
        const hand_result result = block->work(block);
        if (result == HAND_FAILED) {
            finish(block, &block->error);
        } else if (timed && too_late(block)) {
            block->error_id = 1;
            finish(block, &block->error);
        } else if (result == HAND_COMPLETE) {
            finish(block, &block->done);
        }
    }
}

void hand_etrig_a_call(hand_block *block)
{
    call(block, false);
}

void hand_etrig_a_to_call(hand_block *block)
{
    call(block, true);
}
