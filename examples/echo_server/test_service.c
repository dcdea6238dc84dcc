/* Real tasks and loopback TCP, for what cannot be seen or caused from outside the process. */
#include "clients.h"
#include "service.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define PATIENCE_MS 30000

static service echo;

/* What recv() gives for one byte, once it would not block. */
static ssize_t receive(int fd)
{
    struct pollfd wait = {.fd = fd, .events = POLLIN};
    char byte = 0;

    assert_int_equal(poll(&wait, 1, PATIENCE_MS), 1);
    return recv(fd, &byte, 1, 0);
}

static int connect_client(uint16_t port)
{
    const struct sockaddr_in address = loopback_address(port);
    const int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);

    assert_int_equal(connect(fd, (const struct sockaddr *)&address, sizeof(address)), 0);
    return fd;
}

static uint32_t open_descriptors(void)
{
    uint32_t count = 0;

    for (int fd = 0; fd < 256; fd++) {
        count += fcntl(fd, F_GETFD) != -1 ? 1 : 0;
    }
    return count;
}

/* How many descriptors a program that this one starts would inherit. */
static uint32_t inheritable_descriptors(void)
{
    uint32_t count = 0;

    for (int fd = 0; fd < 256; fd++) {
        count += fcntl(fd, F_GETFD) == 0 ? 1 : 0;
    }
    return count;
}

static void assert_dormant(const plcbm_fb *fb)
{
    assert_string_equal(plcbm_state_name(plcbm_state_of(fb)), "dormant");
}

static void a_stop_leaves_every_block_dormant_and_no_socket_open(void **state)
{
    (void)state;
    const uint32_t before = open_descriptors();
    int clients[9];

    assert_int_equal(service_start(&echo, 0, 60000000), 0);
    for (size_t i = 0; i < 8; i++) {
        clients[i] = connect_client(echo.port);
        assert_int_equal(send(clients[i], "x", 1, MSG_NOSIGNAL), 1);
        assert_int_equal(receive(clients[i]), 1);
    }
    clients[8] = connect_client(echo.port);
    for (int ms = 0; atomic_load(&echo.server.offered) == NO_SOCKET; ms++) {
        assert_true(ms < PATIENCE_MS);
        poll(NULL, 0, 1);
    }

    assert_int_equal(service_stop(&echo), 0);
    assert_dormant(&echo.server.base.fb);
    for (size_t i = 0; i < 8; i++) {
        const echo_handler *const handler = &echo.handler_tasks[i / 2].handlers[i % 2];
        assert_dormant(&handler->base.fb);
        assert_dormant(&handler->connection.base.fb);
        assert_dormant(&handler->reader.base.fb);
        assert_dormant(&handler->enqueuer.base.fb);
        assert_dormant(&handler->dequeuer.base.fb);
        assert_dormant(&handler->writer.base.fb);
    }
    for (size_t i = 0; i < 9; i++) {
        assert_int_equal(receive(clients[i]), 0);
        close_socket(&clients[i]);
    }
    assert_int_equal(open_descriptors(), before);
}

static void a_start_on_a_port_in_use_leaves_nothing_open(void **state)
{
    (void)state;
    static service second;

    assert_int_equal(service_start(&echo, 0, 60000000), 0);
    const uint32_t before = open_descriptors();
    assert_int_equal(service_start(&second, echo.port, 60000000), (uint32_t)-EADDRINUSE);
    assert_int_equal(open_descriptors(), before);
    assert_int_equal(service_stop(&echo), 0);
}

static void a_listener_that_stops_listening_fails_the_service(void **state)
{
    (void)state;
    assert_int_equal(service_start(&echo, 0, 60000000), 0);
    /* The task closes its descriptor as soon as it notices, so use a copy, made in a pause. */
    assert_int_equal(plcbm_task_disable_scheduling(&echo.server_task), 0);
    int listener = fcntl(echo.server.listener, F_DUPFD_CLOEXEC, 0);
    assert_int_equal(plcbm_task_enable_scheduling(&echo.server_task), 0);
    assert_int_equal(shutdown(listener, SHUT_RDWR), 0);
    close_socket(&listener);
    for (int ms = 0; !atomic_load(&echo.failed); ms++) {
        assert_true(ms < PATIENCE_MS);
        poll(NULL, 0, 1);
    }
    assert_int_equal(service_stop(&echo), (uint32_t)-EINVAL);
}

static void a_connection_that_is_cut_short_ends_with_a_reset(void **state)
{
    (void)state;
    tcp_server server;
    tcp_connection connection;

    assert_true(tcp_server_init(&server));
    assert_true(tcp_connection_init(&connection, &server));
    assert_true(plcbm_is_pending(plcbm_run(&server.base.fb)));
    int client = connect_client(server.bound_port);
    for (int ms = 0; !connection.active; ms++) {
        assert_true(ms < PATIENCE_MS);
        poll(NULL, 0, 1);
        plcbm_run(&server.base.fb);
        plcbm_run(&connection.base.fb);
    }
    connection.cut_short = true;
    assert_true(plcbm_is_complete(PLCBM_STOP_ALL(&connection.base.fb, &server.base.fb)));
    assert_int_equal(receive(client), -1);
    assert_int_equal(errno, ECONNRESET);
    close_socket(&client);
}

typedef struct {
    plcbm_job job;
    uint16_t port;
} clients_job;

static plcbm_error_id be_the_clients(plcbm_job *job)
{
    return run_clients(PLCBM_SELF(job, clients_job, job)->port);
}

static void every_socket_of_the_server_and_its_clients_closes_on_exec(void **state)
{
    (void)state;
    const uint32_t before = inheritable_descriptors();
    static plcbm_pool pool;
    static clients_job clients;
    pthread_t worker;
    tcp_server server;
    int accepted[CLIENTS];

    assert_true(tcp_server_init(&server));
    assert_true(plcbm_is_pending(plcbm_run(&server.base.fb)));
    clients.port = server.bound_port;
    assert_int_equal(plcbm_pool_init(&pool, &worker, 1, 1), 0);
    assert_true(plcbm_job_init(&clients.job, &pool, be_the_clients));
    assert_true(plcbm_is_pending(plcbm_job_run(&clients.job)));
    for (uint32_t count = 0, ms = 0; count < CLIENTS; ms++) {
        assert_true(ms < PATIENCE_MS);
        poll(NULL, 0, 1);
        plcbm_run(&server.base.fb);
        accepted[count] = atomic_exchange(&server.offered, NO_SOCKET);
        count += accepted[count] != NO_SOCKET ? 1 : 0;
    }
    const uint32_t meanwhile = inheritable_descriptors();

    for (size_t i = 0; i < CLIENTS; i++) {
        close_socket(&accepted[i]);
    }
    assert_int_equal(plcbm_pool_destroy(&pool), 0);
    assert_true(plcbm_is_complete(plcbm_stop(&server.base.fb)));
    assert_int_equal(meanwhile, before);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stop_leaves_every_block_dormant_and_no_socket_open),
        cmocka_unit_test(a_start_on_a_port_in_use_leaves_nothing_open),
        cmocka_unit_test(a_listener_that_stops_listening_fails_the_service),
        cmocka_unit_test(a_connection_that_is_cut_short_ends_with_a_reset),
        cmocka_unit_test(every_socket_of_the_server_and_its_clients_closes_on_exec),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
