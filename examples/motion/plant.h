/* A simulated servo drive: it switches on in one scan, and lags behind its position setpoint. */
#ifndef PLANT_H
#define PLANT_H

#include <stdbool.h>

typedef struct {
    bool fault; /* Switches the drive off for as long as it lasts. */
    bool on;
    double position;
    double last_step; /* How far it moved in the last scan. */
} plant;

void plant_step(plant *self, bool power_request, double set_position);

#endif
