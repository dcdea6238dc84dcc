/* `write_files VCD SVG STEPS BITS`: a recording with awkward names and values, and one with steps,
 * for check_files.py. */
#include <plcbm/testkit/testkit.h>

static bool write_file(plcbm_trace *trace, const char *path, bool (*writer)(plcbm_trace *, FILE *))
{
    FILE *const file = fopen(path, "w");
    const bool written = writer(trace, file);

    return file != NULL && fclose(file) == 0 && written;
}

static plcbm_sequence sequence;
static uint8_t count;

static plcbm_result two_steps(plcbm_fb *fb)
{
    if (plcbm_step(&sequence, "fill up")) {
        plcbm_step_until(&sequence, count == 2);
    }
    if (plcbm_step(&sequence, "drain")) {
        plcbm_step_until(&sequence, count == 3);
    }
    return plcbm_sequence_result(&sequence);
}

static bool write_family(char *const paths[])
{
    static const plcbm_vtable actions = {.cyclic_action = two_steps};
    static plcbm_trace trace;
    static uint32_t buffer[256];
    static plcbm_manual_clock time;
    static plcbm_etrig block;

    plcbm_manual_clock_init(&time);
    plcbm_etrig_init(&block, &actions);
    plcbm_sequence_init(&sequence, &block.fb, &time.clock);
    plcbm_trace_init(&trace, buffer, sizeof buffer / sizeof buffer[0], &time.clock);
    plcbm_trace_block(&trace, "", &block.fb);
    plcbm_trace_uint8(&trace, "count", &count);
    for (count = 0; count < 4; count++) {
        block.execute = count != 0;
        plcbm_etrig_call(&block);
        plcbm_trace_record(&trace);
        time.time_us += 10000;
    }
    return write_file(&trace, paths[0], plcbm_trace_write_vcd) &&
           write_file(&trace, paths[1], plcbm_trace_write_vcd_bits);
}

int main(int argc, char **argv)
{
    static plcbm_trace trace;
    static uint32_t buffer[64];
    static const uint64_t times_us[] = {5000, 6000, 6000, 5000000000};
    plcbm_manual_clock time;
    bool flag = false;
    int32_t number = 0;
    double real = 0;

    plcbm_manual_clock_init(&time);
    plcbm_trace_init(&trace, buffer, sizeof buffer / sizeof buffer[0], &time.clock);
    plcbm_trace_bool(&trace, "a $end <b> & c", &flag);
    plcbm_trace_int(&trace, "</text>]]>", &number);
    plcbm_trace_real(&trace, "höhe", &real);
    for (int32_t scan = 0; scan < 4; scan++) {
        time.time_us = times_us[scan];
        flag = scan % 2 != 0;
        number = scan < 3 ? 5 : -1;
        real = scan < 2 ? 0.5 : -3;
        plcbm_trace_record(&trace);
    }
    return argc == 5 && write_family(&argv[3]) &&
                   write_file(&trace, argv[1], plcbm_trace_write_vcd) &&
                   write_file(&trace, argv[2], plcbm_trace_write_svg)
               ? 0
               : 1;
}
