#include "echo_handler.h"

static void call_children(echo_handler *self)
{
    self->connection.base.enable = true;
    plcbm_lcon_c_call(&self->connection.base);

    self->reader.base.enable = self->connection.active;
    self->reader.base.time_limit_us = self->time_limit_us;
    plcbm_lcon_tl_c_call(&self->reader.base);

    self->enqueuer.base.enable = self->reader.base.busy;
    self->enqueuer.item = self->reader.received;
    self->enqueuer.last = self->reader.end_of_stream;
    plcbm_lcon_call(&self->enqueuer.base);

    /* The handshake. The writer's `busy` resets the queue reader, which lowers the writer's
     * `execute` before it is done; so the next message starts it again with no scan in between. */
    self->dequeuer.base.execute = self->connection.active && !self->writer.base.busy;
    plcbm_etrig_call(&self->dequeuer.base);

    self->writer.base.execute = self->dequeuer.base.done;
    self->writer.base.time_limit_us = self->time_limit_us;
    self->writer.stall_time_out_us = self->write_time_out_us;
    self->writer.to_send = self->dequeuer.item;
    plcbm_etrig_tl_to_call(&self->writer.base);
}

static plcbm_result echo(plcbm_fb *fb)
{
    echo_handler *const self = PLCBM_SELF(fb, echo_handler, base);

    call_children(self);
    const plcbm_error_id errors[] = {self->connection.base.error_id, self->reader.base.error_id,
                                     self->enqueuer.base.error_id, self->dequeuer.base.error_id,
                                     self->writer.base.error_id};
    for (size_t i = 0; i < sizeof(errors) / sizeof(errors[0]); i++) {
        if (errors[i] != PLCBM_NO_ERROR) {
            return plcbm_failed(errors[i]);
        }
    }
    return self->enqueuer.base.done && self->pool.in_use == 0 ? plcbm_complete() : plcbm_pending();
}

static plcbm_result stop_children(plcbm_fb *fb)
{
    echo_handler *const self = PLCBM_SELF(fb, echo_handler, base);
    const bool owes_bytes =
        self->queue.first != NULL || (self->writer.base.busy && self->writer.unsent > 0);

    /* An orderly close would pass a truncated echo off as a whole one. */
    self->connection.cut_short = plcbm_outcome_of(fb) == PLCBM_STATE_ERROR || owes_bytes;
    return PLCBM_STOP_ALL(&self->writer.base.fb, &self->dequeuer.base.fb, &self->enqueuer.base.fb,
                          &self->reader.base.fb, &self->connection.base.fb);
}

/* What one client left behind must not reach the next. */
static void drop_messages(plcbm_fb *fb)
{
    echo_handler *const self = PLCBM_SELF(fb, echo_handler, base);

    self->queue = (message_queue){0};
    pool_init(&self->pool);
}

bool echo_handler_init(echo_handler *self, tcp_server *server, plcbm_clock *clock)
{
    static const plcbm_vtable actions = {
        .cyclic_action = echo, .cleanup_action = stop_children, .exit_action = drop_messages};

    self->time_limit_us = 0;
    self->write_time_out_us = 0;
    self->queue = (message_queue){0};
    pool_init(&self->pool);
    return tcp_connection_init(&self->connection, server) &&
           tcp_reader_init(&self->reader, &self->connection, &self->pool, clock) &&
           queue_writer_init(&self->enqueuer, &self->queue) &&
           queue_reader_init(&self->dequeuer, &self->queue) &&
           tcp_writer_init(&self->writer, &self->connection, &self->pool, clock) &&
           plcbm_lcon_init(&self->base, &actions);
}
