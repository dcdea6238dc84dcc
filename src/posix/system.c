#include "system.h"

#include <errno.h>
#include <time.h>

int plcbm_private_init_lock(pthread_mutex_t *lock)
{
    pthread_mutexattr_t attributes;
    int error = pthread_mutexattr_init(&attributes);

    if (error != 0) {
        return error;
    }
    error = pthread_mutexattr_setprotocol(&attributes, PTHREAD_PRIO_INHERIT);
    if (error == 0) {
        error = pthread_mutex_init(lock, &attributes);
    }
    pthread_mutexattr_destroy(&attributes);
    return error;
}

int plcbm_private_init_condition(pthread_cond_t *condition)
{
    pthread_condattr_t attributes;
    int error = pthread_condattr_init(&attributes);

    if (error != 0) {
        return error;
    }
    error = pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    if (error == 0) {
        error = pthread_cond_init(condition, &attributes);
    }
    pthread_condattr_destroy(&attributes);
    return error;
}

void plcbm_private_wait_until(pthread_cond_t *condition, pthread_mutex_t *lock,
                              uint64_t deadline_us)
{
    const struct timespec deadline = {.tv_sec = (time_t)(deadline_us / 1000000U),
                                      .tv_nsec = (long)(deadline_us % 1000000U) * 1000};

    /* Callers read the clock again, so a time-out and a wake-up are the same to them. */
    if (deadline_us == UINT64_MAX) {
        (void)pthread_cond_wait(condition, lock);
    } else {
        (void)pthread_cond_timedwait(condition, lock, &deadline);
    }
}

void plcbm_private_take(sem_t *semaphore)
{
    while (sem_wait(semaphore) != 0 && errno == EINTR) {
    }
}
