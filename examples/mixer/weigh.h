/* WEIGH, after IEC 61131-3 Annex F.1. It keeps no state, so it needs no base block. */
#ifndef WEIGH_H
#define WEIGH_H

#include <stdbool.h>
#include <stdint.h>

/* The net weight, in four BCD digits like the gross. `scale_ready` is EN and the result is ENO:
 * false, leaving `*net_bcd` alone, unless the scale is ready, there is a command, the reading is
 * BCD and the net weight lies in 0..9999. */
bool weigh(bool scale_ready, bool command, uint16_t gross_bcd, int16_t tare, uint16_t *net_bcd);

#endif
