/* What a row or a step may be called. */
#ifndef PLCBM_TESTKIT_NAMES_H
#define PLCBM_TESTKIT_NAMES_H

#include <stdbool.h>
#include <stddef.h>

#define NAME_RULE "a name must be printable UTF-8, not empty, with no space at either end"

bool plcbm_private_is_a_name(const char *name);

static inline int lower_case(char letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

/* For ASCII letters, whatever the locale. */
static inline bool is_same_but_for_case(const char *one, const char *other)
{
    for (; *one != '\0' && lower_case(*one) == lower_case(*other); one++) {
        other++;
    }
    return *one == *other;
}

/* The columns that the first `length` bytes of UTF-8 text take, if each character takes one. */
static inline size_t width_of(const char *text, size_t length)
{
    size_t width = 0;
    for (size_t i = 0; i < length && text[i] != '\0'; i++) {
        width += ((unsigned char)text[i] & 0xC0U) != 0x80U;
    }
    return width;
}

static inline size_t text_width(const char *text)
{
    return width_of(text, (size_t)-1);
}

#endif
