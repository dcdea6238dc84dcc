/* Takes one part from its feeder to the belt, with its own cup on the shared gantry's head.
 *
 * When a move or the last grip fails, it keeps the gantry and the part, lights its lamp, and waits
 * for retry or skip. A skip or an abort sets the part down where it is. If that fails in an abort,
 * or the drive or the cup itself fails, the operation ends and the vacuum with it. */
#ifndef STATION_H
#define STATION_H

#include "gantry.h"
#include "gripper.h"

#define STATION_ERROR_PART_LOST UINT32_C(100)

extern const plcbm_error_domain station_errors;

typedef struct {
    plcbm_etrig_a base;
    plcbm_sequence sequence;
    gripper cup;
    gantry *gantry;
    const panel *buttons;
    int32_t feeder, belt; /* Places along the slide. */
    bool press;           /* Output: pushes the cup onto the part. */
    bool lamp;            /* Output: calls the operator. plcbm_last_failure_of() says why. */
    bool delivered;       /* Output: the part has reached the belt. Valid until the next start. */
} station;

bool station_init(station *self, gantry *shared, const panel *buttons, int32_t feeder, int32_t belt,
                  plcbm_clock *clock);

#endif
