#include "waiting.h"

#include <plcbm/posix/posix.h>

#include <errno.h>

#define LAST 200000U

typedef struct {
    uint32_t copies[64];
} image;

static image slots[PLCBM_MAILBOX_SLOTS];
static plcbm_mailbox mailbox;

static void post(uint32_t number)
{
    image value;

    for (size_t i = 0; i < COUNT(value.copies); i++) {
        value.copies[i] = number;
    }
    plcbm_mailbox_write(&mailbox, &value, sizeof value);
}

static void the_reader_gets_the_latest_value_and_learns_if_it_is_new(void **state)
{
    image value = {{99}};
    bool is_new = true;

    assert_int_equal(plcbm_mailbox_init(&mailbox, slots, sizeof slots), 0);
    assert_int_equal(plcbm_mailbox_read(&mailbox, &value, sizeof value, &is_new), EAGAIN);
    assert_true(!is_new && value.copies[0] == 99);
    for (uint32_t writes = 1; writes <= 5; writes++) {
        for (uint32_t i = 1; i <= writes; i++) {
            post(10 * writes + i);
        }
        for (int reads = 0; reads < 3; reads++) {
            value.copies[63] = 0;
            assert_int_equal(plcbm_mailbox_read(&mailbox, &value, sizeof value, &is_new), 0);
            assert_int_equal(value.copies[63], 11 * writes);
            assert_int_equal(is_new, reads == 0);
        }
    }
}

static void *post_all(void *argument)
{
    for (uint32_t number = 1; number <= LAST; number++) {
        post(number);
    }
    return NULL;
}

static void no_value_is_torn_and_none_goes_back(void **state)
{
    image value = {{0}};
    pthread_t writer;

    assert_int_equal(plcbm_mailbox_init(&mailbox, slots, sizeof slots), 0);
    assert_int_equal(pthread_create(&writer, NULL, post_all, NULL), 0);
    for (uint32_t before = 0; before != LAST; before = value.copies[0]) {
        plcbm_mailbox_read(&mailbox, &value, sizeof value, NULL);
        assert_true(value.copies[0] >= before);
        assert_memory_equal(value.copies, value.copies + 1, sizeof value - sizeof(uint32_t));
    }
    pthread_join(writer, NULL);
}

static void bad_arguments_are_refused(void **state)
{
    image value = {{0}};

    assert_int_equal(plcbm_mailbox_init(&mailbox, slots, sizeof slots), 0);
    assert_int_equal(plcbm_mailbox_write(&mailbox, &value, sizeof value - 1), EINVAL);
    assert_int_equal(plcbm_mailbox_read(&mailbox, &value, sizeof value + 1, NULL), EINVAL);
    assert_int_equal(plcbm_mailbox_write(&mailbox, NULL, sizeof value), EINVAL);
    assert_int_equal(plcbm_mailbox_read(NULL, &value, sizeof value, NULL), EINVAL);
    assert_int_equal(plcbm_mailbox_init(NULL, slots, sizeof slots), EINVAL);
    assert_int_equal(plcbm_mailbox_init(&mailbox, NULL, sizeof slots), EINVAL);
    assert_int_equal(plcbm_mailbox_init(&mailbox, slots, 0), EINVAL);
    assert_int_equal(plcbm_mailbox_init(&mailbox, slots, sizeof slots[0]), EINVAL);
    assert_int_equal(plcbm_mailbox_write(&mailbox, &value, 0), EINVAL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_reader_gets_the_latest_value_and_learns_if_it_is_new),
        cmocka_unit_test(no_value_is_torn_and_none_goes_back),
        cmocka_unit_test(bad_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
