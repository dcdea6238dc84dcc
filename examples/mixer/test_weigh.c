#include "weigh.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

static void the_net_weight_is_the_gross_less_the_tare_in_bcd(void **state)
{
    (void)state;
    uint16_t net = 0;

    assert_true(weigh(true, true, 0x1200, 95, &net));
    assert_int_equal(net, 0x1105);
    assert_true(weigh(true, true, 0x0095, 95, &net));
    assert_int_equal(net, 0x0000);
    assert_true(weigh(true, true, 0x9998, -1, &net));
    assert_int_equal(net, 0x9999);
}

static void weighing_needs_a_ready_scale_and_a_command(void **state)
{
    (void)state;
    uint16_t net = 0x0777;

    assert_false(weigh(false, true, 0x1200, 95, &net));
    assert_false(weigh(true, false, 0x1200, 95, &net));
    assert_int_equal(net, 0x0777);
}

static void a_reading_that_is_not_bcd_is_refused(void **state)
{
    (void)state;
    uint16_t net = 0x0777;

    assert_false(weigh(true, true, 0x12A0, 0, &net));
    assert_int_equal(net, 0x0777);
}

static void a_net_weight_that_four_digits_cannot_show_is_refused(void **state)
{
    (void)state;
    uint16_t net = 0x0777;

    assert_false(weigh(true, true, 0x0094, 95, &net));
    assert_false(weigh(true, true, 0x9999, -1, &net));
    assert_int_equal(net, 0x0777);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_net_weight_is_the_gross_less_the_tare_in_bcd),
        cmocka_unit_test(weighing_needs_a_ready_scale_and_a_command),
        cmocka_unit_test(a_reading_that_is_not_bcd_is_refused),
        cmocka_unit_test(a_net_weight_that_four_digits_cannot_show_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
