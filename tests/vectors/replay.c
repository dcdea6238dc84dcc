#include "replay.h"

enum {
    CASE,
    DT_US,
    START,
    ABORT,
    TIME_LIMIT,
    TIME_OUT,
    WORK,
    SLICE_US,
    ON_START,
    ON_CYCLIC,
    ON_ABORT,
    ON_CLEANUP,
    ON_RESET,
    BUSY,
    DONE,
    ERROR,
    ABORTED,
    ERROR_ID,
    STATE,
    RAN,
    SLICES,
    COLUMNS
};

static const char *const headings[COLUMNS] = {
    "case",     "dt_us",    "start",     "abort",    "time_limit", "time_out", "work",
    "slice_us", "on_start", "on_cyclic", "on_abort", "on_cleanup", "on_reset", "busy",
    "done",     "error",    "aborted",   "error_id", "state",      "ran",      "slices"};

typedef struct {
    char text[21];
} digits;

static digits decimal(uint32_t value)
{
    digits result = {{0}};
    size_t length = 1;

    for (uint32_t rest = value; rest >= 10; rest /= 10) {
        length++;
    }
    for (; length > 0; value /= 10) {
        result.text[--length] = (char)('0' + value % 10);
    }
    return result;
}

static size_t length_of(const char *text)
{
    size_t length = 0;

    while (text[length] != '\0') {
        length++;
    }
    return length;
}

static bool same(const char *a, const char *b)
{
    while (*a != '\0' && *a == *b) {
        a++;
        b++;
    }
    return *a == *b;
}

static void say(replay *r, const char *text)
{
    size_t length = length_of(r->report);

    while (*text != '\0' && length < sizeof r->report - 1) {
        r->report[length++] = *text++;
    }
    r->report[length] = '\0';
}

static void say_number(replay *r, uint32_t value)
{
    const digits number = decimal(value);

    say(r, number.text);
}

/* Only the first mismatch counts: the rest follow from it. */
static void mismatch(replay *r, int column, const char *expected, const char *actual)
{
    if (r->failed) {
        return;
    }
    r->failed = true;
    say(r, "case ");
    say_number(r, (uint32_t)r->case_number);
    say(r, ", row ");
    say_number(r, r->row);
    say(r, ", column ");
    say(r, headings[column]);
    say(r, ": expected ");
    say(r, expected);
    say(r, ", got ");
    say(r, actual);
}

static void expect(replay *r, const char *const cells[], int column, const char *actual)
{
    if (!same(cells[column], actual)) {
        mismatch(r, column, cells[column], actual);
    }
}

static void expect_number(replay *r, const char *const cells[], int column, uint32_t actual)
{
    const digits number = decimal(actual);

    expect(r, cells, column, number.text);
}

static uint64_t number_in(replay *r, const char *const cells[], int column)
{
    const char *c = cells[column];
    uint64_t value = 0;

    for (; *c >= '0' && *c <= '9'; c++) {
        value = value * 10 + (uint8_t)(*c - '0');
    }
    if (*c != '\0' || c == cells[column]) {
        mismatch(r, column, "a number", cells[column]);
    }
    return value;
}

/* The cell of an action that the block lacks is empty. */
static plcbm_result result_in(replay *r, const char *const cells[], int column, bool has_action)
{
    if (!has_action || same(cells[column], "C")) {
        return plcbm_complete();
    }
    return same(cells[column], "P") ? plcbm_pending()
                                    : plcbm_failed((uint32_t)number_in(r, cells, column));
}

static plcbm_result forward(plcbm_controller *self, plcbm_fb *fb, plcbm_action action)
{
    return plcbm_controller_forward(self, fb, action);
}

static void begin_case(replay *r)
{
    bool ready = subject_init(&r->subject, r->kind, r->actions);

    for (size_t i = 0; r->way == CONTROLLED && i < 2; i++) {
        ready = ready && plcbm_controller_init(&r->controllers[i], forward) &&
                plcbm_controller_attach(&r->controllers[i], r->subject.fb) == PLCBM_NO_ERROR;
    }
    if (!ready) {
        mismatch(r, CASE, "a block", "a failed init");
    }
}

static void set_limit(replay *r, const char *const cells[], int column, uint32_t *pin)
{
    if (pin != NULL) {
        *pin = (uint32_t)number_in(r, cells, column);
    } else {
        expect(r, cells, column, "0");
    }
}

