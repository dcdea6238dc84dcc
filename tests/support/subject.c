#include "subject.h"

static subject *note(plcbm_fb *fb, char action)
{
    subject *const s = PLCBM_SELF(fb, subject, as);
    size_t length = 0;

    while (s->ran[length] != '\0' && length < sizeof s->ran - 2) {
        length++;
    }
    s->ran[length] = action;
    s->ran[length + 1] = '\0';
    if (s->inside != NULL) {
        s->inside(s, action);
    }
    return s;
}

static void sample_action(plcbm_fb *fb)
{
    note(fb, 'I');
}

static plcbm_result start_action(plcbm_fb *fb)
{
    return note(fb, 'S')->on_start;
}

static plcbm_result cyclic_action(plcbm_fb *fb)
{
    subject *const s = note(fb, 'C');

    do {
        s->now_us += s->slice_us;
        if (++s->slices >= s->work) {
            return s->on_cyclic;
        }
    } while (!plcbm_should_yield(fb));
    return plcbm_pending();
}

static plcbm_result abort_action(plcbm_fb *fb)
{
    return note(fb, 'A')->on_abort;
}

static plcbm_result cleanup_action(plcbm_fb *fb)
{
    return note(fb, 'L')->on_cleanup;
}

static void exit_action(plcbm_fb *fb)
{
    note(fb, 'X');
}

static plcbm_result reset_action(plcbm_fb *fb)
{
    return note(fb, 'R')->on_reset;
}

static uint64_t read_clock(plcbm_clock *clock)
{
    subject *const s = PLCBM_SELF(clock, subject, clock);

    s->clock_reads++;
    return s->now_us;
}

#define UNTIMED(name) plcbm_##name##_init((plcbm_##name *)block, actions)
#define TIMED(name) plcbm_##name##_init((plcbm_##name *)block, actions, clock)
#define INIT(tag, name, init, ...) \
    case tag:                      \
        return init(name);

bool variant_init(variant kind, any_block *block, const plcbm_vtable *actions, plcbm_clock *clock)
{
    switch (kind) {
        EACH_VARIANT(INIT)
    default:
        return false;
    }
}

#define CALL(tag, name, ...)                        \
    case tag:                                       \
        plcbm_##name##_call((plcbm_##name *)block); \
        break;

void variant_call(variant kind, any_block *block)
{
    switch (kind) {
        EACH_VARIANT(CALL)
    default:
        break;
    }
}

#define NAME(tag, name, ...) #name,

const char *variant_file_name(variant kind)
{
    static const char *const names[] = {EACH_VARIANT(NAME)};

    return names[kind];
}

#define HAS(pin) &(pin)
#define LACKS(pin) NULL
#define WIRE(tag, name, init, start_pin, ABORT, DONE, TIME_LIMIT, TIME_OUT) \
    case tag:                                                               \
        s->size = sizeof s->as.name;                                        \
        s->start = &s->as.name.start_pin;                                   \
        s->abort = ABORT(s->as.name.abort);                                 \
        s->time_limit_us = TIME_LIMIT(s->as.name.time_limit_us);            \
        s->time_out_us = TIME_OUT(s->as.name.time_out_us);                  \
        s->busy = &s->as.name.busy;                                         \
        s->done = DONE(s->as.name.done);                                    \
        s->error = &s->as.name.error;                                       \
        s->aborted = ABORT(s->as.name.aborted);                             \
        s->error_id = &s->as.name.error_id;                                 \
        break;

static void wire_pins(subject *s)
{
    switch (s->kind) {
        EACH_VARIANT(WIRE)
    default:
        break;
    }
}

static bool names(const char *letters, char action)
{
    while (*letters != '\0' && *letters != action) {
        letters++;
    }
    return *letters != '\0';
}

bool subject_init(subject *s, variant kind, const char *letters)
{
    *s = (subject){
        .clock = {read_clock},
        .kind = kind,
        .fb = &s->as.fb,
        .actions = {.sample_action = names(letters, 'I') ? sample_action : NULL,
                    .start_action = names(letters, 'S') ? start_action : NULL,
                    .cyclic_action = names(letters, 'C') ? cyclic_action : NULL,
                    .abort_action = names(letters, 'A') ? abort_action : NULL,
                    .cleanup_action = names(letters, 'L') ? cleanup_action : NULL,
                    .exit_action = names(letters, 'X') ? exit_action : NULL,
                    .reset_action = names(letters, 'R') ? reset_action : NULL},
        .on_start = plcbm_complete(),
        .on_cyclic = plcbm_pending(),
        .on_abort = plcbm_complete(),
        .on_cleanup = plcbm_complete(),
        .on_reset = plcbm_complete(),
        .work = 1,
    };
    wire_pins(s);
    for (size_t i = 0; i < sizeof s->as; i++) {
        ((unsigned char *)&s->as)[i] = 0xA5;
    }
    return variant_init(kind, &s->as, &s->actions, &s->clock);
}

void subject_forget(subject *s)
{
    s->ran[0] = '\0';
    s->slices = 0;
    s->clock_reads = 0;
}

void subject_call(subject *s)
{
    subject_forget(s);
    variant_call(s->kind, &s->as);
}

bool level_of(const bool *pin)
{
    return pin != NULL && *pin;
}
