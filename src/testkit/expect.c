/* Running a diagram and comparing it with what happened. */
#include "bench.h"
#include "script.h"
#include "writer.h"

#include <stdlib.h>
#include <string.h>

/* A number that no digit can show. */
#define OTHER_NUMBER '#'

typedef struct {
    script script;
    char *actual; /* The marks of each expected row in turn. */
    size_t scans_run;
    const script_line *wrong_line; /* The first difference, if any. */
    size_t wrong_scan;
    uint32_t wrong_value;
} comparison;

static char mark_of(const trace_row *row, uint32_t value)
{
    if (is_state(row)) {
        return STATE_LETTERS[value];
    }
    if (value == 0) {
        return '_';
    }
    for (int digit = 1; digit <= 9 && is_number(row); digit++) {
        if (number_of(row, value) == digit) {
            return (char)('0' + digit);
        }
    }
    return OTHER_NUMBER;
}

static bool matches(const trace_row *row, char mark, uint32_t value)
{
    if (mark == DONT_CARE) {
        return true;
    }
    if (is_state(row)) {
        return mark == STATE_LETTERS[value];
    }
    return mark == '#' ? value != 0 : number_of(row, value) == value_of_mark(mark);
}

static bool play_scan(plcbm_rig *rig, uint32_t period_us, const script_part *inputs, size_t scan)
{
    for (const script_line *line = inputs->lines; line < inputs->lines + inputs->count; line++) {
        if (line->marks[scan] != DONT_CARE) {
            plcbm_private_drive_row(&rig->trace, line->row, value_of_mark(line->marks[scan]));
        }
    }
    const bool sound = plcbm_rig_scan(rig, period_us);
    /* A diagram fails an action in one scan only. */
    for (size_t i = 0; i < rig->trace.block_count; i++) {
        rig->trace.blocks[i].doomed = 0;
    }
    return sound;
}

static void compare(comparison *c, const plcbm_trace *trace)
{
    const size_t scan = c->scans_run++;

    for (size_t i = 0; i < c->script.expected.count; i++) {
        const script_line *const line = &c->script.expected.lines[i];
        const uint32_t value = plcbm_private_value(trace, plcbm_trace_scans(trace) - 1, line->row);
        c->actual[i * c->script.scans + scan] = mark_of(line->row, value);
        if (c->wrong_line == NULL && !matches(line->row, line->marks[scan], value)) {
            c->wrong_line = line;
            c->wrong_scan = scan;
            c->wrong_value = value;
        }
    }
}

static void report_line(FILE *out, size_t width, const char *name, const char *kind,
                        const char *marks, size_t count)
{
    fprintf(out, "%s%*s  %-8s  %.*s\n", name, (int)(width - text_width(name)), "", kind, (int)count,
            marks);
}

static void report_mismatch(const comparison *c, const plcbm_trace *trace, FILE *out)
{
    /* Only the band that holds the first difference: what follows from it is noise. */
    const size_t first = c->wrong_scan / REPORT_WIDTH * REPORT_WIDTH;
    const size_t count = c->scans_run - first < REPORT_WIDTH ? c->scans_run - first : REPORT_WIDTH;
    size_t width = 0;
    char label[LABEL_SIZE];

    for (size_t i = 0; i < trace->row_count; i++) {
        width = text_width(trace->rows[i].name) > width ? text_width(trace->rows[i].name) : width;
    }
    if (is_bit(c->wrong_line->row)) {
        snprintf(label, sizeof(label), "'%c'", mark_of(c->wrong_line->row, c->wrong_value));
    } else {
        plcbm_private_value_label(label, c->wrong_line->row, c->wrong_value);
    }
    fprintf(out, "plcbm_rig_expect: \"%s\" differs at scan %zu: expected '%c', actual %s\n",
            c->wrong_line->row->name, c->wrong_scan, c->wrong_line->marks[c->wrong_scan], label);
    if (first != 0) {
        fprintf(out, "(from scan %zu)\n", first);
    }
    for (size_t i = 0; i < c->script.inputs.count; i++) {
        const script_line *const line = &c->script.inputs.lines[i];
        report_line(out, width, line->row->name, "input", line->marks + first, count);
    }
    for (size_t i = 0; i < c->script.expected.count; i++) {
        const script_line *const line = &c->script.expected.lines[i];
        report_line(out, width, line->row->name, "expected", line->marks + first, count);
        report_line(out, width, "", "actual", c->actual + i * c->script.scans + first, count);
        if (line == c->wrong_line) {
            fprintf(out, "%*s^ scan %zu\n",
                    (int)(width + strlen("  expected  ") + c->wrong_scan - first), "",
                    c->wrong_scan);
        }
    }
}

bool plcbm_rig_expect(plcbm_rig *rig, uint32_t period_us, const char *inputs, const char *expected)
{
    comparison c = {.wrong_line = NULL};
    bool sound = true;

    if (!plcbm_private_rig_is_ready(rig, "plcbm_rig_expect") ||
        !plcbm_private_parse_test(&c.script, rig, inputs, expected)) {
        return false;
    }
    c.actual = calloc(c.script.expected.count, c.script.scans);
    if (c.actual == NULL) {
        fputs("plcbm_rig_expect: out of memory\n", rig->report);
        return false;
    }
    while (sound && c.scans_run < c.script.scans) {
        sound = play_scan(rig, period_us, &c.script.inputs, c.scans_run);
        if (sound) {
            compare(&c, &rig->trace);
        }
    }
    if (c.wrong_line != NULL) {
        report_mismatch(&c, &rig->trace, rig->report);
    }
    free(c.actual);
    return sound && c.wrong_line == NULL;
}

bool plcbm_rig_play(plcbm_rig *rig, uint32_t period_us, const char *inputs)
{
    script parsed;
    bool sound = plcbm_private_rig_is_ready(rig, "plcbm_rig_play") &&
                 plcbm_private_parse_inputs(&parsed, rig, inputs);

    for (size_t scan = 0; sound && scan < parsed.scans; scan++) {
        sound = play_scan(rig, period_us, &parsed.inputs, scan);
    }
    return sound;
}
