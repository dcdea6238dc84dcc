/* Which rows a text or SVG diagram shows. */
#include "writer.h"

#include <string.h>

bool plcbm_private_is_shown(const plcbm_trace *trace, const trace_row *row)
{
    const size_t scans = plcbm_trace_scans(trace);
    const bool optional =
        row->source >= SOURCE_ACTION || (row->source > SOURCE_UINT && is_number(row));

    return !row->is_hidden &&
           (!optional || row->is_pinned || plcbm_private_value(trace, 0, row) != 0 ||
            plcbm_private_next_change(trace, row, 0, scans) < scans);
}

static bool fits(const char *name, const char *pattern)
{
    const size_t head = strcspn(pattern, "*");

    if (pattern[head] == '\0') {
        return strcmp(name, pattern) == 0;
    }
    const char *const tail = pattern + head + 1;
    return strlen(name) >= head + strlen(tail) && strncmp(name, pattern, head) == 0 &&
           strcmp(name + strlen(name) - strlen(tail), tail) == 0;
}

static bool set_hidden(plcbm_trace *trace, const char *pattern, bool hidden)
{
    bool found = false;

    if (trace == NULL || trace->broken) {
        return false;
    }
    for (size_t i = 0; pattern != NULL && i < trace->row_count; i++) {
        if (fits(trace->rows[i].name, pattern)) {
            trace->rows[i].is_hidden = hidden;
            trace->rows[i].is_pinned = strchr(pattern, '*') == NULL;
            found = true;
        }
    }
    return found || plcbm_private_break(trace, "no row matches", pattern);
}

bool plcbm_trace_hide(plcbm_trace *trace, const char *pattern)
{
    return set_hidden(trace, pattern, true);
}

bool plcbm_trace_show(plcbm_trace *trace, const char *pattern)
{
    return set_hidden(trace, pattern, false);
}
