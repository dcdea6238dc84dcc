/* A shift at the tank, as a strip chart: manual, automatic, a disturbance, a trip and a fault. */
#include "bench.h"
#include "show.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
    COLUMNS = 51,
    SCANS_PER_LINE = 15
};

/* For the SVG. A real that changes in every scan would widen each column; the VCD has those. */
static const char *const rows[] = {
    "enable", "busy",        "error",       "error_id",     "state",      "automatic", "raise",
    "tap",    "broken_wire", "controlling", "signal_error", "high_alarm", NULL};

static void mark(char strip[COLUMNS], double per_cent, char pen)
{
    strip[lround(fmin(fmax(per_cent, 0), 100) / 100 * (COLUMNS - 1))] = pen;
}

static const char *note(const level_loop *loop)
{
    if (loop->base.error) {
        return "error";
    }
    if (loop->status.high_alarm || loop->status.low_alarm) {
        return "alarm";
    }
    return loop->status.high_warning || loop->status.low_warning ? "warning" : "";
}

static void print_line(const bench *b)
{
    const level_loop *const loop = &b->loop;
    char strip[COLUMNS];

    memset(strip, ' ', sizeof(strip));
    if (loop->controlling) {
        mark(strip, loop->setpoint, '+');
    }
    mark(strip, loop->valve, 'v');
    mark(strip, b->plant.level, '#');
    printf("%4" PRIu64 " s %5.1f %5.1f |%.*s|%s\n", b->rig.time.time_us / 1000000, b->plant.level,
           loop->valve, COLUMNS, strip, note(loop));
}

/* Plots the first scan too, where a bump would show, and the last. */
static bool phase(bench *b, const char *title, uint32_t scans)
{
    puts(title);
    for (uint32_t scan = 1; scan <= scans; scan++) {
        if (!bench_run(b, 1)) {
            return false;
        }
        if (scan == 1 || scan == scans || scan % SCANS_PER_LINE == 0) {
            print_line(b);
        }
    }
    return true;
}

int main(int argc, char *argv[])
{
    static bench b;
    level_loop *const loop = &b.loop;
    show_options options;

    if (!show_parse(&options, argc, argv)) {
        return 2;
    }
    bool sound = bench_init(&b, 0);
    puts("  time level valve  0 %     # level   + setpoint   v valve        100 %");
    b.plant.waves = true;
    loop->base.enable = true;
    loop->raise = true;
    sound = sound && phase(&b, "Manual: the operator opens the valve", 4);
    loop->raise = false;
    sound = sound && phase(&b, "The operator lets go", 90);
    loop->automatic = true;
    sound = sound && phase(&b, "Automatic, without a bump: the setpoint ramps to 50 %", 150);
    b.plant.tap = true;
    sound = sound && phase(&b, "A second outlet opens, and the loop makes up for it", 150);
    loop->automatic = false;
    sound = sound && phase(&b, "Manual, without a bump", 15);
    loop->raise = true;
    sound = sound && phase(&b, "The operator holds raise, until the alarm shuts the valve", 45);
    loop->raise = false;
    loop->automatic = true;
    sound = sound && phase(&b, "Automatic again", 150);
    b.plant.broken_wire = true;
    sound = sound && phase(&b, "The transmitter's wire breaks", 15);
    printf("error_id %" PRIu32 ": %s\n", loop->base.error_id,
           plcbm_error_text(&level_errors, loop->base.error_id));
    sound = sound && loop->base.error_id == LEVEL_ERROR_SIGNAL;
    show_only(&b.rig.trace, rows);
    return sound && show_files(&options, &b.rig.trace) ? 0 : 1;
}
