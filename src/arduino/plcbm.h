/** plcbm for Arduino: the whole core, in C++ its classes too, and a clock on micros().
 *
 *  Include this before any <plcbm/...> header, since it is how Arduino finds the library. */
#ifndef PLCBM_H
#define PLCBM_H

#include <plcbm/plcbm.h>

#ifdef __cplusplus
#include <plcbm/plcbm.hpp>

extern "C" {
#endif

/** The one clock on micros(), widened to 64 bits. It needs no init, and is never null. A sketch
 *  that does not call this has none of its code or data.
 *
 *  micros() wraps every 71 minutes, and a wrap is lost if that long passes between two readings.
 *  Idle blocks do not read the clock, so begin loop() with `plcbm_now_us(plcbm_arduino_clock());`.
 *
 *  Reading updates it, and takes no lock: use it from setup() and loop() alone. Give another task
 *  a plcbm_counter_clock of its own. It stands still when micros() does, as in deep sleep. */
plcbm_clock *plcbm_arduino_clock(void);

#ifdef __cplusplus
}
#endif

#endif
