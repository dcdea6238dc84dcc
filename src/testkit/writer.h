/* What the writers share. They print without checking, and ask the stream at the end. */
#ifndef PLCBM_TESTKIT_WRITER_H
#define PLCBM_TESTKIT_WRITER_H

#include "labels.h"
#include "names.h"
#include "shown.h"

bool plcbm_private_begin_write(plcbm_trace *trace, const FILE *out);
bool plcbm_private_end_write(plcbm_trace *trace, FILE *out);

#endif
