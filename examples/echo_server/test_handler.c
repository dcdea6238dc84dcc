/* The handler and its children, scan by scan on a manual clock. */
#include "bench.h"

#include <errno.h>
#include <sys/socket.h>

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

static bench b;

static int new_bench(void **state)
{
    (void)state;
    return bench_init(&b) ? 0 : -1;
}

static int end_bench(void **state)
{
    (void)state;
    bench_close(&b);
    return 0;
}

static void a_message_goes_back_in_the_scan_that_reads_it(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, SCAN_US,
                                 "enable       #######_\n"
                                 "connects     _#______\n"
                                 "sends        00200000\n"
                                 "half_closes  _____#__\n",
                                 "active       _####___\n"
                                 "echoed       00222222\n"
                                 "busy         #####___\n"
                                 "done         _____##_\n"));
}

static void the_writer_goes_from_done_straight_to_the_next_message(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, SCAN_US,
                                 "enable          #######\n"
                                 "connects        #______\n"
                                 "sends           1110000\n",
                                 "dequeuer.state  D_D_D_e\n"
                                 "writer.execute  #_#_#__\n"
                                 "writer.state    eDeDeD_\n"
                                 "in_use          1121100\n"
                                 "echoed          1122333\n"));
}

static void a_half_close_waits_for_the_queue_to_drain(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, SCAN_US,
                                 "enable         ######\n"
                                 "connects       #_____\n"
                                 "sends          111000\n"
                                 "half_closes    ___#__\n",
                                 "enqueuer.done  ___##_\n"
                                 "echoed         112233\n"
                                 "done           _____#\n"));
}

static void a_full_pool_holds_the_reader_back_and_loses_nothing(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, SCAN_US,
                                 "enable       ######\n"
                                 "connects     #_____\n"
                                 "stalls       #####_\n"
                                 "sends        911111\n"
                                 "half_closes  _____#\n",
                                 "in_use       123444\n"
                                 "unread       000012\n"));
    for (uint32_t scan = 0; scan < 30 && b.handler.base.busy; scan++) {
        assert_true(plcbm_rig_scan(&b.rig, SCAN_US));
    }
    assert_true(b.handler.base.done);
    assert_int_equal(b.client.received, 14336);
}

static void a_client_that_stops_reading_times_out_and_the_next_starts_afresh(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, SCAN_US,
                                 "enable    ##########_###\n"
                                 "connects  #__________#__\n"
                                 "stalls    ###########___\n"
                                 "sends     91100000000200\n",
                                 "active    #########__###\n"
                                 "error_id  00000000010000\n"
                                 "in_use    12333333300100\n"
                                 "echoed    00000000000222\n"));
}

/* One message of 54 KiB, of which the client then reads 1 KiB in each of 30 scans. */
static void sip_from_a_long_message(void)
{
    b.client.sips = true;
    assert_true(plcbm_rig_expect(&b.rig, SCAN_US,
                                 "enable    ______#\n"
                                 "connects  #______\n"
                                 "sends     9999990\n",
                                 "in_use    0000001\n"));
    for (uint32_t scan = 1; scan < 30; scan++) {
        assert_true(plcbm_rig_scan(&b.rig, SCAN_US));
    }
    assert_int_equal(b.handler.base.error_id, 0);
    assert_int_equal(b.echoed_kib, 30);
}

static void a_client_that_reads_slowly_does_not_time_out(void **state)
{
    (void)state;
    sip_from_a_long_message();
    b.client.half_closes = true;
    for (uint32_t scan = 30; scan < 54; scan++) {
        assert_true(plcbm_rig_scan(&b.rig, SCAN_US));
    }
    assert_true(b.handler.base.done);
    assert_int_equal(b.echoed_kib, 54);
}

static void each_stall_in_a_message_has_the_whole_time_out(void **state)
{
    (void)state;
    sip_from_a_long_message();
    b.client.sips = false;
    /* The writer fills the socket in the scan after each read. The second stall, from scan 10, is
     * the first to last for more than 8 scans. */
    assert_true(plcbm_rig_expect(&b.rig, SCAN_US, "stalls    _########_##########\n",
                                 "error_id  00000000000000000001\n"));
}

static void a_late_scan_is_not_the_clients_stall(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, 60000000,
                                 "enable    ####\n"
                                 "connects  #___\n"
                                 "sends     9000\n",
                                 "busy      ####\n"
                                 "echoed    ...9\n"));
}

static void a_silent_client_does_not_time_out(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, 60000000,
                                 "enable    ####\n"
                                 "connects  #___\n"
                                 "sends     0001\n",
                                 "busy      ####\n"
                                 "echoed    0001\n"));
}

