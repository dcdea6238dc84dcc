/* The paper's multi-task echo server. With --port it serves; without, it talks to itself. */
#include "clients.h"
#include "service.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    bool has_port;
    uint32_t port;
    uint32_t time_out_ms;
} options;

static bool parse_number(const char *option, const char *text, uint32_t least, uint32_t most,
                         uint32_t *number)
{
    /* strtoul() alone would take spaces and a sign. Its ULONG_MAX for an overflow is too large. */
    const bool digits = text != NULL && text[0] != '\0' && text[strspn(text, "0123456789")] == '\0';
    const unsigned long value = digits ? strtoul(text, NULL, 10) : 0;

    if (!digits || value < least || value > most) {
        fprintf(stderr, "%s needs a number from %" PRIu32 " to %" PRIu32 ", not \"%s\"\n", option,
                least, most, text != NULL ? text : "");
        return false;
    }
    *number = (uint32_t)value;
    return true;
}

static bool parse(options *chosen, int argc, char *const argv[])
{
    bool sound = true;

    *chosen = (options){.time_out_ms = 2000};
    for (int i = 1; i < argc && sound; i += 2) {
        if (strcmp(argv[i], "--port") == 0) {
            chosen->has_port = true;
            sound = parse_number(argv[i], argv[i + 1], 0, UINT16_MAX, &chosen->port);
        } else if (strcmp(argv[i], "--write-time-out-ms") == 0) {
            sound = parse_number(argv[i], argv[i + 1], 1, 3600000, &chosen->time_out_ms);
        } else {
            fprintf(stderr, "cannot use \"%s\"; the options are %s\n", argv[i],
                    "[--port N] [--write-time-out-ms N]");
            sound = false;
        }
    }
    return sound;
}

static bool succeeded(const char *what, plcbm_error_id error)
{
    if (error != PLCBM_NO_ERROR) {
        fprintf(stderr, "%s: %s\n", what, error_text(error));
    }
    return error == PLCBM_NO_ERROR;
}

static bool flushed(void)
{
    const bool written = fflush(stdout) == 0 && !ferror(stdout);

    return written || succeeded("cannot print", PLCBM_FROM_ERRNO(errno != 0 ? errno : EIO));
}

static bool announce(const service *echo)
{
    printf("listening on 127.0.0.1:%" PRIu16 "\n", echo->port);
    return flushed();
}

static bool serve(service *echo)
{
    const struct timespec a_while = {.tv_nsec = 100000000};
    sigset_t stop_signals;

    /* Blocked before the announcement, so that a signal sent in answer to it is not fatal. The
     * tasks' threads block them already. */
    sigemptyset(&stop_signals);
    sigaddset(&stop_signals, SIGINT);
    sigaddset(&stop_signals, SIGTERM);
    const int error = pthread_sigmask(SIG_BLOCK, &stop_signals, NULL);
    if (!succeeded("cannot block signals", PLCBM_FROM_ERRNO(error)) || !announce(echo)) {
        return false;
    }
    while (sigtimedwait(&stop_signals, NULL, &a_while) < 0 && !atomic_load(&echo->failed)) {
        /* EAGAIN or EINTR: neither signal has come. */
    }
    return true;
}

static bool talk_to_itself(service *echo)
{
    const uint64_t start_us = plcbm_now_us(&echo->clock);

    if (!announce(echo) || !succeeded("a client failed", run_clients(echo->port))) {
        return false;
    }
    const double seconds = (double)(plcbm_now_us(&echo->clock) - start_us) / 1e6;
    const double megabytes = BYTES_PER_CLIENT / 1e6;
    printf("%u handlers on %u tasks, scanned every %u us\n", HANDLERS, HANDLER_TASKS, PERIOD_US);
    printf("%u clients each got %.0f MB back intact in %.2f s: %.1f MB/s in all\n", CLIENTS,
           megabytes, seconds, CLIENTS * megabytes / seconds);
    return flushed();
}

int main(int argc, char *argv[])
{
    static service echo;
    options chosen;

    if (!parse(&chosen, argc, argv)) {
        return 2;
    }
    /* For standard output, whose reader may leave once it knows the port. */
    signal(SIGPIPE, SIG_IGN);

    const plcbm_error_id error =
        service_start(&echo, (uint16_t)chosen.port, chosen.time_out_ms * 1000U);
    if (error != PLCBM_NO_ERROR) {
        fprintf(stderr, "cannot serve on 127.0.0.1:%" PRIu32 ": %s\n", chosen.port,
                error_text(error));
        return 1;
    }
    const bool ran = chosen.has_port ? serve(&echo) : talk_to_itself(&echo);
    if (!succeeded("the server failed", service_stop(&echo)) || !ran) {
        return 1;
    }
    printf("stopped: %" PRIu64 " served, %" PRIu64 " timed out, %" PRIu64 " lost\n",
           echo.clients.served, echo.clients.timed_out, echo.clients.lost);
    return 0;
}
