/* `explore VARIANT [RULE]`: visits every state that the compiled core can reach, breadth first,
 * with each set of optional actions. Prints the states and transitions, or a shortest
 * counterexample. */
#include "rules.h"

#include <plcbm/testkit/testkit.h>

#include <stdlib.h>
#include <string.h>

#define MOST_STATES 65536U
#define NOW_US 1000U

/* Every decision of one call, in the order in which the call came to need it. Counting through
 * them like an odometer tries each combination once, and none that the call cannot tell apart. */
typedef struct {
    uint8_t taken[24], options[24];
    uint8_t count;
} choices;

typedef struct {
    unsigned char block[sizeof(any_block)];
    memory memory;
} snapshot;

typedef struct {
    snapshot at;
    uint32_t parent;
    choices way;
} node;

static subject s;
static judge j;
static choices way;
static uint8_t depth;
static node nodes[MOST_STATES];
static uint32_t node_count;
static uint32_t slots[2 * MOST_STATES]; /* A node's index plus 1. */

static uint8_t choose(uint8_t options)
{
    if (depth == way.count) {
        way.taken[way.count] = 0;
        way.options[way.count++] = options;
    }
    return way.taken[depth++];
}

static bool next_way(void)
{
    while (way.count != 0 && ++way.taken[way.count - 1] == way.options[way.count - 1]) {
        way.count--;
    }
    return way.count != 0;
}

/* 0, LIMIT_US or OLD_US: below, at and past a limit. */
static uint8_t spend_time(void)
{
    const uint8_t us = s.time_limit_us != NULL || s.time_out_us != NULL ? choose(OLD_US + 1) : 0;

    s.now_us += us;
    return us;
}

static void act(subject *self, char letter)
{
    const plcbm_result results[] = {plcbm_complete(), plcbm_pending(), plcbm_failed(7),
                                    plcbm_failed(PLCBM_ERROR_TIME_OUT)};
    static const plcbm_action actions['Z'] = {
        ['S'] = PLCBM_ACTION_START,   ['C'] = PLCBM_ACTION_CYCLIC, ['A'] = PLCBM_ACTION_ABORT,
        ['L'] = PLCBM_ACTION_CLEANUP, ['X'] = PLCBM_ACTION_EXIT,   ['R'] = PLCBM_ACTION_RESET,
        ['I'] = PLCBM_ACTION_SAMPLE};
    const plcbm_result result = results[letter == 'I' || letter == 'X' ? 0 : choose(4)];
    const uint8_t took_us = letter == 'S' || letter == 'C' ? spend_time() : 0;

    self->on_start = self->on_cyclic = self->on_abort = self->on_cleanup = self->on_reset = result;
    judge_action(&j, actions[(int)letter], took_us, result);
}

static void one_call(void)
{
    enum {
        LOW,
        HIGH,
        RUN,
        STOP
    };

    depth = 0;
    const uint8_t kind = choose(4);
    *s.start = kind == HIGH || kind == RUN;
    if (s.abort != NULL) {
        *s.abort = choose(2) != 0;
    }
    if (s.time_limit_us != NULL) {
        *s.time_limit_us = choose(2) * LIMIT_US;
    }
    if (s.time_out_us != NULL) {
        *s.time_out_us = choose(2) * LIMIT_US;
    }
    judge_before_call(&j, kind == STOP, spend_time());
    s.inside = act;
    subject_forget(&s);
    if (kind == STOP) {
        plcbm_stop(s.fb);
    } else if (kind == RUN) {
        plcbm_run(s.fb);
    } else {
        variant_call(s.kind, &s.as);
    }
    judge_after_call(&j);
}

static void rebase(uint64_t *start_us)
{
    if (*start_us != UINT64_MAX) {
        *start_us = NOW_US - (s.now_us - *start_us < OLD_US ? s.now_us - *start_us : OLD_US);
    }
}

/* Three things make the states few. The inputs are cleared, since each call sets them all. The
 * operation timer moves with the clock to a fixed time, and gets no older than OLD_US. And the
 * invocation timer is made ancient, so that a call which relied on it would yield too early. */
