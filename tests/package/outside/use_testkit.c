#include <plcbm/testkit/testkit.h>

static plcbm_result finish(plcbm_fb *fb)
{
    return plcbm_complete();
}

static void set_up(plcbm_rig *rig)
{
    static const plcbm_vtable actions = {.cyclic_action = finish};
    static plcbm_etrig block;

    plcbm_etrig_init(&block, &actions);
    plcbm_trace_block(&rig->trace, "", &block.fb);
}

int main(void)
{
    static const plcbm_rig_hooks hooks = {.set_up = set_up};
    static plcbm_rig rig;

    return plcbm_rig_init(&rig, &hooks) && plcbm_rig_expect(&rig, 1, "execute _#_", "done _#_") ? 0
                                                                                                : 1;
}
