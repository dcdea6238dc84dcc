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

#define assert_says(part)                            \
    if (strstr(text(), part) == NULL) {              \
        fail_msg("no \"%s\" in:\n%s", part, text()); \
    }

#endif
