"""check_files.py WRITE_FILES: what GTKWave's converters, sigrok and an XML parser read in our files."""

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
            value, code = line[1:].split() if line[0] in "brs" else (line[0], line[1:])
            found[names[code]].append((now, value))
    return found


def expect(actual: object, expected: object) -> None:
    if actual != expected:
        sys.exit(f"expected {expected}\n     got {actual}")


def output_of(*command: object) -> str:
    return subprocess.run(list(map(str, command)), check=True, capture_output=True, text=True).stdout


def through_gtkwave(vcd: Path) -> str:
    output_of("vcd2fst", vcd, vcd.with_suffix(".fst"))
    return output_of("fst2vcd", vcd.with_suffix(".fst"))


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        vcd, svg, steps, bits = (Path(folder, name) for name in ("a.vcd", "a.svg", "b.vcd", "c.vcd"))
        output_of(sys.argv[1], vcd, svg, steps, bits)
        dump = through_gtkwave(vcd)
        texts = {text.text for text in ElementTree.parse(svg).findall("{*}text")}
        step_changes = changes(through_gtkwave(steps))["step"]
        samples = output_of("sigrok-cli", "-I", "vcd", "-i", bits, "-O", "bits")
    expect(step_changes, [(0, "-"), (10000, "fill%20up"), (20000, "drain"), (30000, "-")])
    channels = dict(line.split(":", 1) for line in samples.splitlines() if ":" in line)
    wanted = {
        "busy": "0110",
        "state=done": "0001",
        "step=fill%20up": "0100",
        "step=drain": "0010",
        "count.0": "0101",
        "count.1": "0011",
    }
    expect({name: channels[name].strip() for name in wanted}, wanted)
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
