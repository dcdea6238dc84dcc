/* A handler and one client at a time on a socket pair. Unlike TCP, a pair delivers within the call,
 * so that a test can say what happens in which scan. */
#ifndef BENCH_H
#define BENCH_H

#include "echo_handler.h"

#include <plcbm/testkit/testkit.h>

#define SCAN_US 1000U
#define TIME_OUT_US 8000U

typedef struct {
    bool connects;    /* Once the handler has finished with the last client. */
    int32_t sends;    /* KiB in this scan. The way back holds less than 9. */
    bool half_closes; /* After sending. */
    bool stalls;      /* It reads nothing. */
    bool sips;        /* It reads 1 KiB at most. */
    bool vanishes;    /* It closes, whatever is on its way. */
    int fd;
    uint32_t number, sent, received;
    bool garbled; /* A byte came back that is not the one sent. */
} paired_client;

typedef struct {
    plcbm_rig rig;
    tcp_server server; /* Never called: the bench makes its offers. */
    echo_handler handler;
    paired_client client;
    uint32_t echoed_kib; /* What the client has got back. */
    uint32_t unread_kib; /* What the reader has left in the socket. */
} bench;

bool bench_init(bench *self);
void bench_close(bench *self);

#endif
