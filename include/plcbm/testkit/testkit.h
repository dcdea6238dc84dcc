/** The whole test kit, and the core that it tests. */
#ifndef PLCBM_TESTKIT_TESTKIT_H
#define PLCBM_TESTKIT_TESTKIT_H

#include <plcbm/plcbm.h>
#include <plcbm/testkit/rig.h>
#include <plcbm/testkit/trace.h>

#endif
