#include "bench.h"

#include <plcbm/control.h>

#include <inttypes.h>

bool plcbm_private_rig_restart(plcbm_rig *rig)
{
    (void)plcbm_manual_clock_init(&rig->time);
    (void)plcbm_trace_init(&rig->trace, rig->buffer, sizeof(rig->buffer) / sizeof(rig->buffer[0]),
                           &rig->time.clock);
    if (rig->hooks == NULL || rig->hooks->set_up == NULL) {
        return plcbm_private_break(&rig->trace, "the rig has no set_up hook", NULL);
    }
    rig->hooks->set_up(rig);
    if (rig->trace.block_count == 0) {
        return plcbm_private_break(&rig->trace, "set_up added no block with plcbm_trace_block",
                                   NULL);
    }
    return !rig->trace.broken;
}

bool plcbm_rig_init(plcbm_rig *rig, const plcbm_rig_hooks *hooks)
{
    if (rig == NULL) {
        return false;
    }
    rig->hooks = hooks;
    rig->report = stderr;
    (void)plcbm_private_rig_restart(rig);
    return plcbm_private_rig_is_ready(rig, "plcbm_rig_init");
}

bool plcbm_private_rig_is_ready(const plcbm_rig *rig, const char *test)
{
    if (rig == NULL || rig->report == NULL) {
        fprintf(stderr, "%s: the rig is not initialised, or its report stream is null\n", test);
        return false;
    }
    if (rig->trace.broken || rig->trace.clock == NULL) {
        fprintf(rig->report, "%s: %s\n", test,
                rig->trace.broken ? rig->trace.error : "the trace is closed");
        return false;
    }
    return true;
}

static trace_row *make_input(plcbm_rig *rig, int32_t least, int32_t most)
{
    trace_row *const row = &rig->trace.rows[rig->trace.row_count - 1];

    if (least > most) {
        (void)plcbm_private_break(&rig->trace, "an input's least value is above its most",
                                  row->name);
    }
    row->is_input = true;
    row->least = least;
    row->most = most;
    return row;
}

bool plcbm_rig_bool_input(plcbm_rig *rig, const char *name, bool *input)
{
    if (rig == NULL || !plcbm_trace_bool(&rig->trace, name, input)) {
        return false;
    }
    make_input(rig, 0, 1)->to.flag = input;
    return true;
}

bool plcbm_rig_int_input(plcbm_rig *rig, const char *name, int32_t *input, int32_t least,
                         int32_t most)
{
    if (rig == NULL || !plcbm_trace_int(&rig->trace, name, input)) {
        return false;
    }
    make_input(rig, least, most)->to.number = input;
    return !rig->trace.broken;
}

bool plcbm_rig_real_input(plcbm_rig *rig, const char *name, double *input, int32_t least,
                          int32_t most)
{
    if (rig == NULL || !plcbm_trace_real(&rig->trace, name, input)) {
        return false;
    }
    make_input(rig, least, most)->to.real = input;
    return !rig->trace.broken;
}

void plcbm_private_rig_begin_scan(plcbm_rig *rig)
{
    if (rig->hooks->before != NULL) {
        rig->hooks->before(rig);
    }
}

void plcbm_private_rig_call(plcbm_rig *rig)
{
    plcbm_private_rig_begin_scan(rig);
    if (rig->hooks->call != NULL) {
        rig->hooks->call(rig);
    } else {
        plcbm_call(rig->trace.blocks[0].fb);
    }
}

const char *plcbm_private_rig_finish_scan(plcbm_rig *rig, uint32_t period_us)
{
    if (rig->hooks->after != NULL) {
        rig->hooks->after(rig);
    }
    if (!plcbm_trace_record(&rig->trace)) {
        return rig->trace.error;
    }
    const char *const broken = rig->hooks->check != NULL ? rig->hooks->check(rig) : NULL;
    if (rig->hooks->plant != NULL) {
        rig->hooks->plant(rig);
    }
    rig->time.time_us += period_us;
    return broken;
}

void plcbm_private_rig_report_diagram(plcbm_rig *rig)
{
    /* The test fails anyway, and there is nowhere else to report a report that fails. */
    (void)plcbm_trace_write_text(&rig->trace, rig->report, PLCBM_CHARSET_ASCII, REPORT_WIDTH);
}

bool plcbm_rig_scan(plcbm_rig *rig, uint32_t period_us)
{
    if (!plcbm_private_rig_is_ready(rig, "plcbm_rig_scan")) {
        return false;
    }
    plcbm_private_rig_call(rig);
    const char *const broken = plcbm_private_rig_finish_scan(rig, period_us);
    if (broken != NULL) {
        fprintf(rig->report, "plcbm: broken in scan %" PRIu64 ": %s\n", rig->trace.recorded - 1,
                broken);
        plcbm_private_rig_report_diagram(rig);
    }
    return broken == NULL;
}
