#include "writer.h"

#include <errno.h>
#include <string.h>

bool plcbm_private_begin_write(plcbm_trace *trace, const FILE *out)
{
    if (trace == NULL || trace->broken) {
        return false;
    }
    if (out == NULL || trace->held == 0) {
        snprintf(trace->error, sizeof(trace->error), "%s",
                 out == NULL ? "the stream is null" : "no scan was recorded");
        return false;
    }
    errno = 0;
    return true;
}

bool plcbm_private_end_write(plcbm_trace *trace, FILE *out)
{
    if (fflush(out) == 0 && !ferror(out)) {
        return true;
    }
    snprintf(trace->error, sizeof(trace->error), "cannot write: %s",
             errno != 0 ? strerror(errno) : "the stream has failed");
    return false;
}
