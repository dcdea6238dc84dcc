#include "client.h"

#include <arpa/inet.h>
#include <errno.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

static const plcbm_error_entry entries[] = {
    {MB_ERROR_PARAMETER, "the count or address is out of range, or the time-out is 0"},
    {MB_ERROR_LINK_CLOSED, "the link is closed"},
    {MB_ERROR_LINK_BUSY, "too many requests wait for the link"},
    {MB_ERROR_UNREACHABLE, "the server cannot be reached"},
    {MB_ERROR_CONNECTION_LOST, "the connection was lost"},
    {MB_ERROR_BAD_ADDRESS, "the server has no such register"},
    {MB_ERROR_REJECTED, "the server rejects the request"},
    {MB_ERROR_SERVER_BUSY, "the server is busy"},
    {MB_ERROR_SERVER_FAILURE, "the server reports a failure"},
    {MB_ERROR_BAD_ANSWER, "the answer does not fit the request"},
    {MB_ERROR_SYSTEM, "a system call failed"},
};

const plcbm_error_domain mb_errors = {entries, COUNT(entries)};

static const plcbm_error_pair pairs[] = {
    {PLCBM_ERROR_NOT_INITIALISED, MB_ERROR_LINK_CLOSED},
    {PLCBM_ERROR_QUEUE_FULL, MB_ERROR_LINK_BUSY},
    {PLCBM_FROM_ERRNO(ETIMEDOUT), PLCBM_ERROR_TIME_OUT},
    /* What libmodbus 3.1.6 leaves when connecting takes too long. */
    {PLCBM_FROM_ERRNO(EINPROGRESS), PLCBM_ERROR_TIME_OUT},
    {PLCBM_FROM_ERRNO(ECONNREFUSED), MB_ERROR_UNREACHABLE},
    {PLCBM_FROM_ERRNO(EHOSTUNREACH), MB_ERROR_UNREACHABLE},
    {PLCBM_FROM_ERRNO(ENETUNREACH), MB_ERROR_UNREACHABLE},
    {PLCBM_FROM_ERRNO(EMBXGPATH), MB_ERROR_UNREACHABLE},
    {PLCBM_FROM_ERRNO(EMBXGTAR), MB_ERROR_UNREACHABLE},
    {PLCBM_FROM_ERRNO(ECONNRESET), MB_ERROR_CONNECTION_LOST},
    {PLCBM_FROM_ERRNO(EPIPE), MB_ERROR_CONNECTION_LOST},
    {PLCBM_FROM_ERRNO(EMBXILADD), MB_ERROR_BAD_ADDRESS},
    {PLCBM_FROM_ERRNO(EMBXILFUN), MB_ERROR_REJECTED},
    {PLCBM_FROM_ERRNO(EMBXILVAL), MB_ERROR_REJECTED},
    {PLCBM_FROM_ERRNO(EMBXNACK), MB_ERROR_REJECTED},
    {PLCBM_FROM_ERRNO(EMBXACK), MB_ERROR_SERVER_BUSY},
    {PLCBM_FROM_ERRNO(EMBXSBUSY), MB_ERROR_SERVER_BUSY},
    {PLCBM_FROM_ERRNO(EMBXSFAIL), MB_ERROR_SERVER_FAILURE},
    {PLCBM_FROM_ERRNO(EMBXMEMPAR), MB_ERROR_SERVER_FAILURE},
    {PLCBM_FROM_ERRNO(EMBBADDATA), MB_ERROR_BAD_ANSWER},
    {PLCBM_FROM_ERRNO(EMBBADEXC), MB_ERROR_BAD_ANSWER},
    {PLCBM_FROM_ERRNO(EMBUNKEXC), MB_ERROR_BAD_ANSWER},
};

const plcbm_error_map mb_error_map = {pairs, COUNT(pairs), MB_ERROR_SYSTEM};

int mb_link_open(mb_link *link, const char *address, uint16_t port)
{
    struct in_addr parsed;

    *link = (mb_link){0};
    /* modbus_new_tcp() takes any short text for an address. */
    if (address == NULL || inet_pton(AF_INET, address, &parsed) != 1 || port == 0) {
        return EINVAL;
    }
    link->context = modbus_new_tcp(address, port);
    if (link->context == NULL) {
        return errno;
    }
    /* Without a byte time-out, the response time-out covers the whole answer. */
    const int error = modbus_set_byte_timeout(link->context, 0, 0) == -1
                          ? errno
                          : plcbm_pool_init(&link->pool, &link->worker, 1, MB_QUEUE_LIMIT);
    if (error != 0) {
        mb_link_close(link);
    }
    return error;
}

void mb_link_close(mb_link *link)
{
    if (link->context != NULL) {
        (void)plcbm_pool_destroy(&link->pool);
        modbus_close(link->context);
        modbus_free(link->context);
        link->context = NULL;
    }
}

