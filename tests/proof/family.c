/* `family VARIANT [RULE]`: visits every state of an owner of that variant and its children, under
 * every input and every result of every action. Prints the states and transitions, or a shortest
 * counterexample. */
#include "search.h"
#include "subject.h"

#include "../../src/core/progress.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The most calls that a stop may take, if the actions complete. */
#define CALLS_TO_STOP 8

enum {
    OWNER,
    POWER,  /* Kept by the owner. */
    ARM,    /* Run by two steps in a row, and by the abort action. */
    NESTED, /* Run beside the arm. It has a sequence too. */
    FINGER, /* Run by that one. */
    BLOCKS
};

static const struct {
    const char *name, *actions;
    variant kind;
} members[BLOCKS] = {{"owner", "CAL", VARIANTS},
                     {"power", "CL", LCON_C},
                     {"arm", "CAR", ETRIG_A},
                     {"nested", "C", ETRIG},
                     {"finger", "CL", ETRIG}};

static subject blocks[BLOCKS];
static plcbm_sequence outer, inner;
static bool lamp, inner_lamp;
static bool all_complete, is_telling;
static const char *only, *broken;

static void require(bool holds, const char *rule)
{
    if (!holds && broken == NULL && (only == NULL || strcmp(only, rule) == 0)) {
        broken = rule;
    }
}

static bool perhaps(const char *what)
{
    const bool happens = !all_complete && choose(2) != 0;

    if (happens && is_telling) {
        printf(" %s;", what);
    }
    return happens;
}

static plcbm_result any_result(void)
{
    const plcbm_result results[] = {plcbm_complete(), plcbm_pending(), plcbm_failed(7)};

    return results[all_complete ? 0 : choose(3)];
}

static bool is_free(int member)
{
    return plcbm_is_free(blocks[member].fb);
}

static bool step(const char *name)
{
    const bool is_current = plcbm_step(&outer, name);

    if (plcbm_step_is_new(&outer)) {
        require(is_free(ARM) && is_free(NESTED) && is_free(FINGER) && !lamp && !inner_lamp,
                "nothing of one step is left when the next begins");
    }
    return is_current;
}

static plcbm_result work(void)
{
    if (perhaps("hold")) {
        return plcbm_pending();
    }
    if (step("power")) {
        plcbm_step_keep(&outer, "power", blocks[POWER].fb);
    }
    if (step("both")) {
        plcbm_step_output(&outer, &lamp);
        plcbm_step_run(&outer, "arm", blocks[ARM].fb);
        if (!perhaps("the nested child is not named")) {
            plcbm_step_run(&outer, "nested", blocks[NESTED].fb);
        }
        plcbm_step_time_out_us(&outer, 1);
        plcbm_step_tries(&outer, 2);
        plcbm_step_on_failure(&outer, "again");
    }
    if (step("again")) {
        plcbm_step_alongside(&outer, "arm", blocks[ARM].fb);
        plcbm_step_until(&outer, !perhaps("not met"));
    }
    return perhaps("the action gives a result of its own") ? any_result()
                                                           : plcbm_sequence_result(&outer);
}

static plcbm_result home(void)
{
    if (step("home")) {
        plcbm_step_run(&outer, "arm", blocks[ARM].fb);
    }
    return plcbm_sequence_result(&outer);
}

static plcbm_result grip(void)
{
    if (plcbm_step(&inner, "grip")) {
        plcbm_step_output(&inner, &inner_lamp);
        plcbm_step_run(&inner, "finger", blocks[FINGER].fb);
    }
    return plcbm_sequence_result(&inner);
}

static void act(subject *self, char letter)
{
    const ptrdiff_t member = self - blocks;
    const plcbm_result result = member == NESTED                   ? grip()
                                : member == OWNER && letter == 'C' ? work()
                                : member == OWNER && letter == 'A' ? home()
                                                                   : any_result();

    require(strchr(self->ran, letter) == strrchr(self->ran, letter),
            "no action runs twice in a call");
    self->on_cyclic = self->on_abort = self->on_cleanup = self->on_reset = result;
    if (is_telling) {
        printf(" %s %c %s;", members[member].name, letter,
               plcbm_is_failed(result)    ? "fails"
               : plcbm_is_pending(result) ? "waits"
                                          : "completes");
    }
}

static void one_call(void)
{
    subject *const owner = &blocks[OWNER];

    rewind_way();
    for (int i = 0; i < BLOCKS; i++) {
        subject_forget(&blocks[i]);
    }
    owner->now_us = perhaps("the time is up") ? 2 : 0;
    if (perhaps("stop")) {
        plcbm_stop(owner->fb);
    } else {
        *owner->start = perhaps("start");
        if (owner->abort != NULL) {
            *owner->abort = perhaps("abort");
        }
        if (owner->time_out_us != NULL) {
            *owner->time_out_us = owner->now_us != 0 && perhaps("for the owner too");
            owner->as.etrig_to.private_timing.time_out_us = *owner->time_out_us;
        }
        variant_call(owner->kind, &owner->as);
    }
    require(*owner->busy || (is_free(POWER) && is_free(ARM) && is_free(NESTED)),
            "a block that is not busy has no child at work");
    require(*blocks[NESTED].busy || is_free(FINGER),
            "a block that is not busy has no child at work");
    require((*owner->busy || !lamp) && (*blocks[NESTED].busy || !inner_lamp),
            "a block that is not busy has no output up");
    require((!*blocks[POWER].busy || blocks[POWER].ran[0] != '\0') &&
                (!*blocks[ARM].busy || blocks[ARM].ran[0] != '\0') &&
                (!*blocks[FINGER].busy || blocks[FINGER].ran[0] != '\0'),
            "no child at work is left uncalled");
}

