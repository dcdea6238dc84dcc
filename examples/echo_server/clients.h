/* The other side of the demonstration: ordinary TCP clients, which use no blocks. */
#ifndef CLIENTS_H
#define CLIENTS_H

#include <plcbm/plcbm.h>

#define CLIENTS 8U
#define BYTES_PER_CLIENT 16000000U

/* Each client sends its own stream to 127.0.0.1:`port`, half-closes, and reads to the end, all at
 * the same time. -EBADMSG if an echo differs, -ETIMEDOUT if nothing moves for 30 s. */
plcbm_error_id run_clients(uint16_t port);

#endif
