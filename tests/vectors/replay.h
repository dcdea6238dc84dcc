/* Replays one vector file, fed a character at a time. It needs nothing from the host, so the same
 * code runs on the microcontrollers. */
#ifndef REPLAY_H
#define REPLAY_H

#include "subject.h"

typedef enum {
    OWN_CALL,     /* plcbm_X_call() */
    GENERIC_CALL, /* plcbm_call() */
    CONTROLLED    /* plcbm_X_call(), through two controllers that only forward */
} replay_way;

typedef struct {
    const char *path;
    replay_way way;
    variant kind;
    const char *actions;
    subject subject;
    plcbm_controller controllers[2];
    uint64_t case_number;
    uint32_t row; /* The line of the file, where the heading is 1. */
    size_t length;
    char line[160];
    bool failed;
    char report[200];
} replay;

/* `path` ends in "paper/VARIANT.csv" or "lifecycle/VARIANT.csv", and must outlive the replay. */
void replay_begin(replay *r, const char *path, replay_way way);

void replay_feed(replay *r, char c);

/* True if there were rows and all matched. `report` then reads "PATH: N rows match"; otherwise it
 * names the first mismatch. */
bool replay_end(replay *r);

#endif
