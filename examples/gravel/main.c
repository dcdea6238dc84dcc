/* A shift at the gravel plant: a whole load, a truck that leaves early, and an empty silo. */
#include "bench.h"
#include "show.h"

static const char *const rows[] = {"state",      "*.state", "on",    "fill",      "load",
                                   "truck",      "*_valve", "level", "conveyor",  "in_truck",
                                   "silo_empty", "ack",     "siren", "silo_lamp", NULL};

static bool play(bench *b, const char *title, const char *inputs)
{
    printf("scan %2zu: %s\n", plcbm_trace_scans(&b->rig.trace), title);
    return plcbm_rig_play(&b->rig, PERIOD_US, inputs);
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
                            "load        ________#________\n") &&
                       play(&b, "the truck leaves during the dump, and comes back for the rest",
                            "fill        #####_________________\n"
                            "load        ______#_______#_______\n"
                            "truck       #########____#########\n") &&
                       play(&b, "the silo runs empty, and the siren is silenced for a while",
                            "fill        ######__________\n"
                            "silo_empty  __##########____\n"
                            "ack         _____#________#_\n");
    putchar('\n');
    show_only(&b.rig.trace, rows);
    return sound && show_trace(&options, &b.rig.trace) ? 0 : 1;
}
