/* Four orders for a guided vehicle. */
#include "bench.h"
#include "show.h"

static bool play(bench *b, const char *title, const char *buttons, const char *expected)
{
    printf("scan %2zu: %s\n", plcbm_trace_scans(&b->rig.trace), title);
    return plcbm_expect(&b->rig, PERIOD_US, buttons, expected);
}

int main(int argc, char *argv[])
{
    static bench b;
    show_options options;

    if (!show_parse(&options, argc, argv)) {
        return 2;
    }
    const bool sound =
        bench_init(&b) &&
        play(&b, "a single cycle", "single    _#________\n", "position  0012321000\n") &&
        play(&b, "a double cycle", "double    #_______________\n",
             "position  0123210012321000\n") &&
        play(&b, "a single cycle, changed to a double one under way",
             "single    #_______________\n"
             "double    ____#___________\n",
             "position  0123210012321000\n") &&
        play(&b, "a button that is held gives no second cycle", "single    ##############__\n",
             "position  0123210000000000\n");
    putchar('\n');
    return sound && show_trace(&options, &b.rig.trace) ? 0 : 1;
}
