/* What the core must not read or write, on pages that forbid it. */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#include "story.h"

#include <sys/mman.h>
#include <unistd.h>

static size_t page_size;

/* A page, and after it one that cannot be touched. */
static int map_a_page(void **state)
{
    page_size = (size_t)sysconf(_SC_PAGESIZE);
    *state = mmap(NULL, 2 * page_size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return mprotect(*state, page_size, PROT_READ | PROT_WRITE);
}

static int unmap_it(void **state)
{
    return munmap(*state, 2 * page_size);
}

static void a_manual_clock_without_a_step_is_only_read_so_threads_can_share_it(void **state)
{
    plcbm_manual_clock *const manual = *state;

    assert_true(plcbm_manual_clock_init(manual));
    manual->time_us = 7;
    assert_int_equal(mprotect(manual, page_size, PROT_READ), 0);
    assert_int_equal(plcbm_now_us(&manual->clock), 7);
}

static plcbm_result take_two_scans(plcbm_fb *fb)
{
    return plcbm_is_first_invocation(fb) ? plcbm_pending() : plcbm_complete();
}

static void a_block_without_limits_is_not_touched_where_they_would_be(void **state)
{
    static const plcbm_vtable actions = {.cyclic_action = take_two_scans};
    /* An ordinary handshake, and then a quick one. */
    static const char execute[] = "##_#_#__";
    static const char done[] = "_#__#_#_";
    plcbm_etrig *const end = (void *)((char *)*state + page_size);
    plcbm_etrig *const block = end - 1;

    assert_true(plcbm_etrig_init(block, &actions));
    for (size_t scan = 0; execute[scan] != '\0'; scan++) {
        block->execute = execute[scan] == '#';
        plcbm_etrig_call(block);
        assert_int_equal(block->done, done[scan] == '#');
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(
            a_manual_clock_without_a_step_is_only_read_so_threads_can_share_it, map_a_page,
            unmap_it),
        cmocka_unit_test_setup_teardown(a_block_without_limits_is_not_touched_where_they_would_be,
                                        map_a_page, unmap_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
