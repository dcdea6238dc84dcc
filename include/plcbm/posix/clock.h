/** The system's monotonic clock. */
#ifndef PLCBM_POSIX_CLOCK_H
#define PLCBM_POSIX_CLOCK_H

#include <plcbm/clock.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Makes `clock` read CLOCK_MONOTONIC. It has no state, so any number of threads may share it.
 *  False if `clock` is null or the system lacks that clock; a block's init then refuses it. */
bool plcbm_system_clock_init(plcbm_clock *clock);

#ifdef __cplusplus
}
#endif

#endif
