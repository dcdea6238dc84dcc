/* The system calls that the clock, the task and the pool share. Each int is 0 or an errno value. */
#ifndef PLCBM_POSIX_SYSTEM_H
#define PLCBM_POSIX_SYSTEM_H

#include <pthread.h>
#include <semaphore.h>
#include <stdint.h>

uint64_t plcbm_private_monotonic_us(void);

/* A priority-inheriting mutex, and a condition that waits on the monotonic clock. */
int plcbm_private_init_lock(pthread_mutex_t *lock);
int plcbm_private_init_condition(pthread_cond_t *condition);

/* May return early, like any wait on a condition. UINT64_MAX is no deadline. */
void plcbm_private_wait_until(pthread_cond_t *condition, pthread_mutex_t *lock,
                              uint64_t deadline_us);

/* sem_wait(), however often a signal interrupts it. */
void plcbm_private_take(sem_t *semaphore);

#endif
