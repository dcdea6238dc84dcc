/* A shift at the gravel plant: a whole load, a truck that leaves early, and an empty silo. */
#include "bench.h"
#include "show.h"

static bool play(bench *b, const char *title, const char *inputs, const char *expected)
{
    printf("scan %2zu: %s\n", plcbm_trace_scans(&b->rig.trace), title);
    return plcbm_expect(&b->rig, PERIOD_US, inputs, expected);
}

int main(int argc, char *argv[])
{
    static bench b;
    show_options options;

    if (!show_parse(&options, argc, argv)) {
        return 2;
    }
    const bool sound = bench_init(&b) &&
                       play(&b, "fill three units, then run in, dump and run out",
                            "on          _#_______________\n"
                            "fill        __#####__________\n"
                            "load        ________#________\n",
                            "bin_valve   __________###____\n") &&
                       play(&b, "the truck leaves during the dump, and comes back for the rest",
                            "fill        #####_________________\n"
                            "load        ______#_______#_______\n"
                            "truck       #########____#########\n",
                            "bin_valve   ________#_______##____\n") &&
                       play(&b, "the silo runs empty, and the siren is silenced for a while",
                            "fill        ######__________\n"
                            "silo_empty  __##########____\n"
                            "ack         _____#________#_\n",
                            "siren       __###____#####__\n");
    putchar('\n');
    return sound && show_trace(&options, &b.rig.trace) ? 0 : 1;
}