/* This program leaves SIGPIPE at its default, so the signal would end it here. */
static void writing_to_a_client_that_has_gone_is_an_error_and_no_signal(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, SCAN_US,
                                 "enable    ##\n"
                                 "connects  #_\n"
                                 "sends     01\n"
                                 "vanishes  _#\n",
                                 "active    #_\n"
                                 "error     _#\n"));
    assert_int_equal(b.handler.base.error_id, (uint32_t)-EPIPE);
}

static void a_reset_fails_the_reader(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, SCAN_US,
                                 "enable    ####\n"
                                 "connects  #___\n"
                                 "sends     1000\n"
                                 "stalls    ####\n"
                                 "vanishes  ___#\n",
                                 "active    ###_\n"
                                 "error     ___#\n"));
    assert_int_equal(b.handler.base.error_id, (uint32_t)-ECONNRESET);
}

static void the_time_limit_ends_the_readers_call_after_a_whole_slice(void **state)
{
    (void)state;
    assert_true(plcbm_rig_expect(&b.rig, SCAN_US,
                                 "enable    ______\n"
                                 "connects  #_____\n"
                                 "sends     999999\n",
                                 "active    ______\n"));
    /* Each look at the clock now costs 150 us, so the second finds the 200 us used up. */
    b.rig.time.step_us = 150;
    b.client.sends = 0;
    b.handler.base.enable = true;
    assert_true(plcbm_rig_scan(&b.rig, SCAN_US));
    assert_int_equal(b.unread_kib, 22);
}

static void the_time_limit_ends_the_writers_call_after_a_whole_slice(void **state)
{
    (void)state;
    const int room = 100000;
    tcp_writer *const writer = &b.handler.writer;

    assert_true(plcbm_rig_expect(&b.rig, SCAN_US, "enable #\nconnects #\n", "active #\n"));
    assert_int_equal(
        setsockopt(b.handler.connection.fd, SOL_SOCKET, SO_SNDBUF, &room, sizeof(room)), 0);
    b.rig.time.step_us = 150;
    writer->to_send = pool_take(&b.handler.pool);
    writer->to_send->size = 40000;
    writer->base.execute = true;
    plcbm_etrig_tl_to_call(&writer->base);
    assert_int_equal(writer->unsent, 7232);
    plcbm_etrig_tl_to_call(&writer->base);
    assert_int_equal(writer->unsent, 0);
    assert_true(writer->base.done);
}

static void a_stop_cuts_the_connection_short_only_while_an_echo_is_owed(void **state)
{
    (void)state;
    /* Three clients: with a message half sent, with one queued, and with one just sent. */
    assert_true(plcbm_rig_expect(&b.rig, SCAN_US,
                                 "enable     #_##_#_\n"
                                 "connects   #_#__#_\n"
                                 "stalls     #######\n"
                                 "sends      9011010\n",
                                 "active     #_##_#_\n"
                                 "cut_short  .#..#._\n"));
}

static void a_writer_without_a_message_fails(void **state)
{
    (void)state;
    b.handler.writer.base.execute = true;
    plcbm_etrig_tl_to_call(&b.handler.writer.base);
    assert_int_equal(b.handler.writer.base.error_id, (uint32_t)-EINVAL);
}

static void no_byte_strays_and_nothing_leaks_whatever_happens(void **state)
{
    (void)state;
    /* A failed cleanup shows for a scan in the child, and then for one in the handler. */
    const plcbm_shake_plan plan = {
        .seed = 1, .runs = 1000, .scans = 80, .period_us = SCAN_US, .stop_scans = 3};
    assert_true(plcbm_rig_shake(&b.rig, &plan));
}

#define ON_BENCH(test) cmocka_unit_test_setup_teardown(test, new_bench, end_bench)

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_BENCH(a_message_goes_back_in_the_scan_that_reads_it),
        ON_BENCH(the_writer_goes_from_done_straight_to_the_next_message),
        ON_BENCH(a_half_close_waits_for_the_queue_to_drain),
        ON_BENCH(a_full_pool_holds_the_reader_back_and_loses_nothing),
        ON_BENCH(a_client_that_stops_reading_times_out_and_the_next_starts_afresh),
        ON_BENCH(a_client_that_reads_slowly_does_not_time_out),
        ON_BENCH(each_stall_in_a_message_has_the_whole_time_out),
        ON_BENCH(a_late_scan_is_not_the_clients_stall),
        ON_BENCH(a_silent_client_does_not_time_out),
        ON_BENCH(writing_to_a_client_that_has_gone_is_an_error_and_no_signal),
        ON_BENCH(a_reset_fails_the_reader),
        ON_BENCH(the_time_limit_ends_the_readers_call_after_a_whole_slice),
        ON_BENCH(the_time_limit_ends_the_writers_call_after_a_whole_slice),
        ON_BENCH(a_stop_cuts_the_connection_short_only_while_an_echo_is_owed),
        ON_BENCH(a_writer_without_a_message_fails),
        ON_BENCH(no_byte_strays_and_nothing_leaks_whatever_happens),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
