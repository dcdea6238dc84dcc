/* Waits for one client and sends it back all that it sends:
 *
 *     connection -> reader -> queue writer -> queue -> queue reader -> writer
 *
 * It is done when the client has finished and the last byte is sent. It fails with the code of the
 * child that failed: PLCBM_ERROR_TIME_OUT if the client has stopped reading. */
#ifndef ECHO_HANDLER_H
#define ECHO_HANDLER_H

#include "queue_blocks.h"
#include "tcp_blocks.h"

/* It must not move after init. */
typedef struct {
    plcbm_lcon base;
    uint32_t time_limit_us;     /* Input: for the reader and for the writer, in each scan. */
    uint32_t write_time_out_us; /* Input: for each stall, as in tcp_writer. */
    tcp_connection connection;
    tcp_reader reader;
    queue_writer enqueuer;
    queue_reader dequeuer;
    tcp_writer writer;
    message_queue queue;
    message_pool pool; /* Its own, so that a slow client cannot starve another. */
} echo_handler;

bool echo_handler_init(echo_handler *self, tcp_server *server, plcbm_clock *clock);

#endif
