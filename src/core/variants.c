/* Each variant's init and call: the one machine, told where that variant keeps its pins. */
#include "dispatch.h"

#include <plcbm/etrig.h>
#include <plcbm/lcon.h>

/* A block is cast to its first member because `&block->fb` is undefined for a null block. */

const pin_layout plcbm_private_etrig = {
    .variant = VARIANT_ETRIG,
    .size = sizeof(plcbm_etrig),
    .start = offsetof(plcbm_etrig, execute),
    .done = offsetof(plcbm_etrig, done),
};

bool plcbm_etrig_init(plcbm_etrig *block, const plcbm_vtable *actions)
{
    return plcbm_private_init((plcbm_fb *)block, actions, NULL, &plcbm_private_etrig);
}

SPECIALISE(etrig)

void plcbm_etrig_call(plcbm_etrig *block)
{
    DISPATCH(etrig, (plcbm_fb *)block);
}

const pin_layout plcbm_private_etrig_tl = {
    .variant = VARIANT_ETRIG_TL,
    .size = sizeof(plcbm_etrig_tl),
    .start = offsetof(plcbm_etrig_tl, execute),
    .done = offsetof(plcbm_etrig_tl, done),
    .time_limit = offsetof(plcbm_etrig_tl, time_limit_us),
    .timing = offsetof(plcbm_etrig_tl, private_timing),
};

bool plcbm_etrig_tl_init(plcbm_etrig_tl *block, const plcbm_vtable *actions, plcbm_clock *clock)
{
    return plcbm_private_init((plcbm_fb *)block, actions, clock, &plcbm_private_etrig_tl);
}

SPECIALISE(etrig_tl)

void plcbm_etrig_tl_call(plcbm_etrig_tl *block)
{
    DISPATCH(etrig_tl, (plcbm_fb *)block);
}

const pin_layout plcbm_private_etrig_to = {
    .variant = VARIANT_ETRIG_TO,
    .size = sizeof(plcbm_etrig_to),
    .start = offsetof(plcbm_etrig_to, execute),
    .done = offsetof(plcbm_etrig_to, done),
    .time_out = offsetof(plcbm_etrig_to, time_out_us),
    .timing = offsetof(plcbm_etrig_to, private_timing),
};

bool plcbm_etrig_to_init(plcbm_etrig_to *block, const plcbm_vtable *actions, plcbm_clock *clock)
{
    return plcbm_private_init((plcbm_fb *)block, actions, clock, &plcbm_private_etrig_to);
}

SPECIALISE(etrig_to)

void plcbm_etrig_to_call(plcbm_etrig_to *block)
{
    DISPATCH(etrig_to, (plcbm_fb *)block);
}

const pin_layout plcbm_private_etrig_tl_to = {
    .variant = VARIANT_ETRIG_TL_TO,
    .size = sizeof(plcbm_etrig_tl_to),
    .start = offsetof(plcbm_etrig_tl_to, execute),
    .done = offsetof(plcbm_etrig_tl_to, done),
    .time_limit = offsetof(plcbm_etrig_tl_to, time_limit_us),
    .time_out = offsetof(plcbm_etrig_tl_to, time_out_us),
    .timing = offsetof(plcbm_etrig_tl_to, private_timing),
};

bool plcbm_etrig_tl_to_init(plcbm_etrig_tl_to *block, const plcbm_vtable *actions,
                            plcbm_clock *clock)
{
    return plcbm_private_init((plcbm_fb *)block, actions, clock, &plcbm_private_etrig_tl_to);
}

SPECIALISE(etrig_tl_to)

void plcbm_etrig_tl_to_call(plcbm_etrig_tl_to *block)
{
    DISPATCH(etrig_tl_to, (plcbm_fb *)block);
}

const pin_layout plcbm_private_etrig_a = {
    .variant = VARIANT_ETRIG_A,
    .size = sizeof(plcbm_etrig_a),
    .start = offsetof(plcbm_etrig_a, execute),
    .abort = offsetof(plcbm_etrig_a, abort),
    .done = offsetof(plcbm_etrig_a, done),
    .aborted = offsetof(plcbm_etrig_a, aborted),
};

bool plcbm_etrig_a_init(plcbm_etrig_a *block, const plcbm_vtable *actions)
{
    return plcbm_private_init((plcbm_fb *)block, actions, NULL, &plcbm_private_etrig_a);
}

