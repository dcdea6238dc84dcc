/* From a plain plcbm_fb to its variant. */
#include "layout.h"

#include <plcbm/control.h>

const pin_layout *plcbm_private_layout_of(const plcbm_fb *fb)
{
    static const pin_layout unknown = {.variant = VARIANT_UNKNOWN};
    static const pin_layout *const layouts[VARIANT_COUNT] = {
        &unknown,
        &plcbm_private_etrig,
        &plcbm_private_etrig_tl,
        &plcbm_private_etrig_to,
        &plcbm_private_etrig_tl_to,
        &plcbm_private_etrig_a,
        &plcbm_private_etrig_a_tl,
        &plcbm_private_etrig_a_to,
        &plcbm_private_etrig_a_tl_to,
        &plcbm_private_lcon,
        &plcbm_private_lcon_tl,
        &plcbm_private_lcon_to,
        &plcbm_private_lcon_tl_to,
        &plcbm_private_lcon_c,
        &plcbm_private_lcon_tl_c,
    };

    return ((fb != NULL) && (fb->variant < (uint8_t)VARIANT_COUNT)) ? layouts[fb->variant]
                                                                    : &unknown;
}

const char *plcbm_variant_name(const plcbm_fb *fb)
{
    static const char *const names[VARIANT_COUNT] = {
        "unknown",    "ETrig", "ETrigTl", "ETrigTo", "ETrigTlTo", "ETrigA", "ETrigATl", "ETrigATo",
        "ETrigATlTo", "LCon",  "LConTl",  "LConTo",  "LConTlTo",  "LConC",  "LConTlC",
    };

    return names[plcbm_private_layout_of(fb)->variant];
}

plcbm_traits plcbm_traits_of(const plcbm_fb *fb)
{
    const pin_layout *const pins = plcbm_private_layout_of(fb);
    const plcbm_traits traits = {
        .level_controlled = pins->level_controlled,
        .continuous = pins->variant >= (uint8_t)VARIANT_LCON_C,
        .has_abort = pins->abort != NO_PIN,
        .has_time_limit = pins->time_limit != NO_PIN,
        .has_time_out = pins->time_out != NO_PIN,
    };

    return traits;
}
