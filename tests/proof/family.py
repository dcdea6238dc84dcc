"""Explores every reachable state of a family of blocks, then shows that broken cores are rejected."""

from broken import Fault
from explorer import Break, Explorer

OWNERS = ["etrig_a_to", "lcon_to", "etrig", "lcon_c"]

# fmt: off
BREAKS: list[Break] = [
    # Cleaning does not wait for the children; kept ones are never stopped; a failed reset is given up.
    ("a block that is not busy has no child at work", "etrig",
     Fault("while (s->has_cleaned && plcbm_private_tend(s))", "while (s->has_cleaned && (plcbm_private_tend(s), true))")),
    ("a block that is not busy has no child at work", "etrig", Fault("if (!plcbm_private_release_newest(s))", "if (true)")),
    ("a block that is not busy has no child at work", "etrig",
     Fault("p->role = LEAVING; child->late_error = token_of(s);", "")),
    ("a block that is not busy has no output up", "etrig", Fault("*p->is.output = false;", "")),
    # A child is stopped, or begun again, in a call that has run it; a nested one is not told so.
    ("no action runs twice in a call", "etrig", Fault("if (must_wait_to_stop(p))", "if (false)")),
    ("no action runs twice in a call", "etrig", Fault("((p->marks & CALLED) == 0U) &&", "")),
    ("no action runs twice in a call", "etrig", Fault("&& !s->is_same_call", "")),
    # A hold, an abort and a step that drops a child leave it frozen.
    ("no child at work is left uncalled", "etrig", Fault("plcbm_private_leave_step(s, HELD);", "")),
    ("no child at work is left uncalled", "etrig", Fault("plcbm_private_let_go(s, SPARE_NAMED);", "")),
    ("nothing of one step is left when the next begins", "etrig_a_to", Fault("&s->ended_at); rewind_steps(s);", "&s->ended_at); s->place = 0; s->stage = ENDED;")),
    ("nothing of one step is left when the next begins", "etrig", Fault("} else if (!settled &&", "} else if (false &&")),
    ("a stop ends if the actions do", "etrig", Fault("is_new ? (CALLED | WAS_RESET) : 0U", "0U")),
]
# fmt: on

explorer = Explorer("family", ["tests/proof/family.c", "tests/support/subject.c"])
explorer.explore(OWNERS)
explorer.show_that_it_can_fail("tests/proof/family.c", BREAKS)
