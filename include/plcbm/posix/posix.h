/** The whole POSIX library, and the core that it serves. */
#ifndef PLCBM_POSIX_POSIX_H
#define PLCBM_POSIX_POSIX_H

#include <plcbm/plcbm.h>
#include <plcbm/posix/clock.h>
#include <plcbm/posix/job.h>
#include <plcbm/posix/mailbox.h>
#include <plcbm/posix/task.h>

#endif
