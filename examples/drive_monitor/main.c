/* A gate opens, jams as it closes, and is then commanded both ways at once. */
#include "bench.h"
#include "show.h"

typedef struct {
    const char *title;
    uint32_t scans;
    bool forward, reverse, ack, jammed;
} step;

static const step script[] = {
    {"At rest", .scans = 2},
    {"Forward, as far as the switch", .scans = 7, .forward = true},
    {"Reverse, with the gate jammed", .scans = 9, .reverse = true, .jammed = true},
    {"Acknowledge, command still held", .scans = 2, .reverse = true, .ack = true},
    {"Acknowledge, command withdrawn", .scans = 2, .ack = true},
    {"Reverse again", .scans = 5, .reverse = true},
    {"Forward as well", .scans = 4, .forward = true, .reverse = true},
    {"Both withdrawn", .scans = 2},
    {"Acknowledge", .scans = 2, .ack = true},
};

static const char *const rows[] = {"*.state", "auto_fwd",   "auto_rev", "ack",
                                   "jammed",  "fwd_*",      "rev_*",    "conflict",
                                   "klaxon",  "last_alarm", NULL};

static bool play(bench *b, const step *now)
{
    fwd_rev_mon *const drive = &b->drive;
    bool sound = true;

    drive->fwd.auto_cmd = now->forward;
    drive->rev.auto_cmd = now->reverse;
    drive->ack = now->ack;
    b->plant.jammed = now->jammed;
    for (uint32_t scan = 0; scan < now->scans && sound; scan++) {
        sound = plcbm_rig_scan(&b->rig, PERIOD_US);
    }
    const char *const motor = drive->fwd.cmd ? "forward" : drive->rev.cmd ? "reverse" : "off";
    printf("%-32s [%-3.*s]  command %-7s  klaxon %s\n", now->title, (int)b->plant.position,
           "===", motor, drive->klaxon ? "on" : "off");
    return sound;
}

static void read_out(stack_int *stack)
{
    static const char *const texts[] = {[ALARM_FORWARD] = "no feedback going forward",
                                        [ALARM_REVERSE] = "no feedback in reverse",
                                        [ALARM_CONFLICT] = "forward and reverse both commanded"};

    puts("\nAlarms, the most recent first:");
    while (!stack->empty) {
        printf("  %d  %s\n", stack->out, stack->overflow ? "overflow" : texts[stack->out]);
        stack->pop = true;
        stack_int_call(stack);
        stack->pop = false;
        stack_int_call(stack);
    }
    putchar('\n');
}

int main(int argc, char *argv[])
{
    static bench b;
    show_options options;

    if (!show_parse(&options, argc, argv)) {
        return 2;
    }
    bool sound = bench_init(&b);
    for (size_t i = 0; i < sizeof(script) / sizeof(script[0]) && sound; i++) {
        sound = play(&b, &script[i]);
    }
    if (!sound) {
        return 1;
    }
    read_out(&b.log.stack);
    show_only(&b.rig.trace, rows);
    return show_trace(&options, &b.rig.trace) ? 0 : 1;
}