SPECIALISE(etrig_a)

void plcbm_etrig_a_call(plcbm_etrig_a *block)
{
    DISPATCH(etrig_a, (plcbm_fb *)block);
}

const pin_layout plcbm_private_etrig_a_tl = {
    .variant = VARIANT_ETRIG_A_TL,
    .size = sizeof(plcbm_etrig_a_tl),
    .start = offsetof(plcbm_etrig_a_tl, execute),
    .abort = offsetof(plcbm_etrig_a_tl, abort),
    .done = offsetof(plcbm_etrig_a_tl, done),
    .aborted = offsetof(plcbm_etrig_a_tl, aborted),
    .time_limit = offsetof(plcbm_etrig_a_tl, time_limit_us),
    .timing = offsetof(plcbm_etrig_a_tl, private_timing),
};

bool plcbm_etrig_a_tl_init(plcbm_etrig_a_tl *block, const plcbm_vtable *actions, plcbm_clock *clock)
{
    return plcbm_private_init((plcbm_fb *)block, actions, clock, &plcbm_private_etrig_a_tl);
}

SPECIALISE(etrig_a_tl)

void plcbm_etrig_a_tl_call(plcbm_etrig_a_tl *block)
{
    DISPATCH(etrig_a_tl, (plcbm_fb *)block);
}

const pin_layout plcbm_private_etrig_a_to = {
    .variant = VARIANT_ETRIG_A_TO,
    .size = sizeof(plcbm_etrig_a_to),
    .start = offsetof(plcbm_etrig_a_to, execute),
    .abort = offsetof(plcbm_etrig_a_to, abort),
    .done = offsetof(plcbm_etrig_a_to, done),
    .aborted = offsetof(plcbm_etrig_a_to, aborted),
    .time_out = offsetof(plcbm_etrig_a_to, time_out_us),
    .timing = offsetof(plcbm_etrig_a_to, private_timing),
};

bool plcbm_etrig_a_to_init(plcbm_etrig_a_to *block, const plcbm_vtable *actions, plcbm_clock *clock)
{
    return plcbm_private_init((plcbm_fb *)block, actions, clock, &plcbm_private_etrig_a_to);
}

SPECIALISE(etrig_a_to)

void plcbm_etrig_a_to_call(plcbm_etrig_a_to *block)
{
    DISPATCH(etrig_a_to, (plcbm_fb *)block);
}

const pin_layout plcbm_private_etrig_a_tl_to = {
    .variant = VARIANT_ETRIG_A_TL_TO,
    .size = sizeof(plcbm_etrig_a_tl_to),
    .start = offsetof(plcbm_etrig_a_tl_to, execute),
    .abort = offsetof(plcbm_etrig_a_tl_to, abort),
    .done = offsetof(plcbm_etrig_a_tl_to, done),
    .aborted = offsetof(plcbm_etrig_a_tl_to, aborted),
    .time_limit = offsetof(plcbm_etrig_a_tl_to, time_limit_us),
    .time_out = offsetof(plcbm_etrig_a_tl_to, time_out_us),
    .timing = offsetof(plcbm_etrig_a_tl_to, private_timing),
};

bool plcbm_etrig_a_tl_to_init(plcbm_etrig_a_tl_to *block, const plcbm_vtable *actions,
                              plcbm_clock *clock)
{
    return plcbm_private_init((plcbm_fb *)block, actions, clock, &plcbm_private_etrig_a_tl_to);
}

SPECIALISE(etrig_a_tl_to)

void plcbm_etrig_a_tl_to_call(plcbm_etrig_a_tl_to *block)
{
    DISPATCH(etrig_a_tl_to, (plcbm_fb *)block);
}

const pin_layout plcbm_private_lcon = {
    .variant = VARIANT_LCON,
    .size = sizeof(plcbm_lcon),
    .level_controlled = true,
    .start = offsetof(plcbm_lcon, enable),
    .done = offsetof(plcbm_lcon, done),
};

bool plcbm_lcon_init(plcbm_lcon *block, const plcbm_vtable *actions)
{
    return plcbm_private_init((plcbm_fb *)block, actions, NULL, &plcbm_private_lcon);
}

SPECIALISE(lcon)

void plcbm_lcon_call(plcbm_lcon *block)
{
    DISPATCH(lcon, (plcbm_fb *)block);
}

