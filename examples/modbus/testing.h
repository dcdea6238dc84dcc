/* What the test programs share. */
#ifndef TESTING_H
#define TESTING_H

#include <plcbm/plcbm.h>

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/select.h>
#include <time.h>
#include <unistd.h>

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/* The worker counts it in real time, in which it should never run out. */
#define TIME_OUT_US 30000000U
/* How many naps a wait may take: at least 10 s. */
#define PATIENCE 100000U

static inline void nap(void)
{
    const struct timespec length = {.tv_nsec = 100000};
    nanosleep(&length, NULL);
}

static inline void keep_waiting(uint32_t *naps)
{
    assert_true(++*naps < PATIENCE);
    nap();
}

/* Begins an operation, or goes on with one, and gives its code. The clock stands still. */
static inline plcbm_error_id finish(plcbm_etrig_a_to *block)
{
    plcbm_result result = plcbm_run(&block->fb);

    for (uint32_t naps = 0; plcbm_is_pending(result); result = plcbm_run(&block->fb)) {
        keep_waiting(&naps);
    }
    return plcbm_result_error(result);
}

typedef struct {
    int fds[FD_SETSIZE];
    size_t count;
} hoard;

/* Takes every descriptor that select() can watch but `spare`, and leaves higher ones to be had. */
static inline void take_descriptors(hoard *self, size_t spare)
{
    struct rlimit limit;

    assert_int_equal(getrlimit(RLIMIT_NOFILE, &limit), 0);
    if (limit.rlim_cur < FD_SETSIZE + 8) {
        limit.rlim_cur = FD_SETSIZE + 8;
        assert_int_equal(setrlimit(RLIMIT_NOFILE, &limit), 0);
    }
    self->count = 0;
    for (int fd = 0; fd < FD_SETSIZE - 1;) {
        fd = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0);
        assert_in_range(fd, 0, FD_SETSIZE - 1);
        self->fds[self->count++] = fd;
    }
    for (size_t i = 0; i < spare; i++) {
        close(self->fds[--self->count]);
    }
}

static inline void give_descriptors_back(hoard *self)
{
    while (self->count > 0) {
        close(self->fds[--self->count]);
    }
}

#endif
