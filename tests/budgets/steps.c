/* `steps CASE SCANS`: a machine of STEPS steps, each of which runs one of two children in turn.
 * With -DBASELINE its chart is a hand-written step switch. In the case "wait" it stays in its
 * middle step. In "cycle" each child takes 10 scans, and the machine starts again when it is done.
 */
#include <plcbm/plcbm.h>

#include <stdlib.h>
#include <string.h>

#ifndef STEPS
#define STEPS 4
#endif

typedef struct {
    plcbm_etrig_a base;
    unsigned scans_left;
} drive;

static drive drives[2];
static plcbm_etrig_a machine;
static unsigned moves, endless_move;

static void begin_move(plcbm_fb *fb)
{
    PLCBM_SELF(fb, drive, base)->scans_left = ++moves == endless_move ? 0 : 10;
}

static plcbm_result move(plcbm_fb *fb)
{
    return --PLCBM_SELF(fb, drive, base)->scans_left == 0 ? plcbm_complete() : plcbm_pending();
}

#ifdef BASELINE
static unsigned step;

static void first_step(plcbm_fb *fb)
{
    (void)fb;
    step = 0;
}

static plcbm_result chart(plcbm_fb *fb)
{
    plcbm_result result;

    (void)fb;
    switch (step % 2) {
    case 0:
        result = plcbm_run(&drives[0].base.fb);
        break;
    default:
        result = plcbm_run(&drives[1].base.fb);
        break;
    }
    return plcbm_is_complete(result) && ++step != STEPS ? plcbm_pending() : result;
}

static plcbm_result stop_children(plcbm_fb *fb)
{
    (void)fb;
    return PLCBM_STOP_ALL(&drives[0].base.fb, &drives[1].base.fb);
}

static bool machine_init(void)
{
    static const plcbm_vtable actions = {
        .sample_action = first_step, .cyclic_action = chart, .cleanup_action = stop_children};

    return plcbm_etrig_a_init(&machine, &actions);
}
#else
static plcbm_sequence sequence;

static plcbm_result chart(plcbm_fb *fb)
{
    (void)fb;
    for (unsigned pair = 0; pair < STEPS / 2; pair++) {
        if (plcbm_step(&sequence, "out")) {
            plcbm_step_run(&sequence, "first", &drives[0].base.fb);
        }
        if (plcbm_step(&sequence, "back")) {
            plcbm_step_run(&sequence, "second", &drives[1].base.fb);
        }
    }
    return plcbm_sequence_result(&sequence);
}

static bool machine_init(void)
{
    static const plcbm_vtable actions = {.cyclic_action = chart};
    static plcbm_manual_clock time;

    return plcbm_manual_clock_init(&time) && plcbm_etrig_a_init(&machine, &actions) &&
           plcbm_sequence_init(&sequence, &machine.fb, &time.clock);
}
#endif

int main(int argc, char **argv)
{
    static const plcbm_vtable actions = {.sample_action = begin_move, .cyclic_action = move};

    if (argc != 3 || !machine_init() || !plcbm_etrig_a_init(&drives[0].base, &actions) ||
        !plcbm_etrig_a_init(&drives[1].base, &actions)) {
        return 2;
    }
    const unsigned scans = (unsigned)strtoul(argv[2], NULL, 10);
    endless_move = strcmp(argv[1], "wait") == 0 ? STEPS / 2 : 0;
    for (unsigned left = scans; left != 0; left--) {
        machine.execute = !machine.done;
        plcbm_etrig_a_call(&machine);
    }
    const bool as_asked = endless_move != 0 ? moves == endless_move : moves > scans / 11;
    return as_asked && !machine.error ? 0 : 1;
}
