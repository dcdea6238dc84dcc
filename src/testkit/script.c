#include "script.h"

#include <plcbm/control.h>

#include <inttypes.h>
#include <string.h>

typedef struct {
    const plcbm_trace *trace;
    FILE *report;
    script *parsed;
    bool reading_inputs;
    bool expects_something;
} parser;

static bool is_blank(char c)
{
    return c == ' ' || c == '\t' || c == '\r';
}

static const trace_row *find_row(const parser *p, const char *text, size_t length)
{
    char name[2 * PLCBM_TRACE_MAX_NAME];

    snprintf(name, sizeof(name), "%.*s", (int)(length < sizeof(name) ? length : sizeof(name)),
             text);
    for (size_t i = 0; i < p->trace->row_count; i++) {
        if (strcmp(p->trace->rows[i].name, name) == 0) {
            return &p->trace->rows[i];
        }
    }
    const plcbm_fb *const fb = plcbm_private_block_lacking(p->trace, name);
    if (fb != NULL) {
        fprintf(p->report, "plcbm: %s has no pin \"%s\"\n", plcbm_variant_name(fb), name);
    } else {
        fprintf(p->report,
                "plcbm: unknown signal \"%s\"; a line is a name, spaces, marks without a "
                "gap, and \\n\n",
                name);
    }
    return NULL;
}

static const char *marks_for(const parser *p, const trace_row *row)
{
    if (is_state(row)) {
        return "._seacrDEA";
    }
    if (is_bit(row)) {
        return "._#01";
    }
    return p->reading_inputs ? "._0123456789" : "._#0123456789";
}

static bool check_marks(parser *p, const script_line *line, size_t length)
{
    const trace_row *const row = line->row;

    for (size_t scan = 0; scan < length; scan++) {
        const char mark = line->marks[scan];
        if (strchr(marks_for(p, row), mark) == NULL) {
            fprintf(p->report,
                    mark > ' ' && mark <= '~' ? "plcbm: stray '%c'" : "plcbm: stray byte 0x%02X",
                    (unsigned char)mark);
            fprintf(p->report, " in \"%s\" at scan %zu; that row takes %s\n", row->name, scan,
                    marks_for(p, row));
            return false;
        }
        if (mark == DONT_CARE) {
            continue;
        }
        if (!p->reading_inputs) {
            p->expects_something = true;
        } else if (value_of_mark(mark) < row->least || value_of_mark(mark) > row->most) {
            fprintf(p->report,
                    "plcbm: '%c' in \"%s\" at scan %zu is outside %" PRId32 "..%" PRId32 "\n", mark,
                    row->name, scan, row->least, row->most);
            return false;
        }
    }
    if (p->parsed->scans != 0 && p->parsed->scans != length) {
        fprintf(p->report, "plcbm: \"%s\" has %zu scans, the rows before it %zu\n", row->name,
                length, p->parsed->scans);
        return false;
    }
    p->parsed->scans = length;
    return true;
}

/* The marks are the last word, so that a name may have spaces. */
static bool parse_line(parser *p, script_part *part, const char *begin, const char *end)
{
    const char *marks = end;
    while (marks > begin && !is_blank(marks[-1])) {
        marks--;
    }
    const char *name_end = marks;
    while (name_end > begin && is_blank(name_end[-1])) {
        name_end--;
    }
    if (name_end == begin) {
        fprintf(p->report, "plcbm: the line \"%.*s\" needs a name and marks\n", (int)(end - begin),
                begin);
        return false;
    }
    const script_line line = {find_row(p, begin, (size_t)(name_end - begin)), marks};
    if (line.row == NULL) {
        return false;
    }
    if (p->reading_inputs && !line.row->is_input && !can_fail(line.row)) {
        fprintf(p->report, "plcbm: \"%s\" is not an input\n", line.row->name);
        return false;
    }
    for (size_t i = 0; i < part->count; i++) {
        if (part->lines[i].row == line.row) {
            fprintf(p->report, "plcbm: \"%s\" stands twice\n", line.row->name);
            return false;
        }
    }
    part->lines[part->count++] = line;
    return check_marks(p, &line, (size_t)(end - marks));
}

static bool parse_part(parser *p, script_part *part, const char *text)
{
    if (text == NULL) {
        fputs("plcbm: the rows are null\n", p->report);
        return false;
    }
    part->count = 0;
    for (text += strspn(text, " \t\r\n"); *text != '\0'; text += strspn(text, " \t\r\n")) {
        const char *end = text + strcspn(text, "\n");
        while (is_blank(end[-1])) {
            end--;
        }
        if (!parse_line(p, part, text, end)) {
            return false;
        }
        text = end;
    }
    return true;
}

bool plcbm_private_parse_test(script *parsed, const plcbm_rig *rig, const char *inputs,
                              const char *expected)
{
    parser p = {&rig->trace, rig->report, parsed, true, false};

    parsed->scans = 0;
    if (!parse_part(&p, &parsed->inputs, inputs)) {
        return false;
    }
    p.reading_inputs = false;
    if (!parse_part(&p, &parsed->expected, expected)) {
        return false;
    }
    if (!p.expects_something) {
        fputs("plcbm: nothing is expected, so the test could not fail\n", rig->report);
    }
    return p.expects_something;
}

bool plcbm_private_parse_inputs(script *parsed, const plcbm_rig *rig, const char *inputs)
{
    parser p = {&rig->trace, rig->report, parsed, true, false};

    parsed->scans = 0;
    if (!parse_part(&p, &parsed->inputs, inputs)) {
        return false;
    }
    if (parsed->scans == 0) {
        fputs("plcbm: there is nothing to play\n", rig->report);
    }
    return parsed->scans != 0;
}
