#include "progress.h"
#include "pins.h"
#include "timer.h"

/* After an init on a busy block, two places can lead to each other for ever. */
#define MOST_LEVELS 32U

uint64_t plcbm_private_step_time_us(const plcbm_sequence *s)
{
    return (s->stage == ACTIVE) ? time_since(s->time_us, plcbm_now_us(s->clock)) : s->time_us;
}

const part *plcbm_private_awaited(const plcbm_sequence *s)
{
    for (size_t i = 0U; i < s->part_count; i++) {
        const part *const p = &s->parts[i];
        if ((p->role == LEAVING) || ((p->role == RUN) && ((p->marks & AWAITED) != 0U))) {
            return p;
        }
    }
    return NULL;
}

void plcbm_private_locate(const plcbm_sequence *s, const part *child, plcbm_error_id code,
                          plcbm_progress *record)
{
    record->step = s->step;
    record->child_name = (child != NULL) ? child->name : NULL;
    record->child = (child != NULL) ? child->is.child : NULL;
    record->error_id = code;
    record->elapsed_us = plcbm_private_step_time_us(s);
}

void plcbm_private_fail_block(plcbm_sequence *s, const plcbm_progress *record)
{
    if (outranks(record->error_id, s->failure)) {
        s->failure = record->error_id;
        if (outranks(record->error_id, s->owner->cause)) {
            s->ended_at = *record;
        }
    }
}

void plcbm_private_fail_here(plcbm_sequence *s, const part *child, plcbm_error_id code)
{
    plcbm_progress record;

    plcbm_private_locate(s, child, code, &record);
    plcbm_private_fail_block(s, &record);
}

void plcbm_private_pass_on_failure(plcbm_sequence *s)
{
    if (s->failure != PLCBM_NO_ERROR) {
        note_failure(s->owner, s->failure);
        s->failure = PLCBM_NO_ERROR;
    }
    s->ended_at.error_id = s->owner->cause; /* An action may have mapped the code. */
}

static bool has_a_sequence(const plcbm_fb *fb)
{
    return (fb != NULL) && (plcbm_private_fault_of(fb) == PLCBM_NO_ERROR) &&
           has_flag(fb, HAS_SEQUENCE);
}

bool plcbm_private_observe(plcbm_fb *owner, plcbm_private_observer *observer)
{
    if (!has_a_sequence(owner)) {
        return false;
    }
    sequence_of(owner)->observer = observer;
    return true;
}

plcbm_progress plcbm_progress_of(const plcbm_fb *fb)
{
    plcbm_progress present = {0};
    const plcbm_progress *progress = &present;

    if (has_a_sequence(fb)) {
        const plcbm_sequence *const s = sequence_of(fb);
        const part *const awaited = plcbm_private_awaited(s);
        /* An abort or a cleanup has a place of its own only while it has steps or children. */
        if (works((uint8_t)plcbm_state_of(fb)) || (s->place != 0U) || (awaited != NULL)) {
            plcbm_private_locate(s, awaited, PLCBM_NO_ERROR, &present);
        } else {
            progress = &s->ended_at;
        }
    }
    return *progress;
}

plcbm_progress plcbm_last_failure_of(const plcbm_fb *fb)
{
    plcbm_progress progress = {0};

    if (has_a_sequence(fb)) {
        progress = sequence_of(fb)->last_failure;
    }
    return progress;
}

/* Adds "/name" to a text of `length`, as far as it fits. Gives the new length. */
static size_t append(char *text, size_t size, size_t length, const char *name)
{
    const char *next = name;
    size_t end = length;
    bool needs_slash = length != 0U;

    while ((next != NULL) && (*next != '\0')) {
        char letter = '/';
        if (!needs_slash) {
            letter = *next;
            next++;
        }
        needs_slash = false;
        if ((end + 1U) < size) {
            text[end] = letter;
            text[end + 1U] = '\0';
        }
        end++;
    }
    return end;
}

/* False if the child is about to begin, or has since begun an operation for someone else. */
static bool is_still_ours(const plcbm_fb *child, const plcbm_fb *parent)
{
    return has_a_sequence(child) && (sequence_of(child)->taker == token_of(sequence_of(parent))) &&
           !(pins_in(child)->start && (child->state == (uint8_t)PLCBM_STATE_DORMANT));
}

size_t plcbm_progress_text(const plcbm_fb *fb, char *text, size_t size)
{
    const size_t room = (text != NULL) ? size : 0U;
    const plcbm_fb *block = fb;
    size_t length = 0U;

    if (room != 0U) {
        text[0] = '\0';
    }
    for (uint8_t level = 0U; level < MOST_LEVELS; level++) {
        const plcbm_progress progress = plcbm_progress_of(block);
        length = append(text, room, length, progress.step);
        length = append(text, room, length, progress.child_name);
        if (!is_still_ours(progress.child, block)) {
            break;
        }
        block = progress.child;
    }
    return length;
}
