#include <plcbm/plcbm.h>

#if PLCBM_VERSION_MAJOR < 1
#error "no version"
#endif

static plcbm_result finish(plcbm_fb *fb)
{
    return plcbm_complete();
}

int main(void)
{
    static const plcbm_vtable actions = {.cyclic_action = finish};
    plcbm_etrig block;

    return plcbm_etrig_init(&block, &actions) && plcbm_is_complete(plcbm_run(&block.fb)) ? 0 : 1;
}
