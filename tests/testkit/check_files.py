"""check_files.py WRITE_FILES: what GTKWave's converters and an XML parser read in our files."""

import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree


def changes(dump: str) -> dict[str, list[tuple[int, str]]]:
    """The values of each name in a VCD, with their times."""
    head, body = dump.split("$enddefinitions $end")
    names = {w[3]: w[4] for w in map(str.split, head.splitlines()) if w[:1] == ["$var"]}
    found: dict[str, list[tuple[int, str]]] = {name: [] for name in names.values()}
    now = 0
    for line in body.splitlines():
        if line.startswith("#"):
            now = int(line[1:])
        elif line and not line.startswith("$"):
            value, code = line[1:].split() if line[0] in "br" else (line[0], line[1:])
            found[names[code]].append((now, value))
    return found


def expect(actual: object, expected: object) -> None:
    if actual != expected:
        sys.exit(f"expected {expected}\n     got {actual}")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        vcd, fst, svg = (Path(folder, name) for name in ("a.vcd", "a.fst", "a.svg"))
        subprocess.run([sys.argv[1], vcd, svg], check=True)
        subprocess.run(["vcd2fst", vcd, fst], check=True)
        dump = subprocess.run(["fst2vcd", fst], check=True, capture_output=True, text=True).stdout
        texts = {text.text for text in ElementTree.parse(svg).findall("{*}text")}
    late = 4999995000
    expect(
        changes(dump),
        {
            "a%20%24end%20<b>%20&%20c": [(0, "0"), (1000, "1"), (1001, "0"), (late, "1")],
            "</text>%5D%5D>": [(0, f"{5:032b}"), (late, "1" * 32)],
            "h%C3%B6he": [(0, "0.5"), (1001, "-3")],
        },
    )
    expect({"a $end <b> & c", "</text>]]>", "höhe", "5", "-1", "0.5", "-3"} - texts, set())


main()
