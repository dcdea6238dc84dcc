/* A PLC's scan loop on bare metal: RUN for a second, then STOP. */
#include "blocks.h"
#include "board.h"
#include "plant.h"

#define PERIOD_US 10000U
#define STOP_AT_US 1000000U
#define BLOCK_COUNT 4U

static plcbm_counter_clock timer;
static conveyor belt;
static actuator clamp, lift;
static doser pump;

static plcbm_fb *const blocks[BLOCK_COUNT] = {&belt.base.fb, &clamp.base.fb, &lift.base.fb,
                                              &pump.base.fb};
static const char *const names[BLOCK_COUNT] = {"belt", "clamp", "lift", "pump"};

static void print_time(uint64_t time_us)
{
    board_print_number((uint32_t)(time_us / 1000U));
    board_print(" ms\t");
}

static void print_changes(uint64_t time_us)
{
    static plcbm_state shown[BLOCK_COUNT];

    for (size_t i = 0U; i < BLOCK_COUNT; i++) {
        if (plcbm_state_of(blocks[i]) != shown[i]) {
            const plcbm_outputs pins = plcbm_outputs_of(blocks[i]);
            shown[i] = plcbm_state_of(blocks[i]);
            print_time(time_us);
            board_print(names[i]);
            board_print(" (");
            board_print(plcbm_variant_name(blocks[i]));
            board_print(") ");
            board_print(plcbm_state_name(shown[i]));
            board_print(pins.error ? ": " : "");
            board_print(pins.error ? plcbm_error_text(NULL, pins.error_id) : "");
            board_print("\n");
        }
    }
}

/* The user's program: at the button, clamp the bottle, then lift and fill it. */
static void run_program(input_image inputs)
{
    clamp.at_limit = inputs.clamp_closed;
    lift.at_limit = inputs.lift_up;
    pump.meter_ml = inputs.meter_ml;
    belt.base.enable = true;
    clamp.base.execute = inputs.start_button;
    lift.base.execute = clamp.base.done;
    pump.base.execute = clamp.base.done;
    for (size_t i = 0U; i < BLOCK_COUNT; i++) {
        plcbm_call(blocks[i]);
    }
}

static output_image outputs(void)
{
    return (output_image){belt.motor, clamp.motor, lift.motor, pump.pump};
}

int main(void)
{
    if (!board_clock_init(&timer) || !conveyor_init(&belt) ||
        !actuator_init(&clamp, &timer.clock) || !actuator_init(&lift, &timer.clock) ||
        !doser_init(&pump) ||
        /* A button that is down at power-up must not close the clamp. */
        plcbm_wait_for_edge(&clamp.base.fb) != PLCBM_NO_ERROR) {
        board_print("init failed\n");
        return 1;
    }
    clamp.base.time_out_us = 505000U;
    lift.base.time_out_us = 505000U;
    pump.quantity_ml = 500U;

    plcbm_result stop = plcbm_pending();
    for (uint64_t due_us = 0U; plcbm_is_pending(stop); due_us += PERIOD_US) {
        /* Waiting on the clock also reads it often enough to see every wrap. */
        while (plcbm_now_us(&timer.clock) < due_us) {
        }
        const input_image inputs = plant_exchange(outputs());
        if (due_us == 0U || due_us == STOP_AT_US) {
            print_time(due_us);
            board_print(due_us == 0U ? "RUN\n" : "STOP\n");
        }
        if (due_us < STOP_AT_US) {
            run_program(inputs);
        } else {
            stop = plcbm_stop_all(blocks, BLOCK_COUNT);
        }
        print_changes(due_us);
    }
    const output_image last = outputs();
    const bool safe =
        plcbm_is_complete(stop) && !(last.belt || last.clamp || last.lift || last.pump);
    board_print(safe ? "Stopped, with every output off.\n" : "The stop failed.\n");
    return safe ? 0 : 1;
}
