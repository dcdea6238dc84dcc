/* What the server and its clients both need around the socket calls. */
#ifndef SOCKETS_H
#define SOCKETS_H

#include <plcbm/plcbm.h>

#include <netinet/in.h>

#define NO_SOCKET (-1)

struct sockaddr_in loopback_address(uint16_t port);

/* After a failed send() or recv(): true if nothing is wrong, and a later call may succeed. */
bool is_worth_retrying(int error_number);

/* Closes `*fd` unless it is NO_SOCKET, which it then becomes. */
void close_socket(int *fd);

/* For plcbm's own codes and those of PLCBM_FROM_ERRNO(). One thread at a time, like strerror(). */
const char *error_text(plcbm_error_id id);

#endif
