/* The rows of a diagram as a user writes them, checked against a trace. */
#ifndef PLCBM_TESTKIT_SCRIPT_H
#define PLCBM_TESTKIT_SCRIPT_H

#include "rows.h"

#include <plcbm/testkit/rig.h>

#define DONT_CARE '.'

typedef struct {
    const trace_row *row;
    const char *marks; /* Points into the user's text. */
} script_line;

typedef struct {
    script_line lines[PLCBM_TRACE_MAX_ROWS];
    size_t count;
} script_part;

typedef struct {
    script_part inputs;
    script_part expected;
    size_t scans;
} script;

/* False, with the reason in `report`, unless every line is sound and something is expected. */
bool plcbm_private_parse_test(script *parsed, const plcbm_rig *rig, const char *inputs,
                              const char *expected);

/* The same for inputs alone. */
bool plcbm_private_parse_inputs(script *parsed, const plcbm_rig *rig, const char *inputs);

/* What a mark other than DONT_CARE stands for, in a row that is not a state. */
static inline int32_t value_of_mark(char mark)
{
    return mark == '_' ? 0 : mark == '#' ? 1 : mark - '0';
}

#endif
