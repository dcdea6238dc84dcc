/* The rows of a user's own signals. */
#include "rows.h"

/* The name is in parentheses because trace.h has a macro for some. */
#define DEFINE_SIGNAL(function, pointer, source)                                               \
    bool(function)(plcbm_trace * trace, const char *name, pointer signal)                      \
    {                                                                                          \
        return plcbm_private_add_signal(trace, name, signal, source, sizeof(*signal)) != NULL; \
    }

DEFINE_SIGNAL(plcbm_trace_bool, const bool *, SOURCE_BOOL)
DEFINE_SIGNAL(plcbm_trace_int8, const int8_t *, SOURCE_INT)
DEFINE_SIGNAL(plcbm_trace_int16, const int16_t *, SOURCE_INT)
DEFINE_SIGNAL(plcbm_trace_int, const int32_t *, SOURCE_INT)
DEFINE_SIGNAL(plcbm_trace_int64, const int64_t *, SOURCE_INT)
DEFINE_SIGNAL(plcbm_trace_uint8, const uint8_t *, SOURCE_UINT)
DEFINE_SIGNAL(plcbm_trace_uint16, const uint16_t *, SOURCE_UINT)
DEFINE_SIGNAL(plcbm_trace_uint, const uint32_t *, SOURCE_UINT)
DEFINE_SIGNAL(plcbm_trace_uint64, const uint64_t *, SOURCE_UINT)
DEFINE_SIGNAL(plcbm_trace_float, const float *, SOURCE_REAL)
DEFINE_SIGNAL(plcbm_trace_real, const double *, SOURCE_REAL)
