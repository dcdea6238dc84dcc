/* Stands in for the kernel, with a tick whose width and rate the test chooses. */
#ifndef FREERTOS_H
#define FREERTOS_H

#include <stdint.h>

#ifndef TICK_TYPE
#define TICK_TYPE uint32_t
#define configTICK_RATE_HZ 1000
#endif

typedef TICK_TYPE TickType_t;

#endif
