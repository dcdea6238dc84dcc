#include "names.h"

#include <stdint.h>
#include <string.h>

/* The length of the printable UTF-8 character at `text`; 0 for what XML would not allow. */
static size_t printable_length(const unsigned char *text)
{
    static const uint32_t least[] = {0, 0x20, 0xA0, 0x800, 0x10000};
    const size_t length = text[0] < 0x80 ? 1 : text[0] < 0xE0 ? 2 : text[0] < 0xF0 ? 3 : 4;
    uint32_t code = length == 1 ? text[0] : text[0] & (0x7FU >> length);

    if ((text[0] & 0xC0U) == 0x80U || text[0] >= 0xF8) {
        return 0;
    }
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xC0U) != 0x80U) {
            return 0;
        }
        code = code << 6U | (text[i] & 0x3FU);
    }
    const bool excluded =
        code == 0x7F || (code >= 0xD800 && code <= 0xDFFF) || code == 0xFFFE || code == 0xFFFF;
    return code >= least[length] && code <= 0x10FFFF && !excluded ? length : 0;
}

bool plcbm_private_is_a_name(const char *name)
{
    const size_t length = strlen(name);
    size_t step = 1;

    for (size_t i = 0; i < length && step != 0; i += step) {
        step = printable_length((const unsigned char *)name + i);
    }
    return length != 0 && step != 0 && name[0] != ' ' && name[length - 1] != ' ';
}
