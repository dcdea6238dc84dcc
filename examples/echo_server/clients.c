#include "clients.h"

#include "sockets.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>

/* A prime, so that a lost or repeated message cannot line up with the pattern again. */
#define PATTERN_BYTES 65521U
#define PATIENCE_MS 30000

typedef struct {
    size_t sent, received;
    int fd;
    uint8_t pattern[PATTERN_BYTES]; /* The stream is this, over and over. */
} client;

/* Those that return an int give 0 or an errno value. */

static int connect_client(client *self, uint16_t port, uint32_t seed)
{
    const struct sockaddr_in address = loopback_address(port);

    for (size_t i = 0; i < PATTERN_BYTES; i++) {
        seed = seed * 1664525U + 1013904223U;
        self->pattern[i] = (uint8_t)(seed >> 24U);
    }
    self->sent = 0;
    self->received = 0;
    self->fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    /* No signal is caught in this program, so connect() cannot be interrupted. */
    const bool connected =
        self->fd != NO_SOCKET &&
        connect(self->fd, (const struct sockaddr *)&address, sizeof(address)) == 0 &&
        fcntl(self->fd, F_SETFL, O_NONBLOCK) == 0;
    return connected ? 0 : errno;
}

static int send_some(client *self)
{
    const size_t at = self->sent % PATTERN_BYTES;
    const size_t left = BYTES_PER_CLIENT - self->sent;
    const ssize_t count = send(self->fd, self->pattern + at,
                               left < PATTERN_BYTES - at ? left : PATTERN_BYTES - at, MSG_NOSIGNAL);

    if (count < 0) {
        return is_worth_retrying(errno) ? 0 : errno;
    }
    self->sent += (size_t)count;
    return self->sent < BYTES_PER_CLIENT || shutdown(self->fd, SHUT_WR) == 0 ? 0 : errno;
}

static int receive_some(client *self)
{
    uint8_t echo[PATTERN_BYTES];
    const size_t at = self->received % PATTERN_BYTES;
    const ssize_t count = recv(self->fd, echo, PATTERN_BYTES - at, 0);

    if (count < 0) {
        return is_worth_retrying(errno) ? 0 : errno;
    }
    if (count == 0) {
        close_socket(&self->fd);
        return self->received == BYTES_PER_CLIENT ? 0 : EBADMSG;
    }
    self->received += (size_t)count;
    return memcmp(echo, self->pattern + at, (size_t)count) == 0 ? 0 : EBADMSG;
}

static int take_turn(client *self, short events)
{
    const int error = (events & POLLOUT) != 0 ? send_some(self) : 0;

    /* A hang-up or an error is left for recv() to name. */
    return error == 0 && (events & ~POLLOUT) != 0 ? receive_some(self) : error;
}

static int talk(client clients[CLIENTS])
{
    for (int error = 0;;) {
        struct pollfd waits[CLIENTS];
        bool talking = false;
        for (size_t i = 0; i < CLIENTS; i++) {
            /* poll() passes over NO_SOCKET. */
            const short events = clients[i].sent < BYTES_PER_CLIENT ? POLLIN | POLLOUT : POLLIN;
            waits[i] = (struct pollfd){.fd = clients[i].fd, .events = events};
            talking = talking || clients[i].fd != NO_SOCKET;
        }
        if (error != 0 || !talking) {
            return error;
        }
        const int ready = poll(waits, CLIENTS, PATIENCE_MS);
        if (ready == 0 || (ready < 0 && errno != EINTR)) {
            return ready == 0 ? ETIMEDOUT : errno;
        }
        for (size_t i = 0; i < CLIENTS && ready > 0 && error == 0; i++) {
            error = take_turn(&clients[i], waits[i].revents);
        }
    }
}

plcbm_error_id run_clients(uint16_t port)
{
    static client clients[CLIENTS];
    uint32_t opened = 0;
    int error = 0;

    for (; opened < CLIENTS && error == 0; opened++) {
        error = connect_client(&clients[opened], port, opened);
    }
    if (error == 0) {
        error = talk(clients);
    }
    for (uint32_t i = 0; i < opened; i++) {
        close_socket(&clients[i].fd);
    }
    return PLCBM_FROM_ERRNO(error);
}
