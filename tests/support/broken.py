"""Copies of the core with one fault put in, to show that a check can fail."""

import re
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from tools import work_folder


@dataclass(frozen=True)
class Fault:
    """`sound` becomes `broken`. White space in `sound` matches any, so that a reformat is harmless."""

    sound: str
    broken: str

    def put_in(self, name: str) -> list[Path]:
        """Gives the sources of the broken copy."""
        core = work_folder("broken", name)
        shutil.rmtree(core)
        shutil.copytree("src/core", core)
        pattern = re.compile(r"\s+".join(map(re.escape, self.sound.split())))
        places = [file for file in core.iterdir() for _ in pattern.finditer(file.read_text())]
        if len(places) != 1:
            sys.exit(f"'{self.sound}' is in {len(places)} places of the core, not in one")
        places[0].write_text(pattern.sub(lambda _: self.broken, places[0].read_text()))
        return sorted(core.glob("*.c"))
