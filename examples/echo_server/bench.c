#include "bench.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>

static void require(bool condition)
{
    if (!condition) {
        perror("bench");
        abort();
    }
}

static uint8_t byte_at(const paired_client *client, uint32_t offset)
{
    return (uint8_t)((offset + 100U * client->number) % 251U);
}

static void connect_client(bench *self)
{
    const int least_buffer = 1;
    int pair[2];

    require(socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0, pair) == 0);
    require(setsockopt(pair[1], SOL_SOCKET, SO_SNDBUF, &least_buffer, sizeof(least_buffer)) == 0);
    close_socket(&self->client.fd);
    self->client.fd = pair[0];
    self->client.number++;
    self->client.sent = 0;
    self->client.received = 0;
    atomic_store(&self->server.offered, pair[1]);
}

static void client_sends(paired_client *client)
{
    uint8_t bytes[9 * 1024];
    const uint32_t size = (uint32_t)client->sends * 1024U;

    for (uint32_t i = 0; i < size; i++) {
        bytes[i] = byte_at(client, client->sent + i);
    }
    /* It fails when the socket is full or closed, and then nothing counts as sent. */
    const ssize_t count = size > 0 ? send(client->fd, bytes, size, MSG_NOSIGNAL) : 0;
    client->sent += count > 0 ? (uint32_t)count : 0;
    require(!client->half_closes || shutdown(client->fd, SHUT_WR) == 0);
}

static void client_reads(paired_client *client)
{
    uint8_t bytes[MESSAGE_BYTES];
    const ssize_t count = recv(client->fd, bytes, client->sips ? 1024 : sizeof(bytes), 0);

    for (ssize_t i = 0; i < count; i++) {
        client->garbled |= bytes[i] != byte_at(client, client->received++);
    }
}

static uint32_t unread_bytes(const tcp_connection *connection)
{
    uint8_t bytes[MESSAGE_BYTES];
    const ssize_t count =
        connection->active ? recv(connection->fd, bytes, sizeof(bytes), MSG_PEEK) : 0;

    return count > 0 ? (uint32_t)count : 0;
}

static void before(plcbm_rig *rig)
{
    bench *const self = PLCBM_SELF(rig, bench, rig);
    paired_client *const client = &self->client;

    if (client->connects && !self->handler.connection.active && !self->handler.base.done &&
        atomic_load(&self->server.offered) == NO_SOCKET) {
        connect_client(self);
    }
    if (client->fd != NO_SOCKET) {
        client_sends(client);
    }
    if (client->vanishes) {
        close_socket(&client->fd);
    }
}

static void after(plcbm_rig *rig)
{
    bench *const self = PLCBM_SELF(rig, bench, rig);
    paired_client *const client = &self->client;

    if (client->fd != NO_SOCKET && !client->stalls) {
        client_reads(client);
    }
    self->echoed_kib = client->received / 1024U;
    self->unread_kib = unread_bytes(&self->handler.connection) / 1024U;
}

static const char *check(plcbm_rig *rig)
{
    const bench *const self = PLCBM_SELF(rig, bench, rig);
    const echo_handler *const handler = &self->handler;
    const paired_client *const client = &self->client;

    if (client->garbled) {
        return "a client gets back only its own bytes, in order";
    }
    if (handler->base.done && client->fd != NO_SOCKET && !client->stalls && !client->sips &&
        client->received != client->sent) {
        return "done means that every byte went back";
    }
    if (!handler->base.busy && (handler->connection.fd != NO_SOCKET || handler->pool.in_use != 0)) {
        return "a handler that is not busy holds no socket and no message";
    }
    return NULL;
}

static void set_up(plcbm_rig *rig)
{
    bench *const self = PLCBM_SELF(rig, bench, rig);
    echo_handler *const handler = &self->handler;

    self->client = (paired_client){.fd = NO_SOCKET};
    require(tcp_server_init(&self->server));
    require(echo_handler_init(handler, &self->server, &rig->time.clock));
    handler->time_limit_us = 200;
    handler->write_time_out_us = TIME_OUT_US;

    plcbm_trace_block(&rig->trace, "", &handler->base.fb);
    plcbm_trace_block(&rig->trace, "connection", &handler->connection.base.fb);
    plcbm_trace_block(&rig->trace, "reader", &handler->reader.base.fb);
    plcbm_trace_block(&rig->trace, "enqueuer", &handler->enqueuer.base.fb);
    plcbm_trace_block(&rig->trace, "dequeuer", &handler->dequeuer.base.fb);
    plcbm_trace_block(&rig->trace, "writer", &handler->writer.base.fb);
    plcbm_trace_bool(&rig->trace, "active", &handler->connection.active);
    plcbm_trace_bool(&rig->trace, "cut_short", &handler->connection.cut_short);
    plcbm_trace_uint(&rig->trace, "in_use", &handler->pool.in_use);
    plcbm_trace_uint(&rig->trace, "echoed", &self->echoed_kib);
    plcbm_trace_uint(&rig->trace, "unread", &self->unread_kib);
    plcbm_rig_bool_input(rig, "connects", &self->client.connects);
    plcbm_rig_int_input(rig, "sends", &self->client.sends, 0, 9);
    plcbm_rig_bool_input(rig, "half_closes", &self->client.half_closes);
    plcbm_rig_bool_input(rig, "stalls", &self->client.stalls);
    plcbm_rig_bool_input(rig, "vanishes", &self->client.vanishes);
}

static void tear_down(plcbm_rig *rig)
{
    bench_close(PLCBM_SELF(rig, bench, rig));
}

bool bench_init(bench *self)
{
    static const plcbm_rig_hooks hooks = {
        .set_up = set_up, .tear_down = tear_down, .before = before, .after = after, .check = check};

    return plcbm_rig_init(&self->rig, &hooks);
}

void bench_close(bench *self)
{
    int unclaimed = atomic_exchange(&self->server.offered, NO_SOCKET);

    close_socket(&unclaimed);
    close_socket(&self->client.fd);
    close_socket(&self->handler.connection.fd);
}