static snapshot take_snapshot(void)
{
    snapshot at = {.memory = j.memory};

    *s.start = false;
    if (s.abort != NULL) {
        *s.abort = false;
    }
    if (s.time_limit_us != NULL) {
        *s.time_limit_us = 0;
    }
    if (s.time_out_us != NULL) {
        *s.time_out_us = 0;
    }
    if (s.fb->timing_offset != 0) {
        plcbm_timing *const timing = (void *)((char *)s.fb + s.fb->timing_offset);
        rebase(&timing->operation_start_us);
        timing->invocation_start_us = 0;
    }
    memcpy(at.block, &s.as, sizeof at.block);
    return at;
}

static void restore(const snapshot *at)
{
    memcpy(&s.as, at->block, sizeof at->block);
    j.memory = at->memory;
    s.now_us = NOW_US;
}

static void remember(uint32_t parent)
{
    const snapshot at = take_snapshot();
    uint64_t words[sizeof at / sizeof(uint64_t)];
    uint64_t hash = 0;

    memcpy(words, &at, sizeof words);
    for (size_t i = 0; i < sizeof words / sizeof words[0]; i++) {
        hash = (hash ^ hash >> 29 ^ words[i]) * 0x9E3779B97F4A7C15U;
    }
    uint32_t slot = (uint32_t)(hash >> 40) % (2 * MOST_STATES);
    for (; slots[slot] != 0; slot = (slot + 1) % (2 * MOST_STATES)) {
        if (memcmp(&nodes[slots[slot] - 1].at, &at, sizeof at) == 0) {
            return;
        }
    }
    if (node_count == MOST_STATES) {
        puts("too many states");
        exit(2);
    }
    nodes[node_count++] = (node){at, parent, way};
    slots[slot] = node_count;
}

/* Plays the way to `last` on a new block, then the call in `way` if there is one, and exits. */
static void report(const char *letters, uint32_t last)
{
    static plcbm_trace trace;
    static uint32_t buffer[4096];
    static choices path[128];
    size_t length = 0;

    printf("%s with actions %s breaks the rule: %s\n", plcbm_variant_name(s.fb), letters, j.broken);
    if (way.count != 0) {
        path[length++] = way;
    }
    for (; last != 0; last = nodes[last].parent) {
        path[length++] = nodes[last].way;
    }
    restore(&nodes[0].at);
    plcbm_trace_init(&trace, buffer, sizeof buffer / sizeof buffer[0], &s.clock);
    plcbm_trace_block(&trace, "", s.fb);
    while (length != 0) {
        way = path[--length];
        one_call();
        plcbm_trace_record(&trace);
    }
    plcbm_trace_write_text(&trace, stdout, PLCBM_CHARSET_ASCII, 80);
    exit(1);
}

static unsigned long explore(variant kind, const char *letters)
{
    unsigned long transitions = 0;

    subject_init(&s, kind, letters);
    s.now_us = NOW_US;
    j.memory = (memory){0};
    node_count = 0;
    memset(slots, 0, sizeof slots);
    remember(0);
    for (uint32_t from = 0; from < node_count; from++) {
        for (int stopping = 0; stopping <= 1; stopping++) {
            restore(&nodes[from].at);
            judge_way_home(&j, stopping);
        }
        while (j.broken == NULL) {
            restore(&nodes[from].at);
            one_call();
            remember(from);
            transitions++;
            if (j.broken == NULL && !next_way()) {
                break;
            }
        }
        if (j.broken != NULL) {
            report(letters, from);
        }
    }
    return transitions;
}

int main(int argc, char **argv)
{
    unsigned long states = 0;
    unsigned long transitions = 0;

    j = (judge){.subject = &s, .only = argc > 2 ? argv[2] : NULL};
    FOR_EACH_VARIANT (kind) {
        if (argc < 2 || strcmp(argv[1], variant_file_name(kind)) != 0) {
            continue;
        }
        for (int set = 63; set >= 0; set--) {
            char letters[8] = "C";
            for (size_t bit = 0, length = 1; bit < 6; bit++) {
                if ((set >> bit & 1) != 0) {
                    letters[length++] = "ISALXR"[bit];
                }
            }
            transitions += explore(kind, letters);
            states += node_count;
        }
    }
    printf("%lu %lu\n", states, transitions);
    return states != 0 ? 0 : 2;
}
