/* A shift at the gravel plant: a whole load, a truck that leaves early, and an empty silo. */
#include "bench.h"
#include "show.h"

static const char *const rows[] = {"state",      "step",    "on",    "fill",      "load",
                                   "truck",      "*_valve", "level", "conveyor",  "in_truck",
                                   "silo_empty", "ack",     "siren", "silo_lamp", NULL};

int main(int argc, char *argv[])
{
    static bench b;
    show_options options;

    if (!show_parse(&options, argc, argv)) {
        return 2;
    }
    const bool sound =
        bench_init(&b) &&
        show_play(&b.rig, PERIOD_US, "fill three units, then run in, dump and run out",
                  "on          _#_______________\n"
                  "fill        __#####__________\n"
                  "load        ________#________\n") &&
        show_play(&b.rig, PERIOD_US,
                  "the truck leaves during the dump, and comes back for the rest",
                  "fill        #####_________________\n"
                  "load        ______#_______#_______\n"
                  "truck       #########____#########\n") &&
        show_play(&b.rig, PERIOD_US, "the silo runs empty, and the siren is silenced for a while",
                  "fill        ######__________\n"
                  "silo_empty  __##########____\n"
                  "ack         _____#________#_\n");
    putchar('\n');
    show_only(&b.rig.trace, rows);
    return sound && show_trace(&options, &b.rig.trace) ? 0 : 1;
}
