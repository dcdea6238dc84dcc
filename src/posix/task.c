/* The threads of a cyclic task. All that they share is under `lock`, which is never held while the
 * user's code runs. */
#include "schedule.h"
#include "system.h"
#include "watchdog.h"

#include <errno.h>
#include <sched.h>

static bool lock(plcbm_task *task)
{
    return task != NULL && task->initialised && pthread_mutex_lock(&task->lock) == 0;
}

static int unlock(plcbm_task *task, int error)
{
    pthread_mutex_unlock(&task->lock);
    return error;
}

static int announce_and_unlock(plcbm_task *task)
{
    pthread_cond_broadcast(&task->changed);
    return unlock(task, 0);
}

static void note_trip(plcbm_task *task, bool trips)
{
    if (trips) {
        task->trips++;
        pthread_cond_broadcast(&task->changed);
    }
}

/* Outlasts a stop, since the last scan can hang too. */
static void *watch(void *argument)
{
    plcbm_task *const task = argument;

    pthread_mutex_lock(&task->lock);
    while (task->scanning || task->trips != 0) {
        const uint64_t now_us = plcbm_private_monotonic_us();
        note_trip(task, watchdog_poll(&task->watchdog, now_us));
        if (task->trips == 0) {
            plcbm_private_wait_until(&task->changed, &task->lock,
                                     watchdog_next_poll_us(&task->watchdog, now_us));
        } else {
            task->trips--;
            pthread_mutex_unlock(&task->lock);
            task->config.on_watchdog(task);
            pthread_mutex_lock(&task->lock);
        }
    }
    pthread_mutex_unlock(&task->lock);
    return NULL;
}

static void scan_once(plcbm_task *task, uint64_t now_us)
{
    schedule_begin_scan(&task->schedule, now_us);
    watchdog_begin_scan(&task->watchdog, now_us);
    pthread_mutex_unlock(&task->lock);
    task->config.scan(task);
    pthread_mutex_lock(&task->lock);
    const uint64_t end_us = plcbm_private_monotonic_us();
    schedule_end_scan(&task->schedule, end_us);
    note_trip(task, watchdog_end_scan(&task->watchdog, end_us));
}

static void scan_until_stopped(plcbm_task *task)
{
    while (!task->stopping) {
        const uint64_t now_us = plcbm_private_monotonic_us();
        if (task->paused) {
            pthread_cond_wait(&task->changed, &task->lock);
        } else if (task->regrid) {
            task->regrid = false;
            task->schedule.due_us = now_us;
        } else if (now_us < task->schedule.due_us) {
            plcbm_private_wait_until(&task->changed, &task->lock, task->schedule.due_us);
        } else {
            scan_once(task, now_us);
        }
    }
}

/* begin_running() and end_running() are called, and return, with the lock held. */

static int begin_running(plcbm_task *task)
{
    const int32_t priority = task->config.priority;
    int error = 0;

    if (task->config.watchdog_us != 0) {
        error = plcbm_private_spawn(&task->watcher,
                                    priority != 0 ? priority + 1 : PRIORITY_INHERITED, watch, task);
        task->has_watcher = error == 0;
    }
    task->running = task->scanning = error == 0;
    task->scanner = pthread_self();
    task->regrid = true;
    return error;
}

static void end_running(plcbm_task *task)
{
    task->scanning = false;
    pthread_cond_broadcast(&task->changed);
    if (task->has_watcher) {
        pthread_mutex_unlock(&task->lock);
        pthread_join(task->watcher, NULL);
        pthread_mutex_lock(&task->lock);
        task->has_watcher = false;
    }
    task->running = false;
    pthread_cond_broadcast(&task->changed);
}

static void *scan_on_own_thread(void *argument)
{
    plcbm_task *const task = argument;

    pthread_mutex_lock(&task->lock);
    scan_until_stopped(task);
    end_running(task);
    pthread_mutex_unlock(&task->lock);
    return NULL;
}

static bool is_sound(const plcbm_task_config *config)
{
    if (config == NULL || config->scan == NULL || config->period_us == 0) {
        return false;
    }
    const bool watched = config->watchdog_us != 0;
    const bool priority_exists =
        config->priority >= sched_get_priority_min(SCHED_FIFO) &&
        config->priority <= sched_get_priority_max(SCHED_FIFO) - (watched ? 1 : 0);
    return (!watched || config->on_watchdog != NULL) && (config->priority == 0 || priority_exists);
}

