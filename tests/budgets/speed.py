"""Instructions on x86-64, counted by callgrind."""

import re
from pathlib import Path

from tools import CORE, run, work_folder

WORKS = ["idle", "busy", "timed", "operation"]
HERE = Path("tests/budgets")


def library(compiler: str, level: str) -> Path:
    core = work_folder("budgets") / f"core-{compiler}{level}.o"
    run(compiler, "-std=c99", level, "-Iinclude", "-nostdlib", "-r", "-o", core, *CORE)
    return core


def totals(name: str, *command: object) -> list[int]:
    counts = work_folder("budgets") / f"{name}.callgrind"
    run("valgrind", "--tool=callgrind", f"--callgrind-out-file={counts}", *command)
    return [int(n) for n in re.findall(r"^totals: (\d+)", counts.read_text(), re.MULTILINE)]


def per_iteration(name: str, compiler: str, *arguments: object) -> list[int]:
    """A figure for each of WORKS. Both counts have the same number of digits to parse."""
    program = work_folder("budgets") / name
    run(compiler, "-O2", "-Iinclude", "-o", program, HERE / "speed.c", *arguments)
    return [
        round(
            (totals(name, program, work, 30000)[0] - totals(name, program, work, 10000)[0]) / 20000
        )
        for work in WORKS
    ]


def worst_call(core: Path) -> int:
    """Over every row of the vectors, with the clock's instructions but not the actions'."""
    program = core.with_suffix(".worst")
    sources = [HERE / "worst.c", "tests/vectors/replay.c", "tests/support/subject.c"]
    run(
        "gcc",
        "-O1",
        "-fno-inline",
        "-Iinclude",
        "-Itests/support",
        "-Itests/vectors",
        "-o",
        program,
        *sources,
        core,
    )
    vectors = sorted(Path("tests/vectors").glob("*/*.csv"))
    actions = "sample start cyclic abort cleanup exit reset".split()
    options = ["--combine-dumps=yes", "--dump-after=subject_call", "--toggle-collect=plcbm_*_call"]
    options += [f"--toggle-collect={action}_action" for action in actions]
    counts = totals(program.name, *options, program, *vectors)
    rows = sum(len(file.read_text().splitlines()) - 1 for file in vectors)
    if sum(count > 0 for count in counts) != rows:
        raise SystemExit(f"callgrind did not count each of the {rows} calls")
    return max(counts)


def nanoseconds(core: Path, counts: list[int]) -> list[str]:
    program = work_folder("budgets") / "many"
    run(
        "gcc",
        "-O2",
        "-Iinclude",
        "-pthread",
        "-o",
        program,
        HERE / "many.c",
        "src/posix/clock.c",
        core,
    )
    return [run(program, count).strip() for count in counts]
