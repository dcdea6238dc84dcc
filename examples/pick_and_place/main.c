/* One cycle of the cell, with the mishaps that the flags ask for. */
#include "log.h"
#include "show.h"
#include "story.h"

#include <inttypes.h>
#include <string.h>

static const char usage[] =
    "usage: pick_and_place [--jam] [--drop] [--skip] [--hold] [--abort] [--ascii] [--vcd FILE] "
    "[--svg FILE]\n"
    "  --jam    the slide jams with a part on board\n"
    "  --drop   a part falls off its cup\n"
    "  --skip   the operator answers those with skip, not retry\n"
    "  --hold   the operator holds the cell with a part in the air\n"
    "  --abort  the operator aborts the cycle with a part in the air\n";

/* Takes the story's flags out of argv, and leaves the rest to show_parse(). */
static bool parse(story *plan, show_options *options, int argc, char *argv[])
{
    int kept = 1;

    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--jam") == 0) {
            plan->jam = true;
        } else if (strcmp(argv[i], "--drop") == 0) {
            plan->drop = true;
        } else if (strcmp(argv[i], "--skip") == 0) {
            plan->skips = true;
        } else if (strcmp(argv[i], "--hold") == 0) {
            plan->hold = true;
        } else if (strcmp(argv[i], "--abort") == 0) {
            plan->abort = true;
        } else {
            const bool names_a_file =
                strcmp(argv[i], "--vcd") == 0 || strcmp(argv[i], "--svg") == 0;
            argv[kept++] = argv[i];
            if (names_a_file && i + 1 < argc) {
                argv[kept++] = argv[++i];
            }
        }
    }
    return show_parse(options, kept, argv);
}

static bool run_cycle(bench *b, story *plan)
{
    cell_log printed = {0};

    b->cell.base.execute = true;
    do {
        const uint64_t time_us = b->rig.time.time_us;
        story_step(plan, b);
        if (!plcbm_rig_scan(&b->rig, PERIOD_US)) {
            return false;
        }
        log_changes(&printed, time_us, &b->cell);
    } while (b->cell.base.busy);
    printf("\nParts: %" PRId32 " on the belt, %" PRId32 " set down, %" PRId32 " on the floor\n\n",
           b->plant.on_belt, b->plant.on_table, b->plant.on_floor);
    return true;
}

int main(int argc, char *argv[])
{
    static const char *const rows[] = {"step",  "left.step", "right.step", "abort",  "hold",
                                       "retry", "skip",      "left_lamp",  "*_part", NULL};
    static bench b;
    story plan = {.miss = true};
    show_options options;

    if (!parse(&plan, &options, argc, argv)) {
        fputs(usage, stderr);
        return 2;
    }
    if (!bench_init(&b) || !run_cycle(&b, &plan)) {
        return 1;
    }
    show_only(&b.rig.trace, rows);
    return show_trace(&options, &b.rig.trace) ? 0 : 1;
}
