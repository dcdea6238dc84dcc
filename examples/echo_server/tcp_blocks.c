/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): for accept4(). */
#define _GNU_SOURCE

#include "tcp_blocks.h"

#include <arpa/inet.h>
#include <errno.h>
#include <netinet/tcp.h>
#include <sys/socket.h>

/* Given as a socket is made: before a later fcntl(), another thread could start a program, which
 * would keep the port or the connection open. */
#define SOCKET_FLAGS (SOCK_NONBLOCK | SOCK_CLOEXEC)

static plcbm_result failed_with(int error_number)
{
    return plcbm_failed(PLCBM_FROM_ERRNO(error_number));
}

static bool switch_on(int fd, int level, int option)
{
    const int on = 1;

    return setsockopt(fd, level, option, &on, sizeof(on)) == 0;
}

static size_t slice_of(size_t bytes)
{
    return bytes < SLICE_BYTES ? bytes : SLICE_BYTES;
}

/* Server */

static plcbm_result start_listening(plcbm_fb *fb)
{
    tcp_server *const self = PLCBM_SELF(fb, tcp_server, base);
    struct sockaddr_in address = loopback_address(self->port);
    socklen_t size = sizeof(address);

    self->listener = socket(AF_INET, SOCK_STREAM | SOCKET_FLAGS, 0);
    /* SO_REUSEADDR lets a restart bind while the last run's connections are still winding down. */
    if (self->listener == NO_SOCKET || !switch_on(self->listener, SOL_SOCKET, SO_REUSEADDR) ||
        bind(self->listener, (struct sockaddr *)&address, size) != 0 ||
        listen(self->listener, SOMAXCONN) != 0 ||
        getsockname(self->listener, (struct sockaddr *)&address, &size) != 0) {
        return failed_with(errno);
    }
    self->bound_port = ntohs(address.sin_port);
    return plcbm_complete();
}

static plcbm_result offer_a_client(plcbm_fb *fb)
{
    tcp_server *const self = PLCBM_SELF(fb, tcp_server, base);

    if (atomic_load(&self->offered) != NO_SOCKET) {
        return plcbm_pending();
    }
    int client = accept4(self->listener, NULL, NULL, SOCKET_FLAGS);
    if (client == NO_SOCKET) {
        /* Only these mean that the listener is gone. The many others mean no client yet, one that
         * has failed already, or a shortage that the client can wait out in the backlog. */
        const bool gone = errno == EBADF || errno == EINVAL || errno == ENOTSOCK;
        return gone ? failed_with(errno) : plcbm_pending();
    }
    /* Without TCP_NODELAY a short echo can wait for an ACK. */
    if (switch_on(client, IPPROTO_TCP, TCP_NODELAY)) {
        atomic_store(&self->offered, client);
    } else {
        close_socket(&client);
    }
    return plcbm_pending();
}

static plcbm_result stop_listening(plcbm_fb *fb)
{
    tcp_server *const self = PLCBM_SELF(fb, tcp_server, base);
    int unclaimed = atomic_exchange(&self->offered, NO_SOCKET);

    close_socket(&unclaimed);
    close_socket(&self->listener);
    self->bound_port = 0;
    return plcbm_complete();
}

bool tcp_server_init(tcp_server *self)
{
    static const plcbm_vtable actions = {.start_action = start_listening,
                                         .cyclic_action = offer_a_client,
                                         .cleanup_action = stop_listening};

    *self = (tcp_server){.offered = NO_SOCKET, .listener = NO_SOCKET};
    return plcbm_lcon_c_init(&self->base, &actions);
}

/* Connection */

static plcbm_result claim_a_client(plcbm_fb *fb)
{
    tcp_connection *const self = PLCBM_SELF(fb, tcp_connection, base);

    if (!self->active) {
        self->fd = atomic_exchange(&self->server->offered, NO_SOCKET);
        self->active = self->fd != NO_SOCKET;
    }
    return plcbm_pending();
}

static plcbm_result hang_up(plcbm_fb *fb)
{
    static const struct linger reset = {.l_onoff = 1, .l_linger = 0};
    tcp_connection *const self = PLCBM_SELF(fb, tcp_connection, base);
    plcbm_result result = plcbm_complete();

    if (self->active && self->cut_short &&
        setsockopt(self->fd, SOL_SOCKET, SO_LINGER, &reset, sizeof(reset)) != 0) {
        result = failed_with(errno);
    }
    close_socket(&self->fd);
    self->active = false;
    return result;
}

