/* A block's code as a shared library, in the VERSION that the build defines. */
#include "changing.h"

#ifndef VERSION
#define VERSION 1
#endif

static plcbm_result work(plcbm_fb *fb)
{
    changing *const self = PLCBM_SELF(fb, changing, base);

    self->versions_run = 10 * self->versions_run + VERSION;
    return VERSION == 1 ? plcbm_pending() : plcbm_complete();
}

static plcbm_result clean_up(plcbm_fb *fb)
{
    PLCBM_SELF(fb, changing, base)->has_cleaned = true;
    return plcbm_complete();
}

const plcbm_vtable actions = {.cyclic_action = work,
                              .cleanup_action = VERSION == 1 ? NULL : clean_up};
