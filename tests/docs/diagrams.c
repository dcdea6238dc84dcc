/* `diagrams FOLDER`: draws the manual's timing diagrams with the real library, 10 ms to a scan. */
#include "subject.h"

#include <plcbm/testkit/testkit.h>

#include <string.h>

typedef struct {
    const char *name;
    variant kind;
    const char *actions;
    const char *inputs; /* These rows are shown too. */
    const char *also;   /* Further rows, between commas. */
    uint32_t time_out_us, time_limit_us;
    const char *slow; /* The actions that take two scans. */
} scene;

static const scene scenes[] = {
    {"standard-handshake", ETRIG, "C", "execute _######__\nfinished ____#____", "busy,done,state"},
    {"quick-handshake", ETRIG, "CR", "execute _#__#____\nfinished ___#__#__",
     "busy,done,state,reset_action"},
    {"abort", ETRIG_A, "CA", "execute _######__\nabort ___#_____",
     "busy,aborted,state,abort_action", .slow = "A"},
    {"error", ETRIG, "C", "execute _#####___\nfault ___#_____", "busy,error,error_id,state"},
    {"error-while-aborting", ETRIG_A, "CA", "execute _######__\nabort ___#_____\nfault ____#____",
     "busy,aborted,error,error_id,state", .slow = "A"},
    {"time-out", ETRIG_TO, "C", "execute _######__", "time_out_us,busy,error,error_id,state",
     .time_out_us = 30000},
    {"time-limit", ETRIG_TL, "C", "execute _#####__", "time_limit_us,busy,done,slices",
     .time_limit_us = 2500},
    {"level-controlled", LCON, "CA", "enable _####_##__\nfinished ___#______",
     "busy,done,state,abort_action"},
    {"continuous", LCON_C, "C", "enable _#######__\nfinished __#_______\nfault _____#____",
     "busy,error,state"},
    {"life-cycle", ETRIG, ALL_ACTIONS, "execute _######___\nfinished ____#_____",
     "busy,done,state,*_action", .slow = "SLR"},
    {"valve", ETRIG_A_TO, "CL",
     "execute _####_###_######_\nabort ________#________\nfinished ___#_____________",
     "busy,done,aborted,error,motor", .time_out_us = 30000},
    {"no-abort-action", ETRIG_A_TO, "CAL", "execute _######_",
     "busy,error,motor,abort_action,cleanup_action", .time_out_us = 30000},
    {"execute-with-abort", ETRIG_A, "SCA", "execute _##__\nabort _#___", "busy,aborted,*_action"},
    {"falling-execute", ETRIG_A, "C", "execute _#______\nfinished _____#__", "busy,done,aborted"},
    {"held-execute", ETRIG, "C", "execute #######\nstop ___#___", "busy,state"},
    {"lost-pulse", ETRIG, "ICR", "execute _#_#___#__\nfinished _____#____",
     "busy,done,state,sample_action", .slow = "R3"},
    {"done-stays-up", ETRIG, "IC", "execute _#__#___\nfinished ___##___",
     "busy,done,sample_action"},
    {"frozen", ETRIG_TO, "CL", "execute _########\nskipped ___####__", "busy,error,motor",
     .time_out_us = 30000},
};

static const scene *current;
static subject s;
static bool finished, fault, stop, skipped, motor;
static uint32_t slices, runs;

static void act(subject *self, char action)
{
    const char *const slow = current->slow != NULL ? strchr(current->slow, action) : NULL;
    const uint32_t scans = slow == NULL ? 1 : slow[1] == '3' ? 3 : 2;

    runs = plcbm_is_first_invocation(self->fb) ? 1 : runs + 1;
    const bool ends = action == 'C' ? finished || current->time_limit_us != 0 : runs == scans;
    self->on_start = self->on_cyclic = self->on_abort = self->on_cleanup = self->on_reset =
        fault  ? plcbm_failed(7)
        : ends ? plcbm_complete()
               : plcbm_pending();
    motor = action == 'C' || (motor && action != 'L');
}

static void set_up(plcbm_rig *rig)
{
    finished = fault = stop = skipped = motor = false;
    slices = 0;
    subject_init(&s, current->kind, current->actions);
    s.inside = act;
    plcbm_set_time_out_us(s.fb, current->time_out_us);
    plcbm_set_time_limit_us(s.fb, current->time_limit_us);
    plcbm_trace_block(&rig->trace, "", s.fb);
    plcbm_rig_bool_input(rig, "finished", &finished);
    plcbm_rig_bool_input(rig, "fault", &fault);
    plcbm_rig_bool_input(rig, "stop", &stop);
    plcbm_rig_bool_input(rig, "skipped", &skipped);
    plcbm_trace_bool(&rig->trace, "motor", &motor);
    plcbm_trace_uint(&rig->trace, "slices", &slices);
}

/* Where there is a time limit, the work is ten slices of 1 ms. */
static void call(plcbm_rig *rig)
{
    subject_forget(&s);
    s.now_us = rig->time.time_us;
    if (current->time_limit_us != 0) {
        s.work = 10 - slices;
        s.slice_us = 1000;
    }
    if (stop) {
        plcbm_stop(s.fb);
    } else if (!skipped) {
        plcbm_call(s.fb);
    }
    slices += s.slices;
}

/* Shows the row that each item of `list` begins with. */
static void show(plcbm_trace *trace, const char *list, const char *separator)
{
    while (*list != '\0') {
        char name[32];
        snprintf(name, sizeof name, "%.*s", (int)strcspn(list, " ,"), list);
        plcbm_trace_show(trace, name);
        list += strcspn(list, separator);
        list += *list != '\0';
    }
}

static bool draw(const char *folder)
{
    static const plcbm_rig_hooks hooks = {.set_up = set_up, .call = call};
    static plcbm_rig rig;
    char path[4096];

    if (!plcbm_rig_init(&rig, &hooks) || !plcbm_rig_play(&rig, 10000, current->inputs)) {
        return false;
    }
    plcbm_trace_hide(&rig.trace, "*");
    show(&rig.trace, current->inputs, "\n");
    show(&rig.trace, current->also, ",");
    snprintf(path, sizeof path, "%s/%s.svg", folder, current->name);
    FILE *const file = fopen(path, "w");
    const bool written = plcbm_trace_write_svg(&rig.trace, file);
    fputs(plcbm_trace_error(&rig.trace), stderr);
    return file != NULL && fclose(file) == 0 && written;
}

int main(int argc, char **argv)
{
    for (size_t i = 0; i < sizeof scenes / sizeof scenes[0]; i++) {
        current = &scenes[i];
        if (argc != 2 || !draw(argv[1])) {
            return 1;
        }
    }
    return 0;
}
