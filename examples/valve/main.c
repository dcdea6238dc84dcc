/* Three strokes of a valve: a normal one, an aborted one, and one that jams. */
#include "bench.h"
#include "show.h"

#include <inttypes.h>

#define NEVER UINT32_MAX

static bool scan(bench *b)
{
    const plcbm_etrig_a_to *const pins = &b->valve.base;
    const uint64_t time_ms = b->rig.time.time_us / 1000;
    const int32_t position = b->plant.position;
    const bool sound = plcbm_rig_scan(&b->rig, PERIOD_US);

    printf("  %4" PRIu64 " ms  execute %d  abort %d  [%-5.*s]  motor %-3s  %s", time_ms,
           pins->execute, pins->abort, (int)position, "=====", b->valve.motor ? "on" : "off",
           plcbm_state_name(plcbm_state_of(&pins->fb)));
    printf(pins->error ? ": %s\n" : "\n", plcbm_error_text(NULL, pins->error_id));
    return sound;
}

/* The standard handshake: hold execute until there is an outcome, then let go. */
static bool stroke(bench *b, const char *title, uint32_t abort_scan)
{
    plcbm_etrig_a_to *const pins = &b->valve.base;
    uint32_t scans = 0;

    puts(title);
    bool sound = scan(b);
    pins->execute = true;
    do {
        pins->abort = scans++ == abort_scan;
        sound = sound && scan(b);
    } while (sound && pins->busy);
    pins->abort = false;
    sound = sound && scan(b);
    pins->execute = false;
    sound = sound && scan(b);
    putchar('\n');
    return sound;
}

int main(int argc, char *argv[])
{
    static bench b;
    show_options options;

    if (!show_parse(&options, argc, argv)) {
        return 2;
    }
    bool sound =
        bench_init(&b) && stroke(&b, "A normal stroke", NEVER) && stroke(&b, "An abort", 3);
    b.plant.stuck = true;
    sound = sound && stroke(&b, "A stuck valve, with a time-out of 800 ms", NEVER);
    return sound && show_trace(&options, &b.rig.trace) ? 0 : 1;
}
