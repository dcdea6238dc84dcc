"""Explores every reachable state of both builds, then shows that each rule catches a broken core."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

from tools import parallel, require_published, run, work_folder

VARIANTS = [
    file.stem
    for file in sorted(Path("tests/vectors/paper").glob("*.csv"), key=lambda f: -len(f.stem))
]

# The rule, the variant to explore, and a change to the machine that breaks the rule.
BREAKS = [
    (
        "at most one output is up",
        "etrig",
        "BUSY_PIN, runs_an_action(shown)",
        "BUSY_PIN, shown != PLCBM_STATE_DORMANT",
    ),
    (
        "error_id is not 0 exactly with error",
        "etrig",
        "(shown == PLCBM_STATE_ERROR) ? fb->cause : PLCBM_NO_ERROR",
        "fb->cause",
    ),
    (
        "an outcome shows for at least one call",
        "etrig",
        "return is_hidden(call, ending) ?",
        "return !call->start ?",
    ),
    (
        "an aborted or failed operation never ends in done",
        "etrig_a",
        "fb->flags |= WAS_ABORTED;",
        "",
    ),
    (
        "a time-out never replaces another error",
        "etrig",
        "if (plcbm_result_error(result) != PLCBM_ERROR_TIME_OUT)",
        "if (true)",
    ),
    (
        "a continuous block is never done",
        "lcon_c",
        "return (call->pins->done != NO_PIN) ?",
        "return true ?",
    ),
    (
        "each action runs at most once per call",
        "etrig",
        "next = aborting(&call);",
        "(void)aborting(&call); next = aborting(&call);",
    ),
    (
        "each operation samples once",
        "etrig",
        "notify(call, first, fb->actions->sample_action);",
        "",
    ),
    (
        "each operation finishes cleaning once",
        "etrig",
        "return stop_in(call, PLCBM_STATE_CLEANING);",
        "",
    ),
    (
        "each operation exits once",
        "etrig",
        "notify(call, PLCBM_STATE_CLEANING, fb->actions->exit_action);",
        "",
    ),
    (
        "an operation is reset before the next",
        "etrig",
        "return stop_in(call, PLCBM_STATE_RESETTING);",
        "",
    ),
    (
        "work ends only for a reason",
        "etrig_to",
        "now_us) > timing->time_out_us",
        "now_us) >= timing->time_out_us",
    ),
    (
        "an aborted operation does no more work",
        "etrig_a",
        "if (call->abort) {",
        "if (call->abort && state == call->from) {",
    ),
    (
        "an action yields exactly past a limit",
        "etrig_tl",
        "(elapsed_us > limit_us)",
        "(elapsed_us >= limit_us)",
    ),
    (
        "Dormant is reached within the bound",
        "etrig",
        "RESET_REQUESTED) || !call->start)",
        "RESET_REQUESTED))",
    ),
]


def explorer(name: str, core: Path, level: str) -> Path:
    program = work_folder("proof") / name
    run(
        "gcc",
        level,
        "-Iinclude",
        "-pthread",
        "-o",
        program,
        work_folder("proof") / "explore.o",
        *core.glob("*.c"),
    )
    return program


def explore(level: str) -> None:
    program = explorer(f"explore{level}", Path("src/core"), level)
    counts = parallel(lambda variant: [int(n) for n in run(program, variant).split()], VARIANTS)
    states, transitions = map(sum, zip(*counts))
    print(
        f"states, {level}: {len(VARIANTS)} variants, {states:,} states, {transitions:,} transitions"
    )
    require_published(f"{states:,} states and {transitions:,} transitions")


def counterexample(number: int) -> str:
    rule, variant, sound, broken = BREAKS[number]
    core = work_folder("proof", f"broken-{number}")
    shutil.rmtree(core)
    shutil.copytree("src/core", core)
    files = [file for file in core.iterdir() if sound in file.read_text()]
    if len(files) != 1:
        sys.exit(f"'{sound}' is in {len(files)} files of the core, not in one")
    files[0].write_text(files[0].read_text().replace(sound, broken))
    command = [explorer(f"broken{number}", core, "-O0"), variant, rule]
    said = subprocess.run(command, text=True, capture_output=True, check=False).stdout
    if f"breaks the rule: {rule}\nscan" not in said:
        sys.exit(f"A broken core kept the rule '{rule}': {said}")
    return said


def main() -> None:
    sources = [
        "tests/proof/explore.c",
        "tests/proof/rules.c",
        "tests/support/subject.c",
        *Path("src/testkit").glob("*.c"),
    ]
    run(
        "gcc",
        "-O2",
        "-Iinclude",
        "-Itests/support",
        "-nostdlib",
        "-r",
        "-o",
        work_folder("proof") / "explore.o",
        *sources,
    )
    explore("-O2")
    explore("-Os")
    rules = set(re.findall(r'"([^"]+)"\);', Path("tests/proof/rules.c").read_text()))
    if rules != {rule for rule, *_ in BREAKS}:
        sys.exit(f"Rules and broken copies differ: {rules ^ {rule for rule, *_ in BREAKS}}")
    examples = parallel(counterexample, range(len(BREAKS)))
    print(
        f"states: each of the {len(rules)} rules fails on a core broken for it. One of them:\n\n{examples[4]}"
    )


main()
