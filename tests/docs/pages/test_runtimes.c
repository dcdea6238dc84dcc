/* The recipes of docs/runtimes.md. */
#include "runtimes_listing.h"

#include "changing.h"
#include "story.h"

#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

static const char *program;

static bool is_busy_after(subject *block, bool button, bool run)
{
    *block->start = button;
    assert_int_equal(scan(&block->fb, 1, run), PLCBM_NO_ERROR);
    return *block->busy;
}

static void a_button_that_is_held_at_power_up_or_through_a_stop_starts_nothing(void **state)
{
    subject block;

    given(&block, ETRIG, "C");
    for (int stops = 0; stops < 2; stops++) {
        assert_false(is_busy_after(&block, true, true));
        assert_false(is_busy_after(&block, true, true));
        assert_false(is_busy_after(&block, false, true));
        assert_true(is_busy_after(&block, true, true));
        assert_false(is_busy_after(&block, true, false));
        assert_false(is_busy_after(&block, true, false));
    }
}

/* One life of a controller whose RETAIN memory is a file. The power fails after 60 scans of work.
 * Exits with the scans that the batch took, if it ends. */
static int live(void)
{
    const int file = open("retain", O_RDWR | O_CREAT, 0600);
    doser block;
    int scans = 0;

    if (file < 0 || ftruncate(file, sizeof(doser_memory)) != 0) {
        return 255;
    }
    doser_memory *const retained =
        mmap(NULL, sizeof *retained, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (retained == MAP_FAILED || !doser_init(&block, retained)) {
        return 255;
    }
    block.base.execute = true; /* The request from before is still there. */
    plcbm_etrig_call(&block.base);
    block.base.execute = false;
    plcbm_etrig_call(&block.base);
    block.base.execute = true;
    for (; !block.base.done; scans++) {
        if (scans == 60) {
            raise(SIGKILL);
        }
        plcbm_etrig_call(&block.base);
    }
    return scans;
}

static int status_of_a_life(void)
{
    int status = 0;
    const pid_t child = fork();

    if (child == 0) {
        execl(program, program, "live", (char *)NULL);
        _exit(255);
    }
    assert_int_equal(waitpid(child, &status, 0), child);
    return status;
}

static void retained_data_outlives_a_process_that_dies_with_its_block_busy(void **state)
{
    unlink("retain");
    int status = status_of_a_life();
    assert_true(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
    status = status_of_a_life();
    assert_true(WIFEXITED(status));
    assert_int_equal(WEXITSTATUS(status), 40);
}

static void a_busy_block_goes_on_in_code_that_was_loaded_meanwhile(void **state)
{
    changing block = {.versions_run = 0};

    assert_true(load_actions("./version1.so") && plcbm_etrig_init(&block.base, &live_actions));
    block.base.execute = true;
    plcbm_etrig_call(&block.base);
    assert_false(load_actions("./no such version.so"));
    plcbm_etrig_call(&block.base);
    assert_true(block.base.busy && load_actions("./version2.so"));
    assert_null(dlopen("./version1.so", RTLD_NOW | RTLD_NOLOAD));
    plcbm_etrig_call(&block.base);
    assert_true(block.base.done && block.has_cleaned);
    assert_int_equal(block.versions_run, 112);
}

static void the_scan_clock_counts_scans(void **state)
{
    subject block;

    given(&block, ETRIG_TO, "C");
    assert_true(plcbm_manual_clock_init(&scan_clock));
    assert_true(plcbm_etrig_to_init(&block.as.etrig_to, &block.actions, &scan_clock.clock));
    *block.time_out_us = 20000;
    *block.start = true;
    for (int scans = 0; scans < 4; scans++) {
        begin_scan(10000);
        call(&block, "C", scans < 3 ? "busy" : "error 1");
    }
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_button_that_is_held_at_power_up_or_through_a_stop_starts_nothing),
        cmocka_unit_test(retained_data_outlives_a_process_that_dies_with_its_block_busy),
        cmocka_unit_test(a_busy_block_goes_on_in_code_that_was_loaded_meanwhile),
        cmocka_unit_test(the_scan_clock_counts_scans),
    };

    program = argv[0];
    return argc > 1 && strcmp(argv[1], "live") == 0 ? live()
                                                    : cmocka_run_group_tests(tests, NULL, NULL);
}
