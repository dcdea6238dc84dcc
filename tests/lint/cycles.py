"""No two files need each other, by their includes or by the functions that they call. A source and
its header count as one."""

import re
import sys
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from tools import parallel, run, work_folder

FLAGS = ["-w", "-Iinclude", "-Iexamples/common", "-Itests/support", "-I/usr/include/modbus"]


def cycle_in(folder: Path) -> str:
    needs: dict[str, set[str]] = {}
    defined_in: dict[str, str] = {}
    calls: dict[str, list[str]] = {}
    for file in folder.glob("*.[ch]"):
        needs.setdefault(file.stem, set()).update(re.findall(r'#include "(\w+)\.h"', file.read_text()))
        if file.suffix == ".c" and file.stem != "board":  # That one is for a Cortex-M alone.
            target = work_folder("lint-cycles", folder.name) / f"{file.stem}.o"
            run("gcc", *FLAGS, "-c", "-o", target, file)
            symbols = run("nm", target)
            defined_in |= dict.fromkeys(re.findall(r" [TDRB] (\w+)", symbols), file.stem)
            calls[file.stem] = re.findall(r" U (\w+)", symbols)
    for unit, names in calls.items():
        needs[unit] |= {defined_in[name] for name in names if name in defined_in}
    try:
        TopologicalSorter({unit: others - {unit} for unit, others in needs.items()}).prepare()
    except CycleError as error:
        return f"{folder}: these need each other: {', '.join(error.args[1][1:])}\n"
    return ""


if cycles := "".join(parallel(cycle_in, [*Path("src").iterdir(), *Path("examples").iterdir()])):
    sys.exit(cycles)
