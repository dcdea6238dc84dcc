#include "sockets.h"

#include <arpa/inet.h>
#include <errno.h>
#include <string.h>
#include <unistd.h>

struct sockaddr_in loopback_address(uint16_t port)
{
    return (struct sockaddr_in){
        .sin_family = AF_INET, .sin_port = htons(port), .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
}

bool is_worth_retrying(int error_number)
{
    /* POSIX allows either of the first two, and lets them differ. */
    return error_number == EAGAIN || error_number == EWOULDBLOCK || error_number == EINTR;
}

void close_socket(int *fd)
{
    if (*fd != NO_SOCKET) {
        /* Never retried: Linux frees the number even on failure, and another task may reuse it. */
        (void)close(*fd);
        *fd = NO_SOCKET;
    }
}

const char *error_text(plcbm_error_id id)
{
    return id > (uint32_t)INT32_MAX ? strerror((int)(0U - id)) : plcbm_error_text(NULL, id);
}