int plcbm_task_init(plcbm_task *task, const plcbm_task_config *config)
{
    if (task == NULL) {
        return EINVAL;
    }
    *task = (plcbm_task){.initialised = false};
    if (!is_sound(config)) {
        return EINVAL;
    }
    task->config = *config;
    task->schedule.period_us = config->period_us;
    task->watchdog.limit_us = config->watchdog_us;
    task->watchdog.sensitivity = config->watchdog_sensitivity;
    const int error = plcbm_private_monitor_init(&task->lock, &task->changed);
    task->initialised = error == 0;
    return error;
}

int plcbm_task_run(plcbm_task *task)
{
    if (!lock(task)) {
        return EINVAL;
    }
    if (task->running || task->stopping) {
        return unlock(task, task->running ? EBUSY : 0);
    }
    const struct sched_param real_time = {.sched_priority = task->config.priority};
    struct sched_param parameters = {0};
    int policy = SCHED_OTHER;
    if (real_time.sched_priority != 0) {
        int refusal = pthread_getschedparam(pthread_self(), &policy, &parameters);
        if (refusal == 0) {
            refusal = pthread_setschedparam(pthread_self(), SCHED_FIFO, &real_time);
        }
        if (refusal != 0) {
            return unlock(task, refusal);
        }
    }
    const int error = begin_running(task);
    if (error == 0) {
        scan_until_stopped(task);
        end_running(task);
    }
    /* From here on another thread may destroy the task. */
    pthread_mutex_unlock(&task->lock);
    const int restored = real_time.sched_priority != 0
                             ? pthread_setschedparam(pthread_self(), policy, &parameters)
                             : 0;
    return error != 0 ? error : restored;
}

int plcbm_task_start(plcbm_task *task)
{
    if (!lock(task)) {
        return EINVAL;
    }
    if (task->running || task->stopping) {
        return unlock(task, task->running ? EBUSY : 0);
    }
    int error = begin_running(task);
    if (error == 0) {
        error =
            plcbm_private_spawn(&task->scanner, task->config.priority, scan_on_own_thread, task);
        task->owns_scanner = error == 0;
        if (error != 0) {
            end_running(task);
        }
    }
    return unlock(task, error);
}

int plcbm_task_stop(plcbm_task *task)
{
    if (!lock(task)) {
        return EINVAL;
    }
    task->stopping = true;
    return announce_and_unlock(task);
}

static int wait_for_the_end(plcbm_task *task, bool stop)
{
    if (!lock(task)) {
        return EINVAL;
    }
    if ((task->running && pthread_equal(task->scanner, pthread_self())) ||
        (task->has_watcher && pthread_equal(task->watcher, pthread_self()))) {
        return unlock(task, EDEADLK);
    }
    task->stopping = task->stopping || stop;
    pthread_cond_broadcast(&task->changed);
    while (task->running) {
        pthread_cond_wait(&task->changed, &task->lock);
    }
    return unlock(task, 0);
}

int plcbm_task_wait(plcbm_task *task)
{
    return wait_for_the_end(task, false);
}

int plcbm_task_destroy(plcbm_task *task)
{
    const int error = wait_for_the_end(task, true);

    if (error != 0) {
        return error;
    }
    if (task->owns_scanner) {
        pthread_join(task->scanner, NULL);
    }
    task->initialised = false;
    plcbm_private_monitor_destroy(&task->lock, &task->changed);
    return 0;
}

int plcbm_task_disable_scheduling(plcbm_task *task)
{
    if (!lock(task)) {
        return EINVAL;
    }
    task->paused = true;
    return unlock(task, 0);
}

int plcbm_task_enable_scheduling(plcbm_task *task)
{
    if (!lock(task)) {
        return EINVAL;
    }
    task->regrid = task->regrid || task->paused;
    task->paused = false;
    return announce_and_unlock(task);
}

int plcbm_task_disable_watchdog(plcbm_task *task)
{
    if (!lock(task)) {
        return EINVAL;
    }
    note_trip(task, watchdog_disable(&task->watchdog, plcbm_private_monotonic_us()));
    return unlock(task, 0);
}

int plcbm_task_enable_watchdog(plcbm_task *task)
{
    if (!lock(task)) {
        return EINVAL;
    }
    return unlock(task, watchdog_enable(&task->watchdog, plcbm_private_monotonic_us()));
}

int plcbm_task_read_statistics(plcbm_task *task, plcbm_task_statistics *statistics)
{
    if (statistics == NULL || !lock(task)) {
        return EINVAL;
    }
    *statistics = task->schedule.statistics;
    return unlock(task, 0);
}

int plcbm_task_reset_statistics(plcbm_task *task)
{
    if (!lock(task)) {
        return EINVAL;
    }
    schedule_reset_statistics(&task->schedule);
    return unlock(task, 0);
}
