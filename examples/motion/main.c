/* One axis under four Motion blocks: a plot of its set velocity, then a diagram of their pins. */
#include "bench.h"
#include "show.h"

#include <math.h>

static const char *const rows[] = {"fault",
                                   "power.Enable",
                                   "power.Status",
                                   "power.Error",
                                   "*.Execute",
                                   "abs.Position",
                                   "vel.Velocity",
                                   "abs.Busy",
                                   "vel.Busy",
                                   "*.Active",
                                   "abs.Done",
                                   "vel.InVelocity",
                                   "vel.CommandAborted",
                                   "vel.Error",
                                   "abs.Error",
                                   "stop.Done",
                                   "set_velocity",
                                   NULL};

typedef struct {
    bench bench;
    bool sound;
} demo;

static void print_flag(const char *name, bool level)
{
    if (level) {
        printf(" %s", name);
    }
}

static void print_error(const char *name, plcbm_error_id id)
{
    if (id != PLCBM_NO_ERROR) {
        printf(" %s (%s)", name, plcbm_error_text(&mc_errors, id));
    }
}

static void print_scan(const bench *b, size_t scan)
{
    char plot[] = "     |     ";

    plot[5 + lround(b->axis.set_velocity)] = '*';
    printf("%4zu  %8.1f  [%s]", scan, b->axis.set_position, plot);
    print_flag("abs.Active", b->abs.Active);
    print_flag("abs.Done", b->abs.Done);
    print_flag("abs.CommandAborted", b->abs.CommandAborted);
    print_flag("vel.Active", b->vel.Active);
    print_flag("vel.InVelocity", b->vel.InVelocity);
    print_flag("vel.CommandAborted", b->vel.CommandAborted);
    print_flag("stop.Active", b->stop.Active);
    print_flag("stop.Done", b->stop.Done);
    print_error("power.Error", b->power.ErrorID);
    print_error("abs.Error", b->abs.ErrorID);
    print_error("vel.Error", b->vel.ErrorID);
    putchar('\n');
}

static void play(demo *self, uint32_t scans, const char *title)
{
    puts(title);
    for (uint32_t i = 0; i < scans && self->sound; i++) {
        const size_t scan = plcbm_trace_scans(&self->bench.rig.trace);
        self->sound = plcbm_rig_scan(&self->bench.rig, PERIOD_US);
        if (self->sound) {
            print_scan(&self->bench, scan);
        }
    }
}

static void tell_story(demo *self)
{
    bench *const b = &self->bench;

    puts("scan  position  -  velocity +");
    b->power.Enable = true;
    play(self, 2, "MC_Power switches the drive on");
    b->abs.Execute = true;
    play(self, 7, "MC_MoveAbsolute (abs) goes to 6");

    b->abs.Execute = false;
    b->vel.Execute = b->vel.ContinuousUpdate = true;
    play(self, 5, "MC_MoveVelocity (vel) runs at 3");
    b->vel.Velocity = 1;
    play(self, 4, "With ContinuousUpdate, a Velocity of 1 needs no new Execute");

    b->abs.Execute = true;
    b->abs.Position = 0;
    play(self, 5, "A move to 0 takes the axis, and vel gets CommandAborted");
    b->abs.Execute = b->vel.Execute = false;
    play(self, 1, "Execute falls, and the move goes on");
    b->abs.Execute = true;
    b->abs.Position = 9;
    play(self, 6, "Execute rises while Busy: to 9 instead, with no word about the move to 0");

    b->abs.Execute = false;
    b->vel.Execute = true;
    b->vel.Velocity = 6;
    play(self, 2, "A Velocity of 6 is refused");
    b->vel.Execute = false;
    play(self, 1, "Execute falls, and the error clears");

    b->vel.Execute = true;
    b->vel.Velocity = -3;
    play(self, 4, "A run at -3");
    b->stop.Execute = true;
    play(self, 4, "MC_Stop (stop) brakes the axis to rest, and vel gets CommandAborted");
    b->vel.Execute = false;
    b->abs.Execute = true;
    play(self, 2, "While its Execute is up, no move starts");
    b->stop.Execute = false;
    play(self, 2, "MC_Stop lets go, and the refused move does not start by itself");

    b->abs.Execute = false;
    b->vel.Execute = true;
    b->vel.Velocity = 2;
    play(self, 4, "A new Execute does: a run at 2");
    b->plant.fault = true;
    play(self, 2, "The drive trips");
    b->plant.fault = false;
    play(self, 3, "The fault passes: MC_Power recovers by itself, and the axis stays at rest");
    b->power.Enable = b->vel.Execute = false;
    play(self, 2, "Power off");
    putchar('\n');
}

int main(int argc, char *argv[])
{
    static demo d;
    show_options options;

    if (!show_parse(&options, argc, argv)) {
        return 2;
    }
    d.sound = bench_init(&d.bench);
    tell_story(&d);
    show_only(&d.bench.rig.trace, rows);
    return d.sound && show_trace(&options, &d.bench.rig.trace) ? 0 : 1;
}
