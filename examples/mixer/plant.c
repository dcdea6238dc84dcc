#include "plant.h"

#include "helpers.h"

enum {
    FEED = 5,
    DRAIN = 10,
    BRICK_PITCH = 3,
    DOWN = 2,
    NOT_BCD = 0xFFFF
};

/* Moves up to `most`, and gives what it moved. */
static int32_t move(int32_t *from, int32_t *to, int32_t most)
{
    const int32_t amount = *from < most ? *from : most;

    *from -= amount;
    *to += amount;
    return amount;
}

void plant_step(plant *self, const mixer *block)
{
    self->on_scale.liquid_a += block->valve_a ? FEED : 0;
    self->on_scale.liquid_b += block->valve_b ? FEED : 0;
    if (block->valve_c) {
        const int32_t moved = move(&self->on_scale.liquid_a, &self->in_mixer.liquid_a, DRAIN);
        move(&self->on_scale.liquid_b, &self->in_mixer.liquid_b, DRAIN - moved);
    }
    self->in_mixer.bricks += self->brick_drops ? 1 : 0;
    self->belt_position += block->belt && !self->belt_slips ? 1 : 0;
    self->brick_drops = self->belt_position == BRICK_PITCH;
    self->belt_position %= BRICK_PITCH;
    self->tilt += block->tip && self->tilt < DOWN ? 1 : 0;
    self->tilt -= block->raise && self->tilt > 0 ? 1 : 0;
    if (self->tilt == DOWN && block->rotate) {
        move(&self->in_mixer.liquid_a, &self->poured.liquid_a, INT32_MAX);
        move(&self->in_mixer.liquid_b, &self->poured.liquid_b, INT32_MAX);
        move(&self->in_mixer.bricks, &self->poured.bricks, INT32_MAX);
    }
}

void plant_sense(const plant *self, mixer *block)
{
    const int32_t gross = PLANT_TARE + self->on_scale.liquid_a + self->on_scale.liquid_b;
    uint32_t digits = 0;
    const bool readable = !self->scale_garbled && to_bcd((uint32_t)gross, 4, &digits);

    block->scale_bcd = (uint16_t)(readable ? digits : NOT_BCD);
    block->brick_seen = self->brick_drops;
    block->is_up = self->tilt == 0;
    block->is_down = self->tilt == DOWN;
}
