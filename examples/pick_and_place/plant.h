/* A simulated cell. An axis moves one place in a scan, and the feeders never run out. */
#ifndef PLANT_H
#define PLANT_H

#include "cell.h"

typedef struct {
    bool has_part, was_pressed;
} plant_cup;

typedef struct {
    bool jam;  /* The slide cannot move. */
    bool leak; /* No cup seals, and a part falls. */
    int32_t place, height;
    plant_cup left, right;
    int32_t on_belt, on_table, on_floor; /* Where the parts have ended. */
} plant;

/* Follows the cell's actuators for one scan, and sets its sensors. */
void plant_step(plant *self, cell *io);

#endif
