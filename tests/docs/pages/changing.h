/* A block whose code is changed online. */
#ifndef CHANGING_H
#define CHANGING_H

#include <plcbm/plcbm.h>

typedef struct {
    plcbm_etrig base;
    uint32_t versions_run; /* A digit per call. */
    bool has_cleaned;
} changing;

#endif