bool tcp_connection_init(tcp_connection *self, tcp_server *server)
{
    static const plcbm_vtable actions = {.cyclic_action = claim_a_client,
                                         .cleanup_action = hang_up};

    *self = (tcp_connection){.server = server, .fd = NO_SOCKET};
    return plcbm_lcon_c_init(&self->base, &actions);
}

/* Reader */

static plcbm_result fill(tcp_reader *self, message *item)
{
    do {
        const ssize_t count = recv(self->connection->fd, item->bytes + item->size,
                                   slice_of(MESSAGE_BYTES - item->size), 0);
        if (count < 0) {
            return is_worth_retrying(errno) ? plcbm_pending() : failed_with(errno);
        }
        item->size += (size_t)count;
        self->end_of_stream = count == 0;
    } while (!self->end_of_stream && item->size < MESSAGE_BYTES &&
             !plcbm_should_yield(&self->base.fb));
    return plcbm_pending();
}

static plcbm_result read_a_message(plcbm_fb *fb)
{
    tcp_reader *const self = PLCBM_SELF(fb, tcp_reader, base);
    message *const item = self->end_of_stream ? NULL : pool_take(self->pool);

    self->received = NULL;
    if (item == NULL) {
        return plcbm_pending();
    }
    const plcbm_result result = fill(self, item);
    if (item->size == 0 || plcbm_is_failed(result)) {
        pool_give_back(self->pool, item);
    } else {
        self->received = item;
    }
    return result;
}

static plcbm_result stop_reading(plcbm_fb *fb)
{
    tcp_reader *const self = PLCBM_SELF(fb, tcp_reader, base);

    self->received = NULL;
    self->end_of_stream = false;
    return plcbm_complete();
}

bool tcp_reader_init(tcp_reader *self, const tcp_connection *connection, message_pool *pool,
                     plcbm_clock *clock)
{
    static const plcbm_vtable actions = {.cyclic_action = read_a_message,
                                         .cleanup_action = stop_reading};

    *self = (tcp_reader){.connection = connection, .pool = pool};
    return plcbm_lcon_tl_c_init(&self->base, &actions, clock);
}

/* Writer */

static void take_the_message(plcbm_fb *fb)
{
    tcp_writer *const self = PLCBM_SELF(fb, tcp_writer, base);

    self->sending = self->to_send;
    self->unsent = self->sending != NULL ? self->sending->size : 0;
    self->stall.time_out_us = self->stall_time_out_us;
    self->stalled = false;
}

/* Asked only once the socket has refused, so that a late scan is not held against the client. */
static plcbm_result wait_for_room(tcp_writer *self)
{
    if (!self->stalled) {
        self->stalled = true;
        plcbm_timing_start_operation(&self->stall);
    }
    return plcbm_timing_check(&self->stall).time_out ? plcbm_failed(PLCBM_ERROR_TIME_OUT)
                                                     : plcbm_pending();
}

static plcbm_result write_the_message(plcbm_fb *fb)
{
    tcp_writer *const self = PLCBM_SELF(fb, tcp_writer, base);
    const message *const item = self->sending;

    if (item == NULL) {
        return failed_with(EINVAL);
    }
    while (self->unsent > 0) {
        /* Without MSG_NOSIGNAL, a client that has gone would raise SIGPIPE. */
        const ssize_t count = send(self->connection->fd, item->bytes + (item->size - self->unsent),
                                   slice_of(self->unsent), MSG_NOSIGNAL);
        if (count < 0) {
            return is_worth_retrying(errno) ? wait_for_room(self) : failed_with(errno);
        }
        self->stalled = false;
        self->unsent -= (size_t)count;
        if (plcbm_should_yield(fb)) {
            break;
        }
    }
    const bool finished = self->unsent == 0 && !plcbm_is_first_invocation(fb);
    return finished ? plcbm_complete() : plcbm_pending();
}

static plcbm_result give_the_message_back(plcbm_fb *fb)
{
    tcp_writer *const self = PLCBM_SELF(fb, tcp_writer, base);

    if (self->sending != NULL) {
        pool_give_back(self->pool, self->sending);
        self->sending = NULL;
    }
    return plcbm_complete();
}

bool tcp_writer_init(tcp_writer *self, const tcp_connection *connection, message_pool *pool,
                     plcbm_clock *clock)
{
    static const plcbm_vtable actions = {.sample_action = take_the_message,
                                         .cyclic_action = write_the_message,
                                         .cleanup_action = give_the_message_back};

    *self = (tcp_writer){.connection = connection, .pool = pool};
    return plcbm_timing_init(&self->stall, clock) &&
           plcbm_etrig_tl_to_init(&self->base, &actions, clock);
}
