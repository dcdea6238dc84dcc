/* The rules that every call must keep. They are judged from outside, by the pins and by the actions
 * that run, and share no code with the machine. */
#ifndef RULES_H
#define RULES_H

#include "subject.h"

/* The most calls that the way to Dormant may take, with low inputs and completing actions. */
#define CALLS_TO_DORMANT 2

/* All that the rules remember from call to call. A zero-filled one is right for a new block. */
typedef struct {
    uint8_t stage;
    bool aborted, failed, has_own_code, shown;
    uint8_t time_limit_us, time_out_us;
    uint8_t age_us; /* Of the operation. It stops at OLD_US, where all limits are exceeded. */
} memory;

#define LIMIT_US 1U
#define OLD_US 2U

typedef struct {
    memory memory;
    subject *subject;
    bool abort;
    uint8_t spent_us;
    uint8_t ran;
    const char *only;   /* If set, rules with other names are ignored. */
    const char *broken; /* The first rule that broke. */
} judge;

/* With the pins set, `waited_us` after the last call. */
void judge_before_call(judge *j, bool stopping, uint8_t waited_us);

/* From an action that has taken `took_us`, and is about to give `result`. */
void judge_action(judge *j, plcbm_action action, uint8_t took_us, plcbm_result result);

void judge_after_call(judge *j);

/* Calls the block, so its state is lost. */
void judge_way_home(judge *j, bool stopping);

#endif