const pin_layout plcbm_private_lcon_tl = {
    .variant = VARIANT_LCON_TL,
    .size = sizeof(plcbm_lcon_tl),
    .level_controlled = true,
    .start = offsetof(plcbm_lcon_tl, enable),
    .done = offsetof(plcbm_lcon_tl, done),
    .time_limit = offsetof(plcbm_lcon_tl, time_limit_us),
    .timing = offsetof(plcbm_lcon_tl, private_timing),
};

bool plcbm_lcon_tl_init(plcbm_lcon_tl *block, const plcbm_vtable *actions, plcbm_clock *clock)
{
    return plcbm_private_init((plcbm_fb *)block, actions, clock, &plcbm_private_lcon_tl);
}

SPECIALISE(lcon_tl)

void plcbm_lcon_tl_call(plcbm_lcon_tl *block)
{
    DISPATCH(lcon_tl, (plcbm_fb *)block);
}

const pin_layout plcbm_private_lcon_to = {
    .variant = VARIANT_LCON_TO,
    .size = sizeof(plcbm_lcon_to),
    .level_controlled = true,
    .start = offsetof(plcbm_lcon_to, enable),
    .done = offsetof(plcbm_lcon_to, done),
    .time_out = offsetof(plcbm_lcon_to, time_out_us),
    .timing = offsetof(plcbm_lcon_to, private_timing),
};

bool plcbm_lcon_to_init(plcbm_lcon_to *block, const plcbm_vtable *actions, plcbm_clock *clock)
{
    return plcbm_private_init((plcbm_fb *)block, actions, clock, &plcbm_private_lcon_to);
}

SPECIALISE(lcon_to)

void plcbm_lcon_to_call(plcbm_lcon_to *block)
{
    DISPATCH(lcon_to, (plcbm_fb *)block);
}

const pin_layout plcbm_private_lcon_tl_to = {
    .variant = VARIANT_LCON_TL_TO,
    .size = sizeof(plcbm_lcon_tl_to),
    .level_controlled = true,
    .start = offsetof(plcbm_lcon_tl_to, enable),
    .done = offsetof(plcbm_lcon_tl_to, done),
    .time_limit = offsetof(plcbm_lcon_tl_to, time_limit_us),
    .time_out = offsetof(plcbm_lcon_tl_to, time_out_us),
    .timing = offsetof(plcbm_lcon_tl_to, private_timing),
};

bool plcbm_lcon_tl_to_init(plcbm_lcon_tl_to *block, const plcbm_vtable *actions, plcbm_clock *clock)
{
    return plcbm_private_init((plcbm_fb *)block, actions, clock, &plcbm_private_lcon_tl_to);
}

SPECIALISE(lcon_tl_to)

void plcbm_lcon_tl_to_call(plcbm_lcon_tl_to *block)
{
    DISPATCH(lcon_tl_to, (plcbm_fb *)block);
}

const pin_layout plcbm_private_lcon_c = {
    .variant = VARIANT_LCON_C,
    .size = sizeof(plcbm_lcon_c),
    .level_controlled = true,
    .start = offsetof(plcbm_lcon_c, enable),
};

bool plcbm_lcon_c_init(plcbm_lcon_c *block, const plcbm_vtable *actions)
{
    return plcbm_private_init((plcbm_fb *)block, actions, NULL, &plcbm_private_lcon_c);
}

SPECIALISE(lcon_c)

void plcbm_lcon_c_call(plcbm_lcon_c *block)
{
    DISPATCH(lcon_c, (plcbm_fb *)block);
}

const pin_layout plcbm_private_lcon_tl_c = {
    .variant = VARIANT_LCON_TL_C,
    .size = sizeof(plcbm_lcon_tl_c),
    .level_controlled = true,
    .start = offsetof(plcbm_lcon_tl_c, enable),
    .time_limit = offsetof(plcbm_lcon_tl_c, time_limit_us),
    .timing = offsetof(plcbm_lcon_tl_c, private_timing),
};

bool plcbm_lcon_tl_c_init(plcbm_lcon_tl_c *block, const plcbm_vtable *actions, plcbm_clock *clock)
{
    return plcbm_private_init((plcbm_fb *)block, actions, clock, &plcbm_private_lcon_tl_c);
}

SPECIALISE(lcon_tl_c)

void plcbm_lcon_tl_c_call(plcbm_lcon_tl_c *block)
{
    DISPATCH(lcon_tl_c, (plcbm_fb *)block);
}
