/* The children and outputs that a sequence holds, oldest first: taking, running and stopping them
 * so that no action of a child runs twice in one call of the owner. */
#ifndef PLCBM_CORE_PARTS_H
#define PLCBM_CORE_PARTS_H

#include "progress.h"

INLINE bool is_a_kept_child(const part *p)
{
    return (p->role & (KEPT | BROKEN)) != 0U;
}

/* Clears these marks, and drops the parts that are gone and have none left. Gives the roles that
 * there were. */
uint8_t plcbm_private_tidy(plcbm_sequence *s, uint8_t marks);

/* Null if the sequence has no part for this child or output. */
part *plcbm_private_find_part(plcbm_sequence *s, const void *child_or_output);

/* The newest part, which is GONE until it is taken. It replaces `gone`, unless that is null. Null
 * if there is no room: until the next call if parts that are gone take it, and otherwise with the
 * block failed. */
part *plcbm_private_add_part(plcbm_sequence *s, void *child_or_output, part *gone);

/* Raises the start of a free child. */
void plcbm_private_claim(const plcbm_sequence *s, part *p, uint8_t role);

/* Calls a claimed child, unless this call has, and gives how its operation stands. */
plcbm_result plcbm_private_run_part(const plcbm_sequence *s, part *p);

/* Runs the kept children, and stops those that are leaving, as far as this call still allows. True
 * if none is left leaving. */
bool plcbm_private_tend(plcbm_sequence *s);

/* Makes a child one that is leaving. If it has failed, so has the block, unless the child is the
 * step's and the step has failed. */
void plcbm_private_dismiss(plcbm_sequence *s, part *p);

/* Which of the current step's parts to keep on. */
typedef enum {
    SPARE_NONE,
    SPARE_NAMED,
    SPARE_DONE
} mercy;

/* Lowers the current step's outputs, and begins to stop its children. */
void plcbm_private_let_go(plcbm_sequence *s, mercy spared);

/* Begins to stop the newest kept child. False if there is none. */
bool plcbm_private_release_newest(plcbm_sequence *s);

#endif
