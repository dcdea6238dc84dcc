/* The operator's buttons, beside the cell's own execute and abort. */
#ifndef PANEL_H
#define PANEL_H

#include <stdbool.h>

typedef struct {
    bool hold;        /* No axis moves while it is down. */
    bool retry, skip; /* The answers to a station's lamp. Retry wins. */
} panel;

#endif
