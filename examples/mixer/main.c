/* Three batches: a whole one, an aborted one, and one refused for what the abort left behind. */
#include "bench.h"
#include "show.h"
#include "weigh.h"

#include <inttypes.h>

#define NEVER UINT32_MAX

static const plcbm_error_entry texts[] = {
    {MIXER_ERROR_RECIPE, "the recipe does not fit the scale"},
    {MIXER_ERROR_READING, "the scale's reading is not BCD"},
    {MIXER_ERROR_NOT_EMPTY, "the scale is not empty"},
    {MIXER_ERROR_NOT_UP, "the mixer is not up"},
};
static const plcbm_error_domain errors = {texts, sizeof(texts) / sizeof(texts[0])};

static const char *const rows[] = {"execute",    "abort",  "busy", "done",   "error",   "aborted",
                                   "error_id",   "state",  "step", "*.step", "valve_*", "belt",
                                   "brick_seen", "rotate", "tip",  "raise",  NULL};

static void show_net_weight(const mixer *block)
{
    uint16_t net_bcd = 0;

    if (weigh(true, true, block->scale_bcd, block->recipe.tare, &net_bcd)) {
        printf(" %" PRIx16, net_bcd);
    } else {
        printf(" ?");
    }
}

static bool batch(bench *b, const char *title, uint32_t abort_scan)
{
    plcbm_etrig_a_to *const pins = &b->mixer.base;
    uint32_t scans = 0;

    printf("%s\n  net weight:", title);
    pins->execute = true;
    do {
        pins->abort = scans++ == abort_scan;
        if (!plcbm_rig_scan(&b->rig, PERIOD_US)) {
            return false;
        }
        show_net_weight(&b->mixer);
    } while (pins->busy);
    printf("\n  %s", plcbm_state_name(plcbm_state_of(&pins->fb)));
    printf(pins->error ? ": %s\n\n" : "\n\n", plcbm_error_text(&errors, pins->error_id));

    return plcbm_rig_play(&b->rig, PERIOD_US,
                          "execute  #__\n"
                          "abort    ___\n");
}

int main(int argc, char *argv[])
{
    static bench b;
    show_options options;

    if (!show_parse(&options, argc, argv)) {
        return 2;
    }
    const bool sound = bench_init(&b) &&
                       batch(&b, "A batch: 15 of A, 10 of B, two bricks", NEVER) &&
                       batch(&b, "An abort while B is weighed", 4) &&
                       batch(&b, "A start with that liquid still on the scale", NEVER);
    show_only(&b.rig.trace, rows);
    return sound && show_trace(&options, &b.rig.trace) ? 0 : 1;
}
