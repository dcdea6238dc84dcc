#include "weigh.h"

#include "helpers.h"

bool weigh(bool scale_ready, bool command, uint16_t gross_bcd, int16_t tare, uint16_t *net_bcd)
{
    uint32_t gross = 0;
    uint32_t digits = 0;

    if (!scale_ready || !command || !from_bcd(gross_bcd, &gross)) {
        return false;
    }
    const int32_t net = (int32_t)gross - tare;
    if (net < 0 || !to_bcd((uint32_t)net, 4, &digits)) {
        return false;
    }
    *net_bcd = (uint16_t)digits;
    return true;
}
