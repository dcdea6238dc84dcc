/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): for accept4(). */
#define _GNU_SOURCE

#include "device.h"

#include <arpa/inet.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/select.h>
#include <sys/socket.h>
#include <unistd.h>

/* How long a switch of mode may go unnoticed. */
#define POLL_MS 1

static void close_socket(int *descriptor)
{
    if (*descriptor != -1) {
        close(*descriptor);
        *descriptor = -1;
    }
}

static void drop_client(device *self)
{
    self->holding = false;
    self->request_length = 0;
    close_socket(&self->client);
}

/* A socket that is bound but never listens, so that while the device is gone its port refuses
 * clients and is not handed to another program. Linux lets the listener share the port. */
static bool reserve_port(device *self)
{
    const int on = 1;
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof(address);

    self->reservation = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (self->reservation == -1 ||
        setsockopt(self->reservation, SOL_SOCKET, SO_REUSEADDR, &on, sizeof(on)) == -1 ||
        bind(self->reservation, (struct sockaddr *)&address, size) == -1 ||
        getsockname(self->reservation, (struct sockaddr *)&address, &size) == -1) {
        return false;
    }
    self->port = ntohs(address.sin_port);
    return true;
}

static bool enter_mode(device *self, device_mode mode)
{
    if (mode == DEVICE_GONE) {
        close_socket(&self->listener);
        drop_client(self);
    } else if (self->listener == -1) {
        self->listener = modbus_tcp_listen(self->context, 8);
        /* A client may leave between poll() and accept(), which must then not block. */
        if (self->listener == -1 || fcntl(self->listener, F_SETFL, O_NONBLOCK) == -1) {
            return false;
        }
    }
    self->mode = mode;
    return true;
}

static bool accept_client(device *self)
{
    const int client = accept4(self->listener, NULL, NULL, SOCK_CLOEXEC);

    if (client == -1) {
        return errno == EAGAIN || errno == EINTR || errno == ECONNABORTED;
    }
    /* libmodbus would put it into an fd_set, where it does not fit. */
    if (client >= FD_SETSIZE) {
        close(client);
        errno = EMFILE;
        return false;
    }
    drop_client(self);
    self->client = client;
    self->clients++;
    return modbus_set_socket(self->context, client) == 0;
}

static bool await_request(device *self)
{
    /* poll() skips a descriptor of -1. */
    struct pollfd events[] = {{.fd = self->listener, .events = POLLIN},
                              {.fd = self->holding ? -1 : self->client, .events = POLLIN}};

    if (poll(events, 2, POLL_MS) == -1) {
        return errno == EINTR;
    }
    if (events[0].revents != 0) {
        return accept_client(self);
    }
    if (events[1].revents != 0) {
        self->request_length = modbus_receive(self->context, self->request);
        if (self->request_length == -1) {
            drop_client(self);
        }
    }
    return true;
}

/* libmodbus sends with MSG_NOSIGNAL, so a client that has left raises no SIGPIPE. */
static void answer(device *self)
{
    self->holding = self->mode == DEVICE_STALLED;
    if (self->holding) {
        return;
    }
    const int sent =
        self->mode == DEVICE_BUSY
            ? modbus_reply_exception(self->context, self->request,
                                     MODBUS_EXCEPTION_SLAVE_OR_SERVER_BUSY)
            : modbus_reply(self->context, self->request, self->request_length, self->registers);
    self->request_length = 0;
    if (sent == -1) {
        drop_client(self);
    }
}

static void *serve(void *argument)
{
    device *const self = argument;

    while (!self->stopping) {
        if (!await_request(self) || !enter_mode(self, self->wanted)) {
            self->error = errno;
            break;
        }
        if (self->request_length > 0) {
            answer(self);
        }
    }
    return NULL;
}

static bool prepare(device *self)
{
    if (!reserve_port(self)) {
        return false;
    }
    self->context = modbus_new_tcp(DEVICE_ADDRESS, self->port);
    if (self->context == NULL) {
        return false;
    }
    self->registers = modbus_mapping_new(0, 0, DEVICE_REGISTERS, 0);
    if (self->registers == NULL) {
        return false;
    }
    for (uint16_t n = 0; n < DEVICE_REGISTERS; n++) {
        self->registers->tab_registers[n] = (uint16_t)(100 + n);
    }
    return enter_mode(self, DEVICE_ANSWERING);
}

static void release(device *self)
{
    drop_client(self);
    close_socket(&self->listener);
    close_socket(&self->reservation);
    if (self->registers != NULL) {
        modbus_mapping_free(self->registers);
    }
    if (self->context != NULL) {
        modbus_free(self->context);
    }
}

int device_start(device *self)
{
    *self = (device){.reservation = -1, .listener = -1, .client = -1};
    const int error = prepare(self) ? pthread_create(&self->thread, NULL, serve, self) : errno;
    if (error != 0) {
        release(self);
    }
    return error;
}

plcbm_result device_switch(device *self, device_mode mode)
{
    self->wanted = mode;
    if (self->error != 0) {
        return plcbm_failed(PLCBM_ERROR_UNSPECIFIED);
    }
    return self->mode == mode ? plcbm_complete() : plcbm_pending();
}

int device_stop(device *self)
{
    self->stopping = true;
    pthread_join(self->thread, NULL);
    release(self);
    return self->error;
}