static void set_inputs(replay *r, const char *const cells[])
{
    subject *const s = &r->subject;

    s->now_us += number_in(r, cells, DT_US);
    *s->start = number_in(r, cells, START) != 0;
    if (s->abort != NULL) {
        *s->abort = number_in(r, cells, ABORT) != 0;
    } else {
        expect(r, cells, ABORT, "0");
    }
    set_limit(r, cells, TIME_LIMIT, s->time_limit_us);
    set_limit(r, cells, TIME_OUT, s->time_out_us);
    s->work = (uint32_t)number_in(r, cells, WORK);
    s->slice_us = (uint32_t)number_in(r, cells, SLICE_US);
    s->on_start = result_in(r, cells, ON_START, s->actions.start_action != NULL);
    s->on_cyclic = result_in(r, cells, ON_CYCLIC, true);
    s->on_abort = result_in(r, cells, ON_ABORT, true);
    s->on_cleanup = result_in(r, cells, ON_CLEANUP, s->actions.cleanup_action != NULL);
    s->on_reset = result_in(r, cells, ON_RESET, true);
}

static void replay_row(replay *r, const char *const cells[])
{
    subject *const s = &r->subject;
    const uint64_t case_number = number_in(r, cells, CASE);

    if (r->row == 2 || case_number != r->case_number) {
        r->case_number = case_number;
        begin_case(r);
    }
    set_inputs(r, cells);
    if (r->way == GENERIC_CALL) {
        subject_forget(s);
        plcbm_call(s->fb);
    } else {
        subject_call(s);
    }
    expect_number(r, cells, BUSY, *s->busy);
    expect_number(r, cells, DONE, level_of(s->done));
    expect_number(r, cells, ERROR, *s->error);
    expect_number(r, cells, ABORTED, level_of(s->aborted));
    expect_number(r, cells, ERROR_ID, *s->error_id);
    expect(r, cells, STATE, plcbm_state_name(plcbm_state_of(s->fb)));
    expect(r, cells, RAN, s->ran);
    expect_number(r, cells, SLICES, s->slices);
}

static void take_line(replay *r)
{
    const char *cells[COLUMNS] = {r->line};
    int column = 0;

    r->row++;
    r->line[r->length] = '\0';
    r->length = 0;
    for (char *c = r->line; *c != '\0'; c++) {
        if (*c == ',' && column < COLUMNS - 1) {
            *c = '\0';
            cells[++column] = c + 1;
        }
    }
    if (column < COLUMNS - 1) {
        mismatch(r, column + 1, "a cell", "the end of the line");
    } else if (r->row > 1) {
        replay_row(r, cells);
    } else {
        for (column = 0; column < COLUMNS; column++) {
            expect(r, cells, column, headings[column]);
        }
    }
}

/* Takes `suffix` off the first `*length` characters of `text`, if they end in it. */
static bool strip(const char *text, size_t *length, const char *suffix)
{
    const size_t count = length_of(suffix);

    for (size_t i = 0; i < count; i++) {
        if (count > *length || text[*length - count + i] != suffix[i]) {
            return false;
        }
    }
    *length -= count;
    return true;
}

void replay_begin(replay *r, const char *path, replay_way way)
{
    *r = (replay){.path = path, .way = way};
    say(r, path);
    say(r, ": ");
    FOR_EACH_VARIANT (kind) {
        size_t length = length_of(path);
        if (strip(path, &length, ".csv") && strip(path, &length, variant_file_name(kind))) {
            r->kind = kind;
            if (strip(path, &length, "paper/")) {
                r->actions = "CAR";
            } else if (strip(path, &length, "lifecycle/")) {
                r->actions = ALL_ACTIONS;
            }
        }
    }
    if (r->actions == NULL) {
        r->failed = true;
        say(r, "the path names no set and variant");
    }
}

void replay_feed(replay *r, char c)
{
    if (r->failed || c == '\r') {
        return;
    }
    if (c == '\n') {
        take_line(r);
    } else if (r->length < sizeof r->line - 1) {
        r->line[r->length++] = c;
    } else {
        r->row++;
        mismatch(r, CASE, "a shorter line", "a long one");
    }
}

bool replay_end(replay *r)
{
    if (r->length != 0) {
        replay_feed(r, '\n');
    }
    if (!r->failed) {
        r->failed = r->row < 2;
        say_number(r, r->failed ? 0 : r->row - 1);
        say(r, " rows match");
    }
    return !r->failed;
}
