// The public headers as C++11, and the library linked from it.
#include <plcbm/posix/posix.h>
#include <plcbm/testkit/testkit.h>

namespace
{
struct counter {
    int count;
    plcbm_etrig_to base;
};
} // namespace

int main()
{
    plcbm_vtable actions = {};
    actions.cyclic_action = [](plcbm_fb *fb) {
        return ++PLCBM_SELF(fb, counter, base)->count == 2 ? plcbm_complete() : plcbm_pending();
    };
    plcbm_clock clock;
    counter c = {};
    const bool ready =
        plcbm_system_clock_init(&clock) && plcbm_etrig_to_init(&c.base, &actions, &clock);
    return ready && plcbm_is_pending(plcbm_run(&c.base.fb)) &&
                   plcbm_is_complete(plcbm_run(&c.base.fb)) && plcbm_trace_scans(nullptr) == 0
               ? 0
               : 1;
}
