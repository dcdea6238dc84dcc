/* Where each variant keeps its pins, so that one piece of code can serve all fourteen. */
#ifndef PLCBM_CORE_LAYOUT_H
#define PLCBM_CORE_LAYOUT_H

#include "hints.h"

#include <plcbm/lcon.h>

/* The values of plcbm_fb.variant. The continuous ones come last. */
enum {
    VARIANT_UNKNOWN,
    VARIANT_ETRIG,
    VARIANT_ETRIG_TL,
    VARIANT_ETRIG_TO,
    VARIANT_ETRIG_TL_TO,
    VARIANT_ETRIG_A,
    VARIANT_ETRIG_A_TL,
    VARIANT_ETRIG_A_TO,
    VARIANT_ETRIG_A_TL_TO,
    VARIANT_LCON,
    VARIANT_LCON_TL,
    VARIANT_LCON_TO,
    VARIANT_LCON_TL_TO,
    VARIANT_LCON_C,
    VARIANT_LCON_TL_C,
    VARIANT_COUNT
};

/* Offsets from the start of the block; NO_PIN where the variant lacks the member. */
#define NO_PIN 0U
typedef struct {
    uint8_t variant;
    uint8_t size;
    bool level_controlled;
    uint8_t start;
    uint8_t abort;
    uint8_t done;
    uint8_t aborted;
    uint8_t time_limit;
    uint8_t time_out;
    uint8_t timing;
} pin_layout;

/* Every variant begins with these three, so even a zero-filled block of an unknown variant can show
 * an error. */
#define ERROR_ID_PIN offsetof(plcbm_lcon_c, error_id)
#define ERROR_PIN offsetof(plcbm_lcon_c, error)
#define BUSY_PIN offsetof(plcbm_lcon_c, busy)

/* Separate objects, so that the linker can drop the variants that a program does not use. */
extern const pin_layout plcbm_private_etrig;
extern const pin_layout plcbm_private_etrig_tl;
extern const pin_layout plcbm_private_etrig_to;
extern const pin_layout plcbm_private_etrig_tl_to;
extern const pin_layout plcbm_private_etrig_a;
extern const pin_layout plcbm_private_etrig_a_tl;
extern const pin_layout plcbm_private_etrig_a_to;
extern const pin_layout plcbm_private_etrig_a_tl_to;
extern const pin_layout plcbm_private_lcon;
extern const pin_layout plcbm_private_lcon_tl;
extern const pin_layout plcbm_private_lcon_to;
extern const pin_layout plcbm_private_lcon_tl_to;
extern const pin_layout plcbm_private_lcon_c;
extern const pin_layout plcbm_private_lcon_tl_c;

/* The layout of `fb`; one with only the common pins if it is null or names no variant. */
const pin_layout *plcbm_private_layout_of(const plcbm_fb *fb);

/* What every variant's init does. An untimed variant ignores `clock`. */
bool plcbm_private_init(plcbm_fb *fb, const plcbm_vtable *actions, plcbm_clock *clock,
                        const pin_layout *pins);

/* A pin that the variant lacks reads as 0 and ignores writes. */

HOT bool read_bool(const plcbm_fb *fb, size_t pin)
{
    return (pin != NO_PIN) && *(const bool *)&((const unsigned char *)fb)[pin];
}

HOT uint32_t read_word(const plcbm_fb *fb, size_t pin)
{
    return (pin != NO_PIN) ? *(const uint32_t *)(const void *)&((const unsigned char *)fb)[pin]
                           : 0U;
}

HOT void write_bool(plcbm_fb *fb, size_t pin, bool value)
{
    if (pin != NO_PIN) {
        *(bool *)&((unsigned char *)fb)[pin] = value;
    }
}

/* These two need the member to exist. */

HOT void write_word(plcbm_fb *fb, size_t pin, uint32_t value)
{
    *(uint32_t *)(void *)&((unsigned char *)fb)[pin] = value;
}

HOT plcbm_timing *timing_at(plcbm_fb *fb, size_t offset)
{
    return (plcbm_timing *)(void *)&((unsigned char *)fb)[offset];
}

#endif
