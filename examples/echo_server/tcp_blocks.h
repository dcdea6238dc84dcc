/* Four blocks on non-blocking TCP sockets. None ever waits, and a failed system call shows as a
 * negated errno value. What an init is given must outlive the block. */
#ifndef TCP_BLOCKS_H
#define TCP_BLOCKS_H

#include "messages.h"
#include "sockets.h"

#include <stdatomic.h>

/* The most that the reader and the writer move between two looks at their time limit. */
#define SLICE_BYTES 16384U

/* Listens on 127.0.0.1, from its first call, and offers one client at a time to the connections.
 * Further clients wait in the system's backlog. */
typedef struct {
    plcbm_lcon_c base;
    uint16_t port;       /* Input, read as it starts. 0 picks a free one. */
    uint16_t bound_port; /* Output: 0 unless it listens. */
    atomic_int offered;  /* A socket or NO_SOCKET: the only member that other tasks touch. */
    int listener;
} tcp_server;

bool tcp_server_init(tcp_server *self);

/* Waits for one client of a server, which may run in another task, and keeps it until disabled. */
typedef struct {
    plcbm_lcon_c base;
    bool cut_short; /* Input: end with a reset, which tells the client that data was lost. */
    bool active;    /* Output: it has a client. */
    tcp_server *server;
    int fd;
} tcp_connection;

bool tcp_connection_init(tcp_connection *self, tcp_server *server);

/* Puts what has arrived into a message from the pool. While the pool has none it reads nothing, and
 * TCP makes the client wait. */
typedef struct {
    plcbm_lcon_tl_c base;
    message *received;  /* Output, for one call: a new message, now the caller's, or null. */
    bool end_of_stream; /* Output: the client has sent its last byte. */
    const tcp_connection *connection;
    message_pool *pool;
} tcp_reader;

bool tcp_reader_init(tcp_reader *self, const tcp_connection *connection, message_pool *pool,
                     plcbm_clock *clock);

/* Sends one message, and gives it back to the pool however that ends. It is never done in its first
 * call, so a handshake can rely on seeing `busy`.
 *
 * `time_out_us` bounds the whole message, and `stall_time_out_us` each stretch in which the socket
 * takes no byte. TCP tells of a client's reading only in steps, up to its whole receive buffer, so
 * the second must cover the time that the slowest client needs to read that much. */
typedef struct {
    plcbm_etrig_tl_to base;
    message *to_send;           /* Input, read as it starts. Null fails with -EINVAL. */
    uint32_t stall_time_out_us; /* Input, read as it starts. 0 is none. */
    size_t unsent;              /* Output: the bytes of the last message that have not gone out. */
    const tcp_connection *connection;
    message_pool *pool;
    message *sending;
    plcbm_timing stall;
    bool stalled;
} tcp_writer;

bool tcp_writer_init(tcp_writer *self, const tcp_connection *connection, message_pool *pool,
                     plcbm_clock *clock);

#endif
