/* A nested sequence with a retry, a soak of two hours and a failure. Prints where it is after each
 * scan, for comparison with steps.txt. Scans are 40 minutes apart. */
#include "target.h"

#include <plcbm/plcbm.h>

static plcbm_manual_clock time;
static plcbm_etrig_a line, oven;
static plcbm_etrig door;
static plcbm_lcon_c fan;
static plcbm_sequence outer, inner;
static bool heater;
static uint8_t door_moves;

static plcbm_result move_door(plcbm_fb *fb)
{
    (void)fb;
    return ++door_moves == 2 ? plcbm_complete() : plcbm_failed(70000);
}

static plcbm_result blow(plcbm_fb *fb)
{
    (void)fb;
    return plcbm_pending();
}

static plcbm_result bake(plcbm_fb *fb)
{
    (void)fb;
    if (plcbm_step(&inner, "close")) {
        plcbm_step_run(&inner, "door", &door.fb);
        plcbm_step_tries(&inner, 2);
        plcbm_step_then(&inner, "soak");
    }
    if (plcbm_step(&inner, "soak")) {
        plcbm_step_output(&inner, &heater);
        plcbm_step_wait_us(&inner, PLCBM_MINUTES(120));
    }
    if (plcbm_step(&inner, "open")) {
        plcbm_step_run(&inner, "door", &door.fb);
    }
    return plcbm_sequence_result(&inner);
}

static plcbm_result produce(plcbm_fb *fb)
{
    (void)fb;
    if (plcbm_step(&outer, "bake")) {
        plcbm_step_keep(&outer, "fan", &fan.fb);
        plcbm_step_run(&outer, "oven", &oven.fb);
    }
    return plcbm_sequence_result(&outer);
}

int main(void)
{
    static const plcbm_vtable lines = {.cyclic_action = produce}, ovens = {.cyclic_action = bake};
    static const plcbm_vtable doors = {.cyclic_action = move_door}, fans = {.cyclic_action = blow};
    char place[32];

    const bool ready = plcbm_manual_clock_init(&time) && plcbm_etrig_a_init(&line, &lines) &&
                       plcbm_etrig_a_init(&oven, &ovens) && plcbm_etrig_init(&door, &doors) &&
                       plcbm_lcon_c_init(&fan, &fans) &&
                       plcbm_sequence_init(&outer, &line.fb, &time.clock) &&
                       plcbm_sequence_init(&inner, &oven.fb, &time.clock);
    line.execute = true;
    for (uint8_t scan = 0; ready && scan < 8; scan++) {
        plcbm_etrig_a_call(&line);
        time.time_us += PLCBM_MINUTES(40);
        plcbm_progress_text(&line.fb, place, sizeof place);
        print("<");
        print(place);
        print(fan.busy ? " fan" : "");
        print(heater ? " heater" : "");
        print(line.error_id == 70000 ? " error>\n" : ">\n");
    }
    return finish(ready);
}
