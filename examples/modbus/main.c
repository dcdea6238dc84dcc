/* A cyclic task reads and writes a Modbus server that stalls, objects, goes away and comes back. */
#include "client.h"
#include "device.h"
#include "show.h"

#include <inttypes.h>
#include <string.h>

#define PERIOD_US 10000U
/* Only the stall should time out, however loaded the machine is. */
#define STALL_TIME_OUT_US 200000U
#define TIME_OUT_US 10000000U

typedef struct {
    const char *title;
    device_mode mode;
    bool is_write;
    uint16_t address;
    uint16_t value; /* What is written, or should be read. */
    plcbm_error_id error_id;
} step;

static const step script[] = {
    {"The server answers", DEVICE_ANSWERING, true, 7, 42, PLCBM_NO_ERROR},
    {"", DEVICE_ANSWERING, false, 7, 42, PLCBM_NO_ERROR},
    {"It stalls", DEVICE_STALLED, false, 7, 0, PLCBM_ERROR_TIME_OUT},
    {"It recovers", DEVICE_ANSWERING, false, 7, 42, PLCBM_NO_ERROR},
    {"It sends exceptions", DEVICE_ANSWERING, false, 500, 0, MB_ERROR_BAD_ADDRESS},
    {"", DEVICE_BUSY, true, 7, 43, MB_ERROR_SERVER_BUSY},
    {"It goes away", DEVICE_GONE, false, 7, 0, MB_ERROR_UNREACHABLE},
    {"", DEVICE_GONE, true, 7, 43, MB_ERROR_UNREACHABLE},
    {"It comes back", DEVICE_ANSWERING, true, 7, 43, PLCBM_NO_ERROR},
    {"", DEVICE_ANSWERING, false, 7, 43, PLCBM_NO_ERROR},
};

#define STEPS (sizeof(script) / sizeof(script[0]))

static const char *const rows[] = {"*.execute",  "*.busy",  "*.done", "*.error",
                                   "*.error_id", "*.state", NULL};

typedef struct {
    uint32_t scans;
    uint16_t value;
    plcbm_error_id error_id;
} outcome;

typedef struct {
    plcbm_task task;
    plcbm_clock clock;
    device server;
    mb_link link;
    mb_read reader;
    mb_write writer;
    size_t finished;
    outcome outcomes[STEPS]; /* Printed afterwards, since printing can block too. */
    plcbm_trace trace;
    uint32_t buffer[16384];
} controller;

static void begin(controller *self, const step *now)
{
    const uint32_t time_out_us = now->mode == DEVICE_STALLED ? STALL_TIME_OUT_US : TIME_OUT_US;

    self->reader.address = self->writer.address = now->address;
    self->reader.count = self->writer.count = 1;
    self->reader.base.time_out_us = self->writer.base.time_out_us = time_out_us;
    self->writer.values[0] = now->value;
    self->reader.base.execute = !now->is_write;
    self->writer.base.execute = now->is_write;
}

static void scan(plcbm_task *task)
{
    controller *const self = PLCBM_SELF(task, controller, task);
    const step *const now = &script[self->finished];
    outcome *const result = &self->outcomes[self->finished];
    plcbm_etrig_a_to *const block = now->is_write ? &self->writer.base : &self->reader.base;
    const plcbm_result switched = device_switch(&self->server, now->mode);

    if (plcbm_is_complete(switched) && plcbm_state_of(&block->fb) == PLCBM_STATE_DORMANT) {
        begin(self, now);
    }
    plcbm_etrig_a_to_call(&self->reader.base);
    plcbm_etrig_a_to_call(&self->writer.base);
    plcbm_trace_record(&self->trace);

    if (block->busy) {
        result->scans++;
    } else if (block->execute) {
        result->value = now->is_write ? self->writer.values[0] : self->reader.values[0];
        result->error_id = block->error_id;
        block->execute = false;
        self->finished++;
    }
    if (self->finished == STEPS || plcbm_is_failed(switched)) {
        plcbm_task_stop(task);
    }
}

static bool succeeded(const char *what, int error)
{
    if (error != 0) {
        fprintf(stderr, "%s: %s\n", what, strerror(error));
    }
    return error == 0;
}

static bool set_up(controller *self)
{
    const bool ready = plcbm_system_clock_init(&self->clock) &&
                       mb_read_init(&self->reader, &self->link, &self->clock) &&
                       mb_write_init(&self->writer, &self->link, &self->clock) &&
                       plcbm_trace_init(&self->trace, self->buffer,
                                        sizeof(self->buffer) / sizeof(uint32_t), &self->clock) &&
                       plcbm_trace_block(&self->trace, "read", &self->reader.base.fb) &&
                       plcbm_trace_block(&self->trace, "write", &self->writer.base.fb);
    if (!ready) {
        fputs("cannot set up the blocks and their trace\n", stderr);
    }
    return ready;
}

static bool run_task(controller *self, plcbm_task_statistics *statistics)
{
    const plcbm_task_config config = {.scan = scan, .period_us = PERIOD_US};

    if (!succeeded("cannot set up the task", plcbm_task_init(&self->task, &config))) {
        return false;
    }
    const bool ran =
        succeeded("cannot run the task", plcbm_task_run(&self->task)) &&
        succeeded("no statistics", plcbm_task_read_statistics(&self->task, statistics));
    return succeeded("cannot end the task", plcbm_task_destroy(&self->task)) && ran;
}

/* False if a step did not end as the script says. */
static bool report(const controller *self, const plcbm_task_statistics *statistics)
{
    bool as_scripted = true;

    for (size_t i = 0; i < STEPS; i++) {
        const outcome *const result = &self->outcomes[i];
        const bool fits =
            result->error_id == script[i].error_id && result->value == script[i].value;

        printf("%-20s %-5s register %-3d  busy scans %2" PRIu32 "  ", script[i].title,
               script[i].is_write ? "write" : "read", script[i].address, result->scans);
        if (result->error_id == PLCBM_NO_ERROR) {
            printf("done: %d", result->value);
        } else {
            printf("error %" PRIu32 ": %s", result->error_id,
                   plcbm_error_text(&mb_errors, result->error_id));
        }
        puts(fits ? "" : "  (not as scripted)");
        as_scripted = as_scripted && fits;
    }
    printf("\n%" PRIu64 " scans, one every %u us; the longest took %" PRIu64 " us; %" PRIu64
           " overruns\n\n",
           statistics->scans, PERIOD_US, statistics->greatest_scan_us, statistics->overruns);
    return as_scripted;
}

int main(int argc, char *argv[])
{
    static controller c;
    show_options options;
    plcbm_task_statistics statistics = {0};

    if (!show_parse(&options, argc, argv)) {
        return 2;
    }
    if (!succeeded("cannot start the server", device_start(&c.server))) {
        return 1;
    }
    const bool ran =
        succeeded("cannot open the link", mb_link_open(&c.link, DEVICE_ADDRESS, c.server.port)) &&
        set_up(&c) && run_task(&c, &statistics);
    mb_link_close(&c.link);
    if (!succeeded("the server broke down", device_stop(&c.server)) || !ran) {
        return 1;
    }
    const bool as_scripted = report(&c, &statistics);
    show_only(&c.trace, rows);
    return show_trace(&options, &c.trace) && as_scripted ? 0 : 1;
}
