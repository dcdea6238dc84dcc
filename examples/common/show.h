/* The command line of the examples that record a trace: [--ascii] [--vcd FILE] [--svg FILE]. */
#ifndef SHOW_H
#define SHOW_H

#include <plcbm/testkit/rig.h>

typedef struct {
    plcbm_charset charset;
    const char *vcd_path;
    const char *svg_path;
} show_options;

/* False, after printing the usage, on any other argument. */
bool show_parse(show_options *options, int argc, char *const argv[]);

/* plcbm_rig_play(), after a line that says what begins at this scan. */
bool show_play(plcbm_rig *rig, uint32_t period_us, const char *title, const char *inputs);

/* Hides every row but those that fit one of `patterns`, which ends with NULL. A pattern that fits
 * none is a failure that sticks, and whatever writes the trace reports it. */
void show_only(plcbm_trace *trace, const char *const patterns[]);

/* Prints the diagram and writes the files. False after printing why it could not. */
bool show_trace(const show_options *options, plcbm_trace *trace);

/* The same without the diagram, for a run that prints a plot of its own. */
bool show_files(const show_options *options, plcbm_trace *trace);

#endif
