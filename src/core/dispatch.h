/* How a variant's call reaches the machine, in each of the two builds. No rule lives here. */
#ifndef PLCBM_CORE_DISPATCH_H
#define PLCBM_CORE_DISPATCH_H

#include "machine.h"

#if PLCBM_INLINE_MACHINE

/* The compiler makes three copies of step() for a variant, each pruned by what is constant in it.
 * They stay out of line so that no call saves registers for a path that it does not take. */
#define SPECIALISE(name)                                                        \
    OUT_OF_LINE void name##_from_dormant(plcbm_fb *fb)                          \
    {                                                                           \
        step(fb, &plcbm_private_##name, (uint8_t)PLCBM_STATE_DORMANT, false);   \
    }                                                                           \
    OUT_OF_LINE void name##_from_executing(plcbm_fb *fb)                        \
    {                                                                           \
        step(fb, &plcbm_private_##name, (uint8_t)PLCBM_STATE_EXECUTING, false); \
    }                                                                           \
    OUT_OF_LINE void name##_from_any(plcbm_fb *fb)                              \
    {                                                                           \
        step(fb, &plcbm_private_##name, fb->state, false);                      \
    }

#define DISPATCH(name, fb) \
    dispatch(fb, &plcbm_private_##name, name##_from_dormant, name##_from_executing, name##_from_any)

typedef void (*path)(plcbm_fb *fb);

HOT void dispatch(plcbm_fb *fb, const pin_layout *pins, path from_dormant, path from_executing,
                  path from_any)
{
    if ((fb == NULL) || is_idle(fb, pins)) {
        return;
    }
    if (fb->state == (uint8_t)PLCBM_STATE_DORMANT) {
        from_dormant(fb);
    } else if (fb->state == (uint8_t)PLCBM_STATE_EXECUTING) {
        from_executing(fb);
    } else {
        from_any(fb);
    }
}

#else

#define SPECIALISE(name)
#define DISPATCH(name, fb) plcbm_private_step(fb, &plcbm_private_##name, false)

#endif

#endif
