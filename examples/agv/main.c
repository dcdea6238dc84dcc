/* Four orders for a guided vehicle. */
#include "bench.h"
#include "show.h"

static const char *const rows[] = {"execute", "busy",        "done",     "state",
                                   "step",    "cycle.state", "single",   "double",
                                   "forward", "reverse",     "position", NULL};

int main(int argc, char *argv[])
{
    static bench b;
    show_options options;

    if (!show_parse(&options, argc, argv)) {
        return 2;
    }
    const bool sound =
        bench_init(&b) && show_play(&b.rig, PERIOD_US, "a single cycle", "single  _#________\n") &&
        show_play(&b.rig, PERIOD_US, "a double cycle", "double  #_______________\n") &&
        show_play(&b.rig, PERIOD_US, "a single cycle, changed to a double one under way",
                  "single  #_______________\n"
                  "double  ____#___________\n") &&
        show_play(&b.rig, PERIOD_US, "a button that is held gives no second cycle",
                  "single  ##############__\n");
    putchar('\n');
    show_only(&b.rig.trace, rows);
    return sound && show_trace(&options, &b.rig.trace) ? 0 : 1;
}