static void try_a_stop(void)
{
    all_complete = true;
    for (int calls = 0; calls < CALLS_TO_STOP; calls++) {
        for (int i = 0; i < BLOCKS; i++) {
            subject_forget(&blocks[i]);
        }
        plcbm_stop(blocks[OWNER].fb);
    }
    all_complete = false;
    require(is_free(OWNER), "a stop ends if the actions do");
}

/* What a sequence carries from one call to the next, and acts on. */
typedef struct {
    part parts[5];
    const char *step, *target;
    uint8_t place, stage, failed_tries, part_count;
    bool is_same_call, has_cleaned, has_failed;
    uint8_t failure;
} steps;

typedef struct {
    unsigned char owner[sizeof(any_block)];
    unsigned char children[BLOCKS - 1][sizeof(plcbm_etrig_a)];
    steps outer, inner;
    uint64_t lamps;
} snapshot;

static void save_steps(steps *to, const plcbm_sequence *from)
{
    for (size_t i = 0; i < from->part_count; i++) {
        const part *const p = &from->parts[i];
        if (p->role != GONE) {
            to->parts[to->part_count].is = p->is;
            to->parts[to->part_count].role = p->role;
            to->parts[to->part_count++].marks = p->marks & NAMED;
        }
    }
    to->step = from->place != 0 ? from->step : NULL;
    to->target = from->stage == JUMPING ? from->target : NULL;
    to->place = (uint8_t)from->place;
    to->stage = from->stage;
    to->failed_tries = from->place != 0 ? from->failed_tries : 0;
    to->is_same_call = from->is_same_call;
    to->has_cleaned = from->has_cleaned;
    to->has_failed = from->ended_at.error_id != 0;
    to->failure = from->failure != 0;
}

static void restore_steps(plcbm_sequence *to, const steps *from)
{
    memcpy(to->parts, from->parts, sizeof from->parts);
    to->step = from->step;
    to->target = from->target;
    to->place = from->place;
    to->stage = from->stage;
    to->failed_tries = from->failed_tries;
    to->part_count = from->part_count;
    to->is_same_call = from->is_same_call;
    to->has_cleaned = from->has_cleaned;
    to->ended_at.error_id = from->has_failed;
    to->failure = from->failure;
    to->time_us = 0;
}

/* Every timer is put back to 0, so that a call is either in time for all or late for all. The
 * inputs are cleared, since each call sets them, and so is what lasts for one call or only reports
 * on the past. One code stands for all. */
static void note_state(uint32_t parent)
{
    subject *const owner = &blocks[OWNER];
    snapshot at;

    memset(&at, 0, sizeof at);
    plcbm_set_start(owner->fb, false);
    plcbm_set_abort(owner->fb, false);
    if (plcbm_set_time_out_us(owner->fb, 0) == PLCBM_NO_ERROR) {
        owner->as.etrig_to.private_timing.operation_start_us = 0;
    }
    for (int i = 0; i < BLOCKS; i++) {
        blocks[i].fb->call = 0;
        blocks[i].fb->cause = blocks[i].fb->cause != 0 ? 7 : 0;
        *blocks[i].error_id = 0;
        if (i == OWNER || is_free(i)) {
            blocks[i].fb->late_error = 0;
        }
        memcpy(i == OWNER ? at.owner : at.children[i - 1], blocks[i].fb, blocks[i].size);
    }
    save_steps(&at.outer, &outer);
    save_steps(&at.inner, &inner);
    at.lamps = lamp + 2U * inner_lamp;
    remember(&at, parent);
}

static void restore(uint32_t number)
{
    const snapshot *const at = state_at(number);

    for (int i = 0; i < BLOCKS; i++) {
        memcpy(blocks[i].fb, i == OWNER ? at->owner : at->children[i - 1], blocks[i].size);
    }
    restore_steps(&outer, &at->outer);
    restore_steps(&inner, &at->inner);
    lamp = (at->lamps & 1) != 0;
    inner_lamp = (at->lamps & 2) != 0;
}

static void tell_one_call(void)
{
    printf("call:");
    one_call();
    printf("\n");
    outer.time_us = 0;
    if (blocks[OWNER].time_out_us != NULL) {
        blocks[OWNER].as.etrig_to.private_timing.operation_start_us = 0;
    }
}

static unsigned long explore(variant kind)
{
    unsigned long transitions = 0;

    for (int i = 0; i < BLOCKS; i++) {
        subject_init(&blocks[i], i == OWNER ? kind : members[i].kind, members[i].actions);
        blocks[i].inside = act;
    }
    plcbm_sequence_init(&outer, blocks[OWNER].fb, &blocks[OWNER].clock);
    plcbm_sequence_init(&inner, blocks[NESTED].fb, &blocks[OWNER].clock);
    begin_search(sizeof(snapshot));
    note_state(0);
    for (uint32_t from = 0; from < state_count(); from++) {
        restore(from);
        try_a_stop();
        while (broken == NULL) {
            restore(from);
            one_call();
            note_state(from);
            transitions++;
            if (broken == NULL && !next_way()) {
                break;
            }
        }
        if (broken != NULL) {
            printf("A family breaks the rule: %s\n", broken);
            restore(0);
            is_telling = true;
            retrace(from, tell_one_call);
            exit(1);
        }
    }
    return transitions;
}

int main(int argc, char **argv)
{
    only = argc > 2 ? argv[2] : NULL;
    FOR_EACH_VARIANT (kind) {
        if (argc > 1 && strcmp(argv[1], variant_file_name(kind)) == 0) {
            const unsigned long transitions = explore(kind);
            printf("%lu %lu\n", (unsigned long)state_count(), transitions);
            return 0;
        }
    }
    return 2;
}
