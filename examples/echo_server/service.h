/* The whole echo server: the server block on one cyclic task, and the handlers on several more. */
#ifndef SERVICE_H
#define SERVICE_H

#include "echo_handler.h"

#include <plcbm/posix/posix.h>

#define PERIOD_US 1000U
#define HANDLER_TASKS 4U
#define HANDLERS_PER_TASK 2U
#define HANDLERS (HANDLER_TASKS * HANDLERS_PER_TASK)

/* How the clients ended. Counted, not logged, since printing can block a scan. */
typedef struct {
    uint64_t served, timed_out, lost;
} tally;

typedef struct {
    plcbm_task task;
    echo_handler handlers[HANDLERS_PER_TASK];
    tally clients;
} handler_task;

/* About 2 MB. It must not move. */
typedef struct {
    uint16_t port;      /* Where it listens, once started. */
    atomic_bool failed; /* The server block has failed; service_stop() gives the reason. */
    tally clients;      /* Valid once stopped. */
    plcbm_clock clock;
    plcbm_task server_task;
    tcp_server server;
    handler_task handler_tasks[HANDLER_TASKS];
} service;

/* Listens and starts the tasks. After an error nothing is left running or open. */
plcbm_error_id service_start(service *self, uint16_t port, uint32_t write_time_out_us);

/* Ends the tasks and stops every block, whatever fails. Gives the first error. */
plcbm_error_id service_stop(service *self);

#endif
