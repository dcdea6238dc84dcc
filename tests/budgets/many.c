/* `many COUNT`: nanoseconds per busy ETrigA in a scan over COUNT of them; the best of 9 rounds. */
#include <plcbm/posix/posix.h>

#include <stdio.h>
#include <stdlib.h>

#define CALLS_PER_ROUND 10000000UL
#define ROUNDS 9

typedef struct {
    plcbm_etrig_a base;
    unsigned long runs;
} block;

static plcbm_result count_run(plcbm_fb *fb)
{
    PLCBM_SELF(fb, block, base)->runs++;
    return plcbm_pending();
}

int main(int argc, char **argv)
{
    static const plcbm_vtable actions = {.cyclic_action = count_run};
    static block blocks[100000];
    const unsigned long count = argc == 2 ? strtoul(argv[1], NULL, 10) : 0;
    uint64_t best_us = UINT64_MAX;
    plcbm_clock clock;

    if (count == 0 || count > sizeof blocks / sizeof blocks[0] ||
        !plcbm_system_clock_init(&clock)) {
        return 2;
    }
    for (unsigned long i = 0; i < count; i++) {
        plcbm_etrig_a_init(&blocks[i].base, &actions);
        blocks[i].base.execute = true;
    }
    for (int round = 0; round < ROUNDS; round++) {
        const uint64_t start_us = plcbm_now_us(&clock);
        for (unsigned long scan = 0; scan < CALLS_PER_ROUND / count; scan++) {
            for (unsigned long i = 0; i < count; i++) {
                plcbm_etrig_a_call(&blocks[i].base);
            }
        }
        const uint64_t took_us = plcbm_now_us(&clock) - start_us;
        best_us = took_us < best_us ? took_us : best_us;
    }
    printf("%.1f\n", (double)best_us * 1000 / CALLS_PER_ROUND);
    return blocks[count - 1].runs == ROUNDS * (CALLS_PER_ROUND / count) ? 0 : 1;
}
