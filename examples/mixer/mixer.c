#include "mixer.h"

enum {
    SCALE_MAX = 9999,
    BRICKS = 2
};

/* Weighing */

static plcbm_result check_recipe(plcbm_fb *fb)
{
    mixer_weighing *const self = PLCBM_SELF(fb, mixer_weighing, base);
    const mixer_recipe *const recipe = &self->recipe;

    if (recipe->tare < 0 || recipe->weight_a < 0 || recipe->weight_b < 0 ||
        (int32_t)recipe->tare + recipe->weight_a + recipe->weight_b > SCALE_MAX) {
        return plcbm_failed(MIXER_ERROR_RECIPE);
    }
    self->step = MIXER_ADD_A;
    return plcbm_complete();
}

static plcbm_result weigh_liquids(plcbm_fb *fb)
{
    mixer_weighing *const self = PLCBM_SELF(fb, mixer_weighing, base);
    const mixer_recipe *const recipe = &self->recipe;
    uint32_t gross = 0;

    /* Not weigh(), which refuses a reading below the tare: here that is an empty scale. */
    if (!from_bcd(self->scale_bcd, &gross)) {
        return plcbm_failed(MIXER_ERROR_READING);
    }
    const int32_t net = (int32_t)gross - recipe->tare;
    if (plcbm_is_first_invocation(fb) && net > 0) {
        return plcbm_failed(MIXER_ERROR_NOT_EMPTY);
    }
    if (self->step == MIXER_ADD_A && net >= recipe->weight_a) {
        self->step = MIXER_ADD_B;
    }
    if (self->step == MIXER_ADD_B && net >= recipe->weight_a + recipe->weight_b) {
        self->step = MIXER_DRAIN;
    }
    self->valve_a = self->step == MIXER_ADD_A;
    self->valve_b = self->step == MIXER_ADD_B;
    self->valve_c = self->step == MIXER_DRAIN;
    return self->step == MIXER_DRAIN && net <= 0 ? plcbm_complete() : plcbm_pending();
}

static plcbm_result close_valves(plcbm_fb *fb)
{
    mixer_weighing *const self = PLCBM_SELF(fb, mixer_weighing, base);

    self->valve_a = false;
    self->valve_b = false;
    self->valve_c = false;
    return plcbm_complete();
}

static const plcbm_vtable weighing_actions = {
    .start_action = check_recipe, .cyclic_action = weigh_liquids, .cleanup_action = close_valves};

/* Brick transport */

static void begin_count(plcbm_fb *fb)
{
    mixer_transport *const self = PLCBM_SELF(fb, mixer_transport, base);

    self->was_clear = true;
    self->bricks = 0;
}

static plcbm_result bring_bricks(plcbm_fb *fb)
{
    mixer_transport *const self = PLCBM_SELF(fb, mixer_transport, base);

    /* A brick counts as it leaves the detector, so that the belt never stops under the last. */
    if (rising_edge(&self->was_clear, !self->brick_seen)) {
        self->bricks++;
    }
    self->belt = true;
    return self->bricks == BRICKS ? plcbm_complete() : plcbm_pending();
}

static plcbm_result stop_belt(plcbm_fb *fb)
{
    PLCBM_SELF(fb, mixer_transport, base)->belt = false;
    return plcbm_complete();
}

static const plcbm_vtable transport_actions = {
    .sample_action = begin_count, .cyclic_action = bring_bricks, .cleanup_action = stop_belt};

/* The batch */

static void take_recipe(plcbm_fb *fb)
{
    mixer *const self = PLCBM_SELF(fb, mixer, base);

    self->weighing.recipe = self->recipe;
    self->mix_us = self->recipe.mix_us;
    self->mix_timer = (on_delay){0};
    self->step = MIXER_MIX;
}

static void copy_outputs(mixer *self)
{
    self->valve_a = self->weighing.valve_a;
    self->valve_b = self->weighing.valve_b;
    self->valve_c = self->weighing.valve_c;
    self->belt = self->transport.belt;
}

static plcbm_result fill_mixer(plcbm_fb *fb)
{
    mixer *const self = PLCBM_SELF(fb, mixer, base);

    if (!self->is_up) {
        return plcbm_failed(MIXER_ERROR_NOT_UP);
    }
    self->weighing.scale_bcd = self->scale_bcd;
    self->transport.brick_seen = self->brick_seen;
    const plcbm_result result = PLCBM_RUN_ALL(&self->weighing.base.fb, &self->transport.base.fb);
    copy_outputs(self);
    return result;
}

static plcbm_result mix_and_tip(plcbm_fb *fb)
{
    mixer *const self = PLCBM_SELF(fb, mixer, base);

    if (self->step == MIXER_MIX &&
        on_delay_update(&self->mix_timer, true, self->mix_us, plcbm_now_us(plcbm_clock_of(fb)))) {
        self->step = MIXER_TIP;
    }
    if (self->step == MIXER_TIP && self->is_down) {
        self->step = MIXER_RAISE;
    }
    self->rotate = self->step != MIXER_RAISE;
    self->tip = self->step == MIXER_TIP;
    self->raise = self->step == MIXER_RAISE;
    return self->step == MIXER_RAISE && self->is_up ? plcbm_complete() : plcbm_pending();
}

static plcbm_result stop_everything(plcbm_fb *fb)
{
    mixer *const self = PLCBM_SELF(fb, mixer, base);
    const plcbm_result result = PLCBM_STOP_ALL(&self->weighing.base.fb, &self->transport.base.fb);

    copy_outputs(self);
    self->rotate = false;
    self->tip = false;
    self->raise = false;
    return result;
}

static const plcbm_vtable mixer_actions = {.sample_action = take_recipe,
                                           .start_action = fill_mixer,
                                           .cyclic_action = mix_and_tip,
                                           .cleanup_action = stop_everything};

bool mixer_init(mixer *self, plcbm_clock *clock)
{
    *self = (mixer){0};
    return plcbm_etrig_init(&self->weighing.base, &weighing_actions) &&
           plcbm_etrig_init(&self->transport.base, &transport_actions) &&
           plcbm_etrig_a_to_init(&self->base, &mixer_actions, clock);
}
