/* A block of any variant with scripted actions and a clock of its own. It is reached through the
 * variant's own init, call and pins, and needs nothing from the host. It must not move. */
#ifndef SUBJECT_H
#define SUBJECT_H

#include <plcbm/plcbm.h>

/* X(TAG, name, init, start pin, kind of abort, of done, of time limit, of time-out) */
#define EACH_VARIANT(X)                                                 \
    X(ETRIG, etrig, UNTIMED, execute, LACKS, HAS, LACKS, LACKS)         \
    X(ETRIG_TL, etrig_tl, TIMED, execute, LACKS, HAS, HAS, LACKS)       \
    X(ETRIG_TO, etrig_to, TIMED, execute, LACKS, HAS, LACKS, HAS)       \
    X(ETRIG_TL_TO, etrig_tl_to, TIMED, execute, LACKS, HAS, HAS, HAS)   \
    X(ETRIG_A, etrig_a, UNTIMED, execute, HAS, HAS, LACKS, LACKS)       \
    X(ETRIG_A_TL, etrig_a_tl, TIMED, execute, HAS, HAS, HAS, LACKS)     \
    X(ETRIG_A_TO, etrig_a_to, TIMED, execute, HAS, HAS, LACKS, HAS)     \
    X(ETRIG_A_TL_TO, etrig_a_tl_to, TIMED, execute, HAS, HAS, HAS, HAS) \
    X(LCON, lcon, UNTIMED, enable, LACKS, HAS, LACKS, LACKS)            \
    X(LCON_TL, lcon_tl, TIMED, enable, LACKS, HAS, HAS, LACKS)          \
    X(LCON_TO, lcon_to, TIMED, enable, LACKS, HAS, LACKS, HAS)          \
    X(LCON_TL_TO, lcon_tl_to, TIMED, enable, LACKS, HAS, HAS, HAS)      \
    X(LCON_C, lcon_c, UNTIMED, enable, LACKS, LACKS, LACKS, LACKS)      \
    X(LCON_TL_C, lcon_tl_c, TIMED, enable, LACKS, LACKS, HAS, LACKS)

#define VARIANT_TAG(tag, ...) tag,
typedef enum {
    EACH_VARIANT(VARIANT_TAG) VARIANTS
} variant;

#define FOR_EACH_VARIANT(v) for (variant v = ETRIG; (v) < VARIANTS; (v)++)

/* The letters of the actions, in the order of plcbm_action. */
#define ALL_ACTIONS "ISCALXR"

#define VARIANT_MEMBER(tag, name, ...) plcbm_##name name;
typedef union {
    plcbm_fb fb;
    EACH_VARIANT(VARIANT_MEMBER)
} any_block;

typedef struct subject subject;
struct subject {
    plcbm_clock clock;
    uint64_t now_us;
    uint32_t clock_reads;

    variant kind;
    size_t size;
    any_block as;
    plcbm_fb *fb;
    plcbm_vtable actions;

    /* The block's pins; null where it lacks one. */
    bool *start, *abort, *busy, *done, *error, *aborted;
    uint32_t *time_limit_us, *time_out_us;
    plcbm_error_id *error_id;

    /* The script. Init makes `on_cyclic` pending, the others complete, and `work` 1. */
    plcbm_result on_start, on_cyclic, on_abort, on_cleanup, on_reset;
    uint32_t work, slice_us;
    void (*inside)(subject *s, char action); /* Optional: runs first in every action. */

    /* What has happened since subject_forget(). */
    char ran[16];
    uint32_t slices;
};

/* `letters` names the actions that the block has. The block's memory is dirty before its init. */
bool subject_init(subject *s, variant kind, const char *letters);

/* The variant's own init and call, with whatever arguments the test wants. */
bool variant_init(variant kind, any_block *block, const plcbm_vtable *actions, plcbm_clock *clock);
void variant_call(variant kind, any_block *block);

/* "etrig_a_to". */
const char *variant_file_name(variant kind);

void subject_forget(subject *s);

/* Forgets, and calls the block. */
void subject_call(subject *s);

/* A pin that is null reads as 0. */
bool level_of(const bool *pin);

#endif
