/* The system calls that the clock, the task and the pool share. Each int is 0 or an errno value. */
#ifndef PLCBM_POSIX_SYSTEM_H
#define PLCBM_POSIX_SYSTEM_H

#include <pthread.h>
#include <stdint.h>

/* For plcbm_private_spawn(): the scheduling of the calling thread, or that of an ordinary one. */
#define PRIORITY_INHERITED 0
#define PRIORITY_ORDINARY (-1)

uint64_t plcbm_private_monotonic_us(void);

/* A priority-inheriting mutex, and a condition that waits on the monotonic clock. */
int plcbm_private_monitor_init(pthread_mutex_t *lock, pthread_cond_t *changed);
void plcbm_private_monitor_destroy(pthread_mutex_t *lock, pthread_cond_t *changed);

/* May return early, like any wait on a condition. */
void plcbm_private_wait_until(pthread_cond_t *changed, pthread_mutex_t *lock, uint64_t deadline_us);

/* The thread blocks every signal but faults. A priority above 0 is one of SCHED_FIFO. */
int plcbm_private_spawn(pthread_t *thread, int32_t priority, void *(*body)(void *), void *argument);

#endif
