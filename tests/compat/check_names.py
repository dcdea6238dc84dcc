"""Every public name is in a compatibility program, and no released program has changed."""

import hashlib
import re
import sys
from pathlib import Path

HERE = Path(__file__).parent
ROOT = HERE.parent.parent


def main() -> None:
    files = [*(ROOT / "include").rglob("*.h*"), ROOT / "src/arduino/plcbm.h"]
    headers = "".join(file.read_text() for file in files)
    code = re.sub(r"/\*.*?\*/", "", headers, flags=re.DOTALL)
    public = set(re.findall(r"\b(?:plcbm|PLCBM)_(?!private_|PRIVATE_)\w+(?<!_H)(?<!_HPP)(?<!_)\b", code))
    used = set(re.findall(r"\w+", "".join(file.read_text() for file in HERE.glob("*.c*"))))
    if not public or public - used:
        sys.exit(f"No compatibility program uses {sorted(public - used)}")
    for digest, name in map(str.split, (HERE / "released.sha256").read_text().splitlines()):
        if hashlib.sha256((HERE / name).read_text().encode()).hexdigest() != digest:
            sys.exit(f"{name} is released, and must not change. Add a new file.")


main()
