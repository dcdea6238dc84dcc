/* `checksum [FILE]`: long work in slices, in a 1 ms scan on the real clock. */
#include "checksum.h"

#include <plcbm/posix/posix.h>

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    plcbm_task task;
    checksum block;
    uint64_t scans;
} program;

static void scan(plcbm_task *task)
{
    program *const self = PLCBM_SELF(task, program, task);

    plcbm_etrig_tl_call(&self->block.base);
    self->scans++;
    if (!self->block.base.busy) {
        (void)plcbm_task_stop(task);
    }
}

int main(int argc, char *argv[])
{
    static program p;
    static plcbm_clock clock;
    const plcbm_task_config config = {.scan = scan, .period_us = 1000};
    checksum *const block = &p.block;

    if (argc > 2 || (argc == 2 && strcmp(argv[1], "--help") == 0)) {
        fputs("usage: checksum [FILE]\n", stderr);
        return 2;
    }
    if (!plcbm_system_clock_init(&clock) || !checksum_init(block, &clock)) {
        fputs("checksum: this system has no monotonic clock\n", stderr);
        return 1;
    }
    block->path = argc == 2 ? argv[1] : "/proc/self/exe";
    block->base.time_limit_us = 250;
    block->base.execute = true;

    int error = plcbm_task_init(&p.task, &config);
    if (error == 0) {
        error = plcbm_task_run(&p.task);
        (void)plcbm_task_destroy(&p.task);
    }
    if (error != 0) {
        fprintf(stderr, "checksum: cannot run the task: %s\n", strerror(error));
        return 1;
    }
    if (block->base.error) {
        fprintf(stderr, "checksum: %s: error %" PRIu32 ", %s", block->path, block->base.error_id,
                plcbm_error_text(&checksum_errors, block->base.error_id));
        fprintf(stderr, block->system_error != 0 ? ": %s\n" : "\n", strerror(block->system_error));
        return 1;
    }
    printf("crc32 %08" PRIx32 "  %" PRIu64 " bytes  %" PRIu64 " scans  %s\n", block->crc,
           block->bytes, p.scans, block->path);
    return fflush(stdout) == 0 ? 0 : 1;
}
