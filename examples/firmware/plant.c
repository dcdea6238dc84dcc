#include "plant.h"

input_image plant_exchange(output_image outputs)
{
    static uint32_t scans;
    static uint32_t clamp_mm;
    static uint32_t meter_ml;

    scans++;
    clamp_mm += outputs.clamp ? 1U : 0U;
    meter_ml += outputs.pump ? 2U : 0U;
    return (input_image){.start_button = scans <= 3U || scans > 5U,
                         .clamp_closed = clamp_mm >= 20U,
                         .lift_up = false,
                         .meter_ml = meter_ml};
}
