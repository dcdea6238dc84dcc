"""Builds an exploration against the sound core or a broken one."""

import subprocess
from collections.abc import Iterable
from pathlib import Path

from broken import Fault
from tools import CORE, run, work_folder


class Explorer:
    def __init__(self, name: str, sources: Iterable[object]) -> None:
        self.name = name
        self.driver = work_folder("proof") / f"{name}.o"
        flags = ["-O2", "-Iinclude", "-Itests/support", "-nostdlib", "-r"]
        run("gcc", *flags, "-o", self.driver, "tests/proof/search.c", *sources)

    def link(self, label: str, level: str, core: list[Path]) -> Path:
        program = work_folder("proof") / f"{self.name}-{label}"
        run("gcc", level, "-w", "-Iinclude", "-o", program, self.driver, *core)
        return program

    def sound(self) -> Path:
        """At the level that firmware is built with."""
        return self.link("sound", "-Os", CORE)

    def counterexample(self, label: str, fault: Fault, *arguments: str) -> str | None:
        """What the exploration says of a core with this fault; None if it accepts that core."""
        program = self.link(label, "-O0", fault.put_in(f"{self.name}-{label}"))
        done = subprocess.run([program, *arguments], text=True, capture_output=True, check=False)
        return done.stdout if done.returncode == 1 and "breaks the rule" in done.stdout else None


def block_explorer() -> Explorer:
    sources = ["tests/proof/explore.c", "tests/proof/rules.c", "tests/support/subject.c"]
    return Explorer("block", [*sources, *Path("src/testkit").glob("*.c")])
