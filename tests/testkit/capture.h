/* A stream whose text a test can read. */
#ifndef CAPTURE_H
#define CAPTURE_H

#include "check.h"

#include <stdio.h>
#include <string.h>

static FILE *captured;

static inline FILE *capture(void)
{
    if (captured != NULL) {
        fclose(captured);
    }
    captured = tmpfile();
    assert_non_null(captured);
    return captured;
}

static inline const char *text(void)
{
    static char buffer[65536];

    rewind(captured);
    buffer[fread(buffer, 1, sizeof buffer - 1, captured)] = '\0';
    return buffer;
}

/* The inputs in a shake's report, as the compiler would read them. */
static inline const char *pasted_inputs(void)
{
    static char inputs[65536];
    const char *from = strstr(text(), "plcbm_rig_play(&rig, ");
    char *to = inputs;
    int quotes = 0;

    assert_non_null(from);
    for (; quotes % 2 != 0 || *from != ';'; from++) {
        if (*from == '"') {
            quotes++;
        } else if (*from == '\\') {
            *to++ = (char)(*++from == 'n' ? '\n' : *from);
        } else if (quotes % 2 != 0) {
            *to++ = *from;
        }
    }
    *to = '\0';
    return inputs;
}

#define assert_says(part)                            \
    if (strstr(text(), part) == NULL) {              \
        fail_msg("no \"%s\" in:\n%s", part, text()); \
    }

#endif
