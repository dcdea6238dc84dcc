#include <plcbm/posix/posix.h>

static void scan(plcbm_task *task)
{
    plcbm_task_stop(task);
}

int main(void)
{
    const plcbm_task_config config = {.scan = scan, .period_us = 1000};
    plcbm_task task;

    return plcbm_task_init(&task, &config) || plcbm_task_start(&task) || plcbm_task_wait(&task) ||
           plcbm_task_destroy(&task);
}
