#include "show.h"

#include <errno.h>
#include <string.h>

bool show_parse(show_options *options, int argc, char *const argv[])
{
    *options = (show_options){.charset = PLCBM_CHARSET_UNICODE};
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--ascii") == 0) {
            options->charset = PLCBM_CHARSET_ASCII;
        } else if (strcmp(argv[i], "--vcd") == 0 && i + 1 < argc) {
            options->vcd_path = argv[++i];
        } else if (strcmp(argv[i], "--svg") == 0 && i + 1 < argc) {
            options->svg_path = argv[++i];
        } else {
            fprintf(stderr,
                    "cannot use \"%s\"; the options are [--ascii] [--vcd FILE] [--svg FILE]\n",
                    argv[i]);
            return false;
        }
    }
    return true;
}

bool show_play(plcbm_rig *rig, uint32_t period_us, const char *title, const char *inputs)
{
    printf("scan %2zu: %s\n", plcbm_trace_scans(&rig->trace), title);
    return plcbm_rig_play(rig, period_us, inputs);
}

void show_only(plcbm_trace *trace, const char *const patterns[])
{
    plcbm_trace_hide(trace, "*");
    for (size_t i = 0; patterns[i] != NULL; i++) {
        plcbm_trace_show(trace, patterns[i]);
    }
}

static bool write_file(plcbm_trace *trace, const char *path, bool (*writer)(plcbm_trace *, FILE *))
{
    if (path == NULL) {
        return true;
    }
    FILE *const file = fopen(path, "w");
    const bool written = file != NULL && writer(trace, file);
    const bool closed = file != NULL && fclose(file) == 0;
    if (!written || !closed) {
        fprintf(stderr, "%s: %s\n", path,
                file != NULL && !written ? plcbm_trace_error(trace) : strerror(errno));
    }
    return written && closed;
}

bool show_trace(const show_options *options, plcbm_trace *trace)
{
    if (!plcbm_trace_write_text(trace, stdout, options->charset, 80)) {
        fprintf(stderr, "%s\n", plcbm_trace_error(trace));
        return false;
    }
    return show_files(options, trace);
}

bool show_files(const show_options *options, plcbm_trace *trace)
{
    return write_file(trace, options->vcd_path, plcbm_trace_write_vcd) &&
           write_file(trace, options->svg_path, plcbm_trace_write_svg);
}