static bool is_exception(int error)
{
    return error >= EMBXILFUN && error <= EMBXGTAR;
}

/* The job: all that runs on the worker. */
static plcbm_error_id exchange(plcbm_job *job)
{
    mb_request *const request = PLCBM_SELF(job, mb_request, job);
    mb_link *const link = request->link;
    modbus_t *const context = link->context;

    if (modbus_set_response_timeout(context, request->time_out_us / 1000000U,
                                    request->time_out_us % 1000000U) == -1 ||
        (!link->connected && modbus_connect(context) == -1)) {
        return PLCBM_FROM_ERRNO(errno);
    }
    link->connected = true;
    /* Connecting can take long, and this is the last chance to hold a write back. */
    if (plcbm_job_is_cancelled(job)) {
        return PLCBM_ERROR_ABORTED;
    }
    const int moved =
        request->is_write
            ? modbus_write_registers(context, request->address, request->count, request->values)
            : modbus_read_registers(context, request->address, request->count, request->values);
    if (moved == request->count) {
        return PLCBM_NO_ERROR;
    }
    const int error = moved == -1 ? errno : EMBBADDATA;
    /* An exception is a whole answer. After anything else one may still be on its way, and would
     * meet the next request. */
    if (!is_exception(error)) {
        modbus_close(context);
        link->connected = false;
    }
    return PLCBM_FROM_ERRNO(error);
}

static plcbm_result run(mb_request *request)
{
    const uint32_t most =
        request->is_write ? MODBUS_MAX_WRITE_REGISTERS : MODBUS_MAX_READ_REGISTERS;

    if (request->count == 0 || request->count > most ||
        (uint32_t)request->address + request->count > 0x10000U || request->time_out_us == 0) {
        return plcbm_failed(MB_ERROR_PARAMETER);
    }
    return plcbm_map_result(&mb_error_map, plcbm_job_run(&request->job));
}

/* Pending, and so the block busy, for as long as the worker uses the request. */
static plcbm_result cancel(mb_request *request)
{
    return plcbm_map_result(&mb_error_map, plcbm_job_cancel(&request->job));
}

static void sample_read(plcbm_fb *fb)
{
    mb_read *const self = PLCBM_SELF(fb, mb_read, base);

    self->request.time_out_us = self->base.time_out_us;
    self->request.address = self->address;
    self->request.count = self->count;
}

static plcbm_result run_read(plcbm_fb *fb)
{
    return run(&PLCBM_SELF(fb, mb_read, base)->request);
}

static plcbm_result cancel_read(plcbm_fb *fb)
{
    return cancel(&PLCBM_SELF(fb, mb_read, base)->request);
}

/* In exit_action, since a job that completes too late still ends in a time-out. */
static void show_values(plcbm_fb *fb)
{
    mb_read *const self = PLCBM_SELF(fb, mb_read, base);

    if (plcbm_outcome_of(fb) == PLCBM_STATE_DONE) {
        memcpy(self->values, self->request.values, self->request.count * sizeof(uint16_t));
    }
}

static plcbm_result clear_values(plcbm_fb *fb)
{
    mb_read *const self = PLCBM_SELF(fb, mb_read, base);

    memset(self->values, 0, sizeof(self->values));
    return plcbm_complete();
}

bool mb_read_init(mb_read *self, mb_link *link, plcbm_clock *clock)
{
    static const plcbm_vtable actions = {.sample_action = sample_read,
                                         .cyclic_action = run_read,
                                         .cleanup_action = cancel_read,
                                         .exit_action = show_values,
                                         .reset_action = clear_values};

    *self = (mb_read){.request = {.link = link}};
    return link != NULL && plcbm_job_init(&self->request.job, &link->pool, exchange) &&
           plcbm_etrig_a_to_init(&self->base, &actions, clock);
}

static void sample_write(plcbm_fb *fb)
{
    mb_write *const self = PLCBM_SELF(fb, mb_write, base);

    self->request.time_out_us = self->base.time_out_us;
    self->request.address = self->address;
    self->request.count = self->count;
    memcpy(self->request.values, self->values, sizeof(self->values));
}

static plcbm_result run_write(plcbm_fb *fb)
{
    return run(&PLCBM_SELF(fb, mb_write, base)->request);
}

static plcbm_result cancel_write(plcbm_fb *fb)
{
    return cancel(&PLCBM_SELF(fb, mb_write, base)->request);
}

bool mb_write_init(mb_write *self, mb_link *link, plcbm_clock *clock)
{
    static const plcbm_vtable actions = {
        .sample_action = sample_write, .cyclic_action = run_write, .cleanup_action = cancel_write};

    *self = (mb_write){.request = {.link = link, .is_write = true}};
    return link != NULL && plcbm_job_init(&self->request.job, &link->pool, exchange) &&
           plcbm_etrig_a_to_init(&self->base, &actions, clock);
}
