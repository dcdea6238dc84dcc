/* What a shake does to a block in one run. */
#ifndef PLCBM_TESTKIT_EVENTS_H
#define PLCBM_TESTKIT_EVENTS_H

#include "ring.h"

typedef enum {
    EVENT_INPUT, /* Row `target` takes `value`, and keeps it. */
    EVENT_JUMP,  /* The clock jumps by `value` periods. */
    EVENT_DOOM,  /* The action of row `target` fails when it next can. */
    EVENT_STRIKE /* Of the actions of sequences' children that can fail, number `value` from now
                    does. */
} event_kind;

typedef struct {
    uint32_t scan; /* It happens before this scan's call. */
    event_kind kind;
    uint32_t target;
    int32_t value;
} event;

typedef struct {
    event *events; /* In the order of their scans; on the heap. */
    size_t count;
    size_t capacity;
    uint32_t scans; /* The stop comes after these. */
} shake_run;

/* False if memory runs out. */
bool plcbm_private_append(shake_run *s, event e);

/* Replaces the run by the one that `seed` stands for. False if memory runs out. */
bool plcbm_private_generate(shake_run *s, const plcbm_trace *trace, uint32_t seed,
                            uint32_t most_scans);

#endif
