"""Bytes on a Cortex-M4."""

import re
from pathlib import Path

from tools import CORE, run, work_folder

GCC = [
    "arm-none-eabi-gcc",
    "-std=c99",
    "-mcpu=cortex-m4",
    "-mthumb",
    f"-I{Path('include').resolve()}",
]
HEADERS = Path("include/plcbm/etrig.h").read_text() + Path("include/plcbm/lcon.h").read_text()
VARIANTS = re.findall(r"^void plcbm_(\w+)_call", HEADERS, re.MULTILINE)


def flash(folder: Path, variants: list[str]) -> int:
    """Code and constants that these variants' init and call pull in, the C library's included."""
    roots = [
        f"-Wl,--require-defined=plcbm_{v}_{what}" for v in variants for what in ("init", "call")
    ]
    image = folder / "image.elf"
    objects = [folder / f"{source.stem}.o" for source in CORE]
    run(*GCC, "-nostartfiles", "-Wl,--gc-sections,--entry=0", *roots, "-o", image, *objects)
    public = set(re.findall(r" T (plcbm_(?!private_)\w+)", run("arm-none-eabi-nm", image)))
    if len(public) != 2 * len(variants):
        raise SystemExit(f"the image has more than was asked for: {sorted(public)}")
    text, data = run("arm-none-eabi-size", image).splitlines()[1].split()[:2]
    return int(text) + int(data)


def ram(folder: Path, variant: str) -> int:
    source = folder / "instance.c"
    source.write_text(f"#include <plcbm/plcbm.h>\nplcbm_{variant} instance;\n")
    run(*GCC, "-c", source, cwd=folder)
    return int(run("arm-none-eabi-nm", "-S", folder / "instance.o").split()[1], 16)


def stack(folder: Path) -> int:
    """The deepest chain of frames in gcc's call graph, up to where an action or a clock is called."""
    graph = "".join(file.read_text() for file in folder.glob("*.ci"))
    frames = dict(
        re.findall(r'node: \{ title: "([^"]+)" label: "[^"]*?(\d+) bytes \(static\)', graph)
    )
    frames["__indirect_call"] = "0"
    edges = set(re.findall(r'sourcename: "([^"]+)" targetname: "([^"]+)"', graph))

    def depth(function: str) -> int:
        return int(frames[function]) + max((depth(b) for a, b in edges if a == function), default=0)

    return max(depth(f"plcbm_{variant}_call") for variant in VARIANTS)


def sizes(level: str) -> list[int]:
    folder = work_folder("budgets", f"cortex-m4{level}")
    sources = [source.resolve() for source in CORE]
    run(
        *GCC,
        level,
        "-ffunction-sections",
        "-fdata-sections",
        "-fcallgraph-info=su",
        "-c",
        *sources,
        cwd=folder,
    )
    return [
        flash(folder, ["etrig_a"]),
        flash(folder, VARIANTS),
        ram(folder, "etrig"),
        ram(folder, "etrig_a_tl_to"),
        stack(folder),
    ]
