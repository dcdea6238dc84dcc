#include "system.h"

#include <sched.h>
#include <signal.h>
#include <time.h>

static int init_lock(pthread_mutex_t *lock)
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

static int init_condition(pthread_cond_t *changed)
{
    pthread_condattr_t attributes;
    int error = pthread_condattr_init(&attributes);

    if (error != 0) {
        return error;
    }
    error = pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    if (error == 0) {
        error = pthread_cond_init(changed, &attributes);
    }
    pthread_condattr_destroy(&attributes);
    return error;
}

int plcbm_private_monitor_init(pthread_mutex_t *lock, pthread_cond_t *changed)
{
    int error = init_lock(lock);

    if (error == 0) {
        error = init_condition(changed);
        if (error != 0) {
            pthread_mutex_destroy(lock);
        }
    }
    return error;
}

void plcbm_private_monitor_destroy(pthread_mutex_t *lock, pthread_cond_t *changed)
{
    pthread_cond_destroy(changed);
    pthread_mutex_destroy(lock);
}

void plcbm_private_wait_until(pthread_cond_t *changed, pthread_mutex_t *lock, uint64_t deadline_us)
{
    const struct timespec deadline = {.tv_sec = (time_t)(deadline_us / 1000000U),
                                      .tv_nsec = (long)(deadline_us % 1000000U) * 1000};

    /* Callers read the clock again, so a time-out and a wake-up are the same to them. */
    (void)pthread_cond_timedwait(changed, lock, &deadline);
}

static int set_priority(pthread_attr_t *attributes, int32_t priority)
{
    const struct sched_param parameters = {.sched_priority = priority > 0 ? priority : 0};
    int error = pthread_attr_setinheritsched(attributes, PTHREAD_EXPLICIT_SCHED);

    if (error == 0) {
        error = pthread_attr_setschedpolicy(attributes, priority > 0 ? SCHED_FIFO : SCHED_OTHER);
    }
    return error != 0 ? error : pthread_attr_setschedparam(attributes, &parameters);
}

int plcbm_private_spawn(pthread_t *thread, int32_t priority, void *(*body)(void *), void *argument)
{
    pthread_attr_t attributes;
    int error = pthread_attr_init(&attributes);

    if (error != 0) {
        return error;
    }
    if (priority != PRIORITY_INHERITED) {
        error = set_priority(&attributes, priority);
    }
    if (error == 0) {
        /* Inherited, so no signal can reach the thread before it could block them itself. Faults
         * stay open: a handler for them is how a controller makes its outputs safe. */
        sigset_t blocked;
        sigset_t before;
        sigfillset(&blocked);
        sigdelset(&blocked, SIGSEGV);
        sigdelset(&blocked, SIGBUS);
        sigdelset(&blocked, SIGFPE);
        sigdelset(&blocked, SIGILL);
        pthread_sigmask(SIG_SETMASK, &blocked, &before);
        error = pthread_create(thread, &attributes, body, argument);
        pthread_sigmask(SIG_SETMASK, &before, NULL);
    }
    pthread_attr_destroy(&attributes);
    return error;
}
