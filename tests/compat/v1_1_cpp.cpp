// A C++ program written against version 1.1.0. It must never change.
#include <plcbm/plcbm.hpp>

namespace
{
template <template <class> class Base> struct block : Base<block<Base>> {
    int actions_run = 0;

    plcbm_result count()
    {
        actions_run++;
        return plcbm_complete();
    }
    // clang-format off
    void sample_action() { count(); }
    plcbm_result start_action() { return count(); }
    plcbm_result cyclic_action() { count(); return plcbm_pending(); }
    plcbm_result abort_action() { return count(); }
    plcbm_result cleanup_action() { return count(); }
    void exit_action() { count(); }
    plcbm_result reset_action() { return count(); }
    // clang-format on
};

template <template <class> class Base, class... Clock> bool works(Clock... clock)
{
    block<Base> b;

    if (!b.init(clock...) || plcbm_request_start(&b.fb) != PLCBM_NO_ERROR) {
        return false;
    }
    b.call();
    const bool was_busy = b.busy;
    while (plcbm_is_pending(plcbm_stop(&b.fb))) {
    }
    return was_busy && b.actions_run == 7;
}
} // namespace

int main()
{
    plcbm_manual_clock time;
    plcbm_clock *const clock = &time.clock;

    return plcbm_manual_clock_init(&time) && works<plcbm::etrig>() &&
                   works<plcbm::etrig_tl>(clock) && works<plcbm::etrig_to>(clock) &&
                   works<plcbm::etrig_tl_to>(clock) && works<plcbm::etrig_a>() &&
                   works<plcbm::etrig_a_tl>(clock) && works<plcbm::etrig_a_to>(clock) &&
                   works<plcbm::etrig_a_tl_to>(clock) && works<plcbm::lcon>() &&
                   works<plcbm::lcon_tl>(clock) && works<plcbm::lcon_to>(clock) &&
                   works<plcbm::lcon_tl_to>(clock) && works<plcbm::lcon_c>() &&
                   works<plcbm::lcon_tl_c>(clock)
               ? 0
               : 1;
}
