#include "service.h"

#include <string.h>

/* The readers and writers of a task together take about four fifths of its period at most. */
#define TIME_LIMIT_US (PERIOD_US / 5U * 2U / HANDLERS_PER_TASK)

static void scan_server(plcbm_task *task)
{
    service *const self = PLCBM_SELF(task, service, server_task);

    plcbm_lcon_c_call(&self->server.base);
    atomic_store(&self->failed, self->server.base.error);
}

static void scan_handlers(plcbm_task *task)
{
    handler_task *const self = PLCBM_SELF(task, handler_task, task);

    for (size_t i = 0; i < HANDLERS_PER_TASK; i++) {
        /* It gives each outcome once, and then starts the handler again for the next client. */
        const plcbm_result result = plcbm_run(&self->handlers[i].base.fb);
        if (plcbm_is_complete(result)) {
            self->clients.served++;
        } else if (plcbm_result_error(result) == PLCBM_ERROR_TIME_OUT) {
            self->clients.timed_out++;
        } else if (plcbm_is_failed(result)) {
            self->clients.lost++;
        }
    }
}

static bool init_blocks(service *self, uint32_t write_time_out_us)
{
    bool ready = plcbm_system_clock_init(&self->clock) && tcp_server_init(&self->server);

    for (size_t t = 0; t < HANDLER_TASKS; t++) {
        for (size_t i = 0; i < HANDLERS_PER_TASK; i++) {
            echo_handler *const handler = &self->handler_tasks[t].handlers[i];
            ready = ready && echo_handler_init(handler, &self->server, &self->clock);
            handler->time_limit_us = TIME_LIMIT_US;
            handler->write_time_out_us = write_time_out_us;
        }
    }
    return ready;
}

static plcbm_error_id start_task(plcbm_task *task, void (*scan)(plcbm_task *))
{
    const plcbm_task_config config = {.scan = scan, .period_us = PERIOD_US};
    const int error = plcbm_task_init(task, &config);

    return PLCBM_FROM_ERRNO(error != 0 ? error : plcbm_task_start(task));
}

plcbm_error_id service_start(service *self, uint16_t port, uint32_t write_time_out_us)
{
    memset(self, 0, sizeof(*self));
    if (!init_blocks(self, write_time_out_us)) {
        return PLCBM_ERROR_NOT_INITIALISED;
    }
    /* The first call is made here, while this thread may still read the block's outputs. */
    self->server.port = port;
    self->server.base.enable = true;
    plcbm_lcon_c_call(&self->server.base);
    self->port = self->server.bound_port;

    plcbm_error_id error = self->server.base.error_id;
    if (error == PLCBM_NO_ERROR) {
        error = start_task(&self->server_task, scan_server);
    }
    for (size_t t = 0; t < HANDLER_TASKS && error == PLCBM_NO_ERROR; t++) {
        error = start_task(&self->handler_tasks[t].task, scan_handlers);
    }
    if (error != PLCBM_NO_ERROR) {
        (void)service_stop(self);
    }
    return error;
}

plcbm_error_id service_stop(service *self)
{
    plcbm_fb *blocks[1 + HANDLERS] = {&self->server.base.fb};
    size_t count = 1;

    /* Once a task is destroyed, its blocks are this thread's. Here that can fail only for a task
     * that was never initialised. */
    (void)plcbm_task_destroy(&self->server_task);
    self->clients = (tally){0};
    for (size_t t = 0; t < HANDLER_TASKS; t++) {
        handler_task *const ended = &self->handler_tasks[t];
        (void)plcbm_task_destroy(&ended->task);
        self->clients.served += ended->clients.served;
        self->clients.timed_out += ended->clients.timed_out;
        self->clients.lost += ended->clients.lost;
        for (size_t i = 0; i < HANDLERS_PER_TASK; i++) {
            blocks[count++] = &ended->handlers[i].base.fb;
        }
    }
    const plcbm_error_id server_error = self->server.base.error_id;
    plcbm_result stopped;
    do {
        stopped = plcbm_stop_all(blocks, count);
    } while (plcbm_is_pending(stopped));
    return server_error != PLCBM_NO_ERROR ? server_error : plcbm_result_error(stopped);
}
