/* A breadth-first search over the states of a subject, which are snapshots of a fixed size. */
#ifndef SEARCH_H
#define SEARCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Every decision of one call, in the order in which the call came to need it. Counting through
 * them like an odometer tries each combination once, and none that the call cannot tell apart. */
typedef struct {
    uint8_t taken[40], options[40];
    uint8_t count;
} choices;

/* The decisions of the call that is being tried. */
extern choices way;

/* Before a call: its first decision comes next. */
void rewind_way(void);

/* A decision: a number below `options`. */
uint8_t choose(uint8_t options);

/* False once every combination has been tried. */
bool next_way(void);

/* Forgets all states. `size` is that of a snapshot, and a multiple of 8. */
void begin_search(size_t size);

/* Notes that `way` leads from state number `parent` to this one. The first state is number 0. */
void remember(const void *snapshot, uint32_t parent);

uint32_t state_count(void);
const void *state_at(uint32_t number);

/* Calls `replay` with `way` set for each call from the first state to `last`, and then for the call
 * that was being tried, if there is one. */
void retrace(uint32_t last, void (*replay)(void));

#endif
