/* The code that the variants share: init, the machine's one shared copy, and misuse. */
#include "machine.h"

bool plcbm_private_init(plcbm_fb *fb, const plcbm_vtable *actions, plcbm_clock *clock,
                        const pin_layout *pins)
{
    if (fb == NULL) {
        return false;
    }
    unsigned char *const bytes = (unsigned char *)fb;
    for (size_t i = 0U; i < pins->size; i++) {
        bytes[i] = 0U;
    }
    fb->variant = pins->variant;
    fb->timing_offset = pins->timing;

    if ((actions == NULL) || (actions->cyclic_action == NULL)) {
        return false;
    }
    if (pins->timing != NO_PIN) {
        if (!is_a_clock(clock)) {
            return false;
        }
        timing_at(fb, pins->timing)->clock = clock;
    }
    fb->actions = actions;
    fb->state = (uint8_t)PLCBM_STATE_DORMANT;
    return true;
}

void plcbm_private_step(plcbm_fb *fb, const pin_layout *pins, bool stop)
{
    if ((fb != NULL) && !is_idle(fb, pins)) {
        step(fb, pins, fb->state, stop);
    }
}

void plcbm_private_refuse(plcbm_fb *fb, const pin_layout *pins)
{
    if (is_in_action(fb)) {
        return;
    }
    if (fb->state == (uint8_t)PLCBM_STATE_NOT_INITIALISED) {
        fb->cause = PLCBM_ERROR_NOT_INITIALISED;
    } else {
        fb->cause = PLCBM_ERROR_CORRUPT;
        fb->state = (uint8_t)PLCBM_STATE_CORRUPT;
    }
    write_outputs(fb, pins, PLCBM_STATE_ERROR);
}
