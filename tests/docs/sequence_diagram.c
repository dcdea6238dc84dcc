/* Draws the first sequence of docs/sequences.md, 10 ms to a scan, to the standard output. */
#include "sequences_listing.h"

#include "subject.h"

#include <plcbm/testkit/testkit.h>

static cycle machine;
static subject lift, slide, belt, cup;

/* The lift and the slide take three scans, and the belt takes two. */
static void move(subject *self, char action)
{
    static int scans[2];
    int *const count = &scans[self == &belt];

    *count = plcbm_is_first_invocation(self->fb) ? 1 : *count + 1;
    self->on_cyclic = *count < (self == &belt ? 2 : 3) ? plcbm_pending() : plcbm_complete();
}

static void set_up(plcbm_rig *rig)
{
    subject_init(&lift, ETRIG, "C");
    subject_init(&slide, ETRIG, "C");
    subject_init(&belt, ETRIG, "C");
    subject_init(&cup, LCON_C, "C");
    lift.inside = slide.inside = belt.inside = move;
    machine = (cycle){.lift = lift.fb, .slide = slide.fb, .belt = belt.fb, .cup = cup.fb};
    cycle_init(&machine, &rig->time.clock);
    plcbm_trace_block(&rig->trace, "", &machine.base.fb);
    plcbm_rig_bool_input(rig, "gripped", &machine.gripped);
    plcbm_trace_bool(&rig->trace, "lamp", &machine.lamp);
}

int main(void)
{
    static const plcbm_rig_hooks hooks = {.set_up = set_up};
    static const char *const shown[] = {"execute", "done",    "error", "step",
                                        "*.state", "gripped", "lamp"};
    static plcbm_rig rig;
    const bool sound = plcbm_rig_init(&rig, &hooks) &&
                       plcbm_rig_expect(&rig, 10000,
                                        "execute             ############_#########_\n"
                                        "gripped             _____####_________###__\n"
                                        "belt.cyclic_action  ___________________#___\n",
                                        "done                __________##___________\n"
                                        "error               ____________________##_\n"
                                        "cup.busy            ___#####________####___\n");

    plcbm_trace_hide(&rig.trace, "*");
    for (size_t i = 0; i < sizeof shown / sizeof shown[0]; i++) {
        plcbm_trace_show(&rig.trace, shown[i]);
    }
    return sound && plcbm_trace_write_svg(&rig.trace, stdout) ? 0 : 1;
}
