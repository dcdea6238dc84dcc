#include "connection.h"

#include <plcbm/posix/posix.h>

#include <arpa/inet.h>
#include <errno.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/select.h>
#include <sys/socket.h>

int mb_connection_init(mb_connection *self, const char *address, uint16_t port)
{
    *self = (mb_connection){.server = {.sin_family = AF_INET, .sin_port = htons(port)}};
    if (address == NULL || inet_pton(AF_INET, address, &self->server.sin_addr) != 1 || port == 0) {
        return EINVAL;
    }
    if (!plcbm_system_clock_init(&self->clock) || !plcbm_timing_init(&self->timing, &self->clock)) {
        return ENOTSUP;
    }
    self->context = modbus_new_tcp(address, port);
    return self->context == NULL ? errno : 0;
}

void mb_connection_destroy(mb_connection *self)
{
    if (self->context != NULL) {
        modbus_close(self->context);
        modbus_free(self->context);
        self->context = NULL;
    }
}

void mb_connection_allow(mb_connection *self, uint32_t time_out_us)
{
    self->timing.time_out_us = time_out_us;
    plcbm_timing_start_operation(&self->timing);
}

/* Never 0, which libmodbus refuses. */
static uint32_t time_left_us(const mb_connection *self)
{
    const uint64_t used_us = plcbm_timing_elapsed_us(&self->timing);

    return used_us < self->timing.time_out_us ? self->timing.time_out_us - (uint32_t)used_us : 1U;
}

static int await(const mb_connection *self, short events)
{
    struct pollfd wait = {.fd = modbus_get_socket(self->context), .events = events};
    int ready = 0;

    do {
        ready = poll(&wait, 1, (int)(time_left_us(self) / 1000U) + 1);
    } while (ready == -1 && errno == EINTR);
    if (ready == -1) {
        return errno;
    }
    return ready == 0 ? ETIMEDOUT : 0;
}

bool mb_connection_is_ready(const mb_connection *self)
{
    struct pollfd news = {.fd = modbus_get_socket(self->context), .events = POLLIN};

    return news.fd != -1 && poll(&news, 1, 0) == 0;
}

/* Not modbus_connect(), which puts whatever descriptor it gets into an fd_set. One that does not
 * fit aborts the process, or corrupts its stack. */
static int dial(mb_connection *self)
{
    const int on = 1;
    const int fd = socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);

    if (fd == -1 || modbus_set_socket(self->context, fd) == -1) {
        return errno;
    }
    if (fd >= FD_SETSIZE) {
        return EMFILE;
    }
    if (setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof(on)) == -1 ||
        (connect(fd, (const struct sockaddr *)&self->server, sizeof(self->server)) == -1 &&
         errno != EINPROGRESS)) {
        return errno;
    }
    int error = await(self, POLLOUT);
    socklen_t size = sizeof(error);
    return error == 0 && getsockopt(fd, SOL_SOCKET, SO_ERROR, &error, &size) == -1 ? errno : error;
}

int mb_connection_renew(mb_connection *self)
{
    modbus_close(self->context);
    const int error = dial(self);
    if (error != 0) {
        modbus_close(self->context);
    }
    return error;
}

/* Not modbus_send_raw_request(), which numbers every request 0: an answer that came twice would
 * pass for the next one. */
static int send_request(const mb_connection *self, const mb_query *query)
{
    const mb_frame request = mb_request_for(query);
    const ssize_t sent =
        send(modbus_get_socket(self->context), request.bytes, request.size, MSG_NOSIGNAL);

    if (sent == -1) {
        return errno;
    }
    return (size_t)sent == request.size ? 0 : ENOBUFS;
}

/* libmodbus ignores the length in the header, and would wait for what a short frame never brings.
 * So the bytes that come first are judged before it gets them. */
static int await_answer(const mb_connection *self, const mb_query *query)
{
    mb_frame start;
    const int error = await(self, POLLIN);

    if (error != 0) {
        return error;
    }
    const ssize_t size =
        recv(modbus_get_socket(self->context), start.bytes, sizeof(start.bytes), MSG_PEEK);
    if (size == -1) {
        return errno;
    }
    start.size = (size_t)size;
    return mb_may_answer(query, &start) ? 0 : EMBBADDATA;
}

static int receive_answer(const mb_connection *self, mb_query *query)
{
    const uint32_t left_us = time_left_us(self);
    mb_frame answer;

    /* Without a byte time-out, the response time-out covers the whole answer. */
    if (modbus_set_byte_timeout(self->context, 0, 0) == -1 ||
        modbus_set_response_timeout(self->context, left_us / 1000000U, left_us % 1000000U) == -1) {
        return errno;
    }
    const int size = modbus_receive_confirmation(self->context, answer.bytes);
    if (size == -1) {
        return errno;
    }
    answer.size = (size_t)size;
    return mb_take_answer(query, &answer);
}

int mb_connection_ask(mb_connection *self, mb_query *query)
{
    query->transaction = ++self->transaction;
    int error = send_request(self, query);
    if (error == 0) {
        error = await_answer(self, query);
    }
    if (error == 0) {
        error = receive_answer(self, query);
    }
    /* An exception is a whole answer. After any other error one may still be on its way, and would
     * meet the next request. */
    if (error != 0 && (error < EMBXILFUN || error > EMBXGTAR)) {
        modbus_close(self->context);
    }
    return error;
}
