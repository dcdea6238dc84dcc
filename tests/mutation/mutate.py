"""Builds each mutant of src/core and runs the core's tests of the default suite against it."""

import os
import re
import shutil
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from core_tests import VECTORS, link_tests
from tools import CORE, parallel, require_published, work_folder

SWAPS = {
    "==": ["!="],
    "!=": ["=="],
    "<": ["<=", ">="],
    "<=": ["<", ">"],
    ">": [">=", "<="],
    ">=": [">", "<"],
    "&&": ["||"],
    "||": ["&&"],
    "+": ["-"],
    "-": ["+"],
    "*": ["/"],
    "/": ["*"],
    "%": ["/"],
    ">>": ["<<"],
    "&": ["|"],
    "|": ["&"],
    "|=": ["&="],
    "&=": ["|="],
    "+=": ["-="],
}
STATES = "DORMANT STARTING EXECUTING ABORTING CLEANING RESETTING DONE ERROR ABORTED CORRUPT".split()
NOT_CODE = re.compile(r'/\*.*?\*/|"[^"\n]*"|^#(?!define)[^\n]*', re.DOTALL | re.MULTILINE)
EQUIVALENT = Path("tests/mutation/equivalent.txt")


@dataclass
class Mutant:
    file: Path
    text: str
    name: str


def changes(code: str) -> Iterator[tuple[int, int, str]]:
    """Where to put what. clang-format gives a binary operator a space on each side."""
    for found in re.finditer(r"(?<=\s)[-+*/%<>=!&|]+(?=\s)", code):
        for other in SWAPS.get(found[0], []):
            yield *found.span(), other
    for found in re.finditer(r"[!~](?=[\w(])", code):
        yield *found.span(), ""
    for found in re.finditer(r"\b(true|false)\b", code):
        yield *found.span(), "false" if found[0] == "true" else "true"
    for found in re.finditer(r"\b(0x[0-9A-F]+|\d+)(?=U?\b)", code):
        yield *found.span(), str(int(found[0], 0) + 1)
    for found in re.finditer(r"\bPLCBM_STATE_(\w+)", code):
        yield *found.span(1), STATES[(STATES.index(found[1]) + 1) % len(STATES)] if found[
            1
        ] in STATES else STATES[0]
    for found in re.finditer(r"\bif \((.*?)\) \{$", code, re.DOTALL | re.MULTILINE):
        yield *found.span(1), "true"
        yield *found.span(1), "false"
    for found in re.finditer(
        r"(?<=[;{}])\s+((?:\(void\))?[\w*]+(?:\(|->|\.|\[| [|&+]?= )[^;{}]*;)$", code, re.MULTILINE
    ):
        yield *found.span(1), ";"


def mutants(file: Path) -> Iterator[Mutant]:
    text = file.read_text()
    code = NOT_CODE.sub(lambda found: re.sub(r"\S", " ", found[0]), text)
    for start, end, other in changes(code):
        before, after = text[:start].rsplit("\n", 1)[-1], text[end:].split("\n", 1)[0]
        place = " ".join(f"{before}[{text[start:end]} => {other}]{after}".split())
        inside = re.search(r"(\w+)\([^;{}]*\)\n\{(?:(?!\n\}).)*\Z", code[:start], re.DOTALL)
        name = f"{file.name}: {inside[1] + ': ' if inside else ''}{place}"
        yield Mutant(file, text[:start] + other + text[end:], name)


def build(folder: Path, mutant: Mutant | None) -> bool:
    shutil.copytree("src/core", folder, dirs_exist_ok=True)
    if mutant is not None:
        (folder / mutant.file.name).write_text(mutant.text)
    (folder / "all.c").write_text("".join(f'#include "{source.name}"\n' for source in CORE))
    flags = ["-std=c99", "-w", "-shared", "-fPIC", "-Iinclude"]
    command = ["gcc", *flags, "-o", folder / "libcore.so", folder / "all.c"]
    return subprocess.run(command, capture_output=True, check=False).returncode == 0


def passes(folder: Path, tests: list[Path]) -> bool:
    environment = {**os.environ, "LD_LIBRARY_PATH": str(folder)}
    try:
        for test in tests:
            subprocess.run(
                [test], cwd=VECTORS, env=environment, capture_output=True, timeout=10, check=True
            )
    except subprocess.SubprocessError:
        return False
    return True


def main() -> None:
    sound = work_folder("mutation", "sound")
    if not build(sound, None):
        sys.exit("The core does not build.")
    tests = link_tests(work_folder("mutation"), "gcc", f"-L{sound}", "-lcore")
    if not passes(sound, tests):
        sys.exit("The tests fail without any mutation.")
    files = [Path("src/core", name) for name in sys.argv[1:]] or sorted(Path("src/core").iterdir())
    every = [mutant for file in files for mutant in mutants(file)]

    def fate(number: int) -> str:
        folder = work_folder("mutation", str(number))
        result = (
            "not C"
            if not build(folder, every[number])
            else "survived"
            if passes(folder, tests)
            else "noticed"
        )
        shutil.rmtree(folder)
        return result

    fates = parallel(fate, range(len(every)))
    survivors = {mutant.name for mutant, result in zip(every, fates) if result == "survived"}
    listed = {
        line
        for line in EQUIVALENT.read_text().splitlines()
        if line.split(":")[0] in {file.name for file in files}
    }
    count = Counter(fates)
    print(
        f"mutation: {count['noticed']} noticed, {count['survived']} survived, {count['not C']} did not compile"
    )
    for name in sorted(survivors ^ listed):
        print("needs a test:" if name in survivors else "no longer survives:", name)
    if survivors != listed:
        sys.exit(1)
    if not sys.argv[1:]:
        require_published(f"{count['noticed']} of {len(every)}")


main()
