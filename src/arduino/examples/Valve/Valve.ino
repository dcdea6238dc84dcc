/* One block: it runs a valve's motor up to the limit switch, and gives up after two seconds.
 *
 * Each input is a switch from its pin to GND; a piece of wire will do. The built-in LED stands for
 * the motor. Open the serial monitor at 9600 baud, and hold OPEN. */
#include <plcbm.h>

const uint8_t OPEN_PIN = 2, STOP_PIN = 3, LIMIT_PIN = 4, MOTOR_PIN = LED_BUILTIN;
const uint32_t SCAN_MS = 30; /* Longer than a switch bounces. */

/* The base has execute, abort and time_out_us; busy, done, error, aborted and error_id. */
struct Valve : plcbm::etrig_a_to<Valve> {
    bool at_limit = false; /* Input. */
    bool motor = false;    /* Output. */

    plcbm_result cyclic_action()
    {
        motor = true;
        return at_limit ? plcbm_complete() : plcbm_pending();
    }

    /* Runs however the stroke ends. */
    plcbm_result cleanup_action()
    {
        motor = false;
        return plcbm_complete();
    }
};

Valve valve;
uint32_t scan_ms = 0;

void setup()
{
    Serial.begin(9600);
    pinMode(OPEN_PIN, INPUT_PULLUP);
    pinMode(STOP_PIN, INPUT_PULLUP);
    pinMode(LIMIT_PIN, INPUT_PULLUP);
    pinMode(MOTOR_PIN, OUTPUT);

    if (!valve.init(plcbm_arduino_clock())) {
        Serial.println(F("init failed"));
    }
    valve.time_out_us = PLCBM_SECONDS(2);
    plcbm_wait_for_edge(&valve.fb); /* A button that is held at power-up starts nothing. */
}

void loop()
{
    plcbm_now_us(plcbm_arduino_clock()); /* So that it sees each wrap of micros(), idle or not. */
    if (millis() - scan_ms < SCAN_MS) {
        return;
    }
    scan_ms += SCAN_MS;

    valve.execute = digitalRead(OPEN_PIN) == LOW;
    valve.abort = digitalRead(STOP_PIN) == LOW;
    valve.at_limit = digitalRead(LIMIT_PIN) == LOW;
    valve.call();
    digitalWrite(MOTOR_PIN, valve.motor ? HIGH : LOW);
    print_changes();
}

void print_changes()
{
    static plcbm_state shown = PLCBM_STATE_NOT_INITIALISED;
    const plcbm_state state = plcbm_state_of(&valve.fb);

    if (state == shown) {
        return;
    }
    shown = state;
    Serial.print(scan_ms);
    Serial.print(F(" ms: "));
    Serial.print(plcbm_state_name(state));
    if (valve.error_id == PLCBM_ERROR_TIME_OUT) {
        Serial.print(F(" (time-out)"));
    }
    Serial.println(valve.motor ? F(", motor on") : F(", motor off"));
}
