#include "search.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    uint32_t parent;
    choices way;
} link;

choices way;
static uint8_t depth;
static size_t words;
static uint64_t *snapshots;
static link *links;
static uint32_t count, room;
static uint32_t *slots; /* Twice `room` of them, each 0 or a state's number plus 1. */

static void give_up(const char *reason)
{
    puts(reason);
    exit(2);
}

void rewind_way(void)
{
    depth = 0;
}

uint8_t choose(uint8_t options)
{
    if (depth == sizeof way.taken) {
        give_up("too many decisions in a call");
    }
    if (depth == way.count) {
        way.taken[way.count] = 0;
        way.options[way.count++] = options;
    }
    return way.taken[depth++];
}

bool next_way(void)
{
    while (way.count != 0 && ++way.taken[way.count - 1] == way.options[way.count - 1]) {
        way.count--;
    }
    return way.count != 0;
}

static uint32_t *slot_of(const void *snapshot)
{
    uint64_t hash = 0;

    for (size_t i = 0; i < words; i++) {
        uint64_t word = 0;
        memcpy(&word, (const char *)snapshot + i * sizeof word, sizeof word);
        hash = (hash ^ hash >> 29 ^ word) * 0x9E3779B97F4A7C15U;
    }
    uint32_t slot = (uint32_t)(hash >> 32) & (2 * room - 1);
    while (slots[slot] != 0 && memcmp(state_at(slots[slot] - 1), snapshot, words * 8) != 0) {
        slot = (slot + 1) & (2 * room - 1);
    }
    return &slots[slot];
}

static void make_room(uint32_t states)
{
    room = states;
    free(slots);
    slots = calloc(2 * (size_t)room, sizeof *slots);
    uint64_t *const more_snapshots = realloc(snapshots, room * words * sizeof *snapshots);
    link *const more_links = realloc(links, room * sizeof *links);
    if (slots == NULL || more_snapshots == NULL || more_links == NULL) {
        give_up("too many states");
    }
    snapshots = more_snapshots;
    links = more_links;
    for (uint32_t number = 0; number < count; number++) {
        *slot_of(state_at(number)) = number + 1;
    }
}

void begin_search(size_t size)
{
    words = size / sizeof *snapshots;
    count = 0;
    way.count = 0;
    make_room(1024);
}

void remember(const void *snapshot, uint32_t parent)
{
    if (count == room) {
        make_room(2 * room);
    }
    uint32_t *const slot = slot_of(snapshot);
    if (*slot == 0) {
        memcpy(&snapshots[count * words], snapshot, words * sizeof *snapshots);
        links[count] = (link){parent, way};
        *slot = ++count;
    }
}

uint32_t state_count(void)
{
    return count;
}

const void *state_at(uint32_t number)
{
    return &snapshots[number * words];
}

void retrace(uint32_t last, void (*replay)(void))
{
    static choices path[256];
    size_t length = 0;

    if (way.count != 0) {
        path[length++] = way;
    }
    for (; last != 0 && length < sizeof path / sizeof path[0]; last = links[last].parent) {
        path[length++] = links[last].way;
    }
    while (length != 0) {
        way = path[--length];
        replay();
    }
}
