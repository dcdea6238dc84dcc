"""cppcheck's MISRA addon over the core, against the deviations that docs/evidence.md records."""

import re
import sys
from pathlib import Path

from tools import run, work_folder


def main() -> None:
    report = work_folder("proof") / "misra.txt"
    run(
        "cppcheck",
        "--quiet",
        "--addon=misra",
        "--enable=style",
        "--std=c99",
        "-Iinclude",
        "-U__cplusplus",
        "--template={id} {file}",
        f"--output-file={report}",
        "src/core",
    )
    found = {
        (rule, Path(file).name)
        for rule, file in re.findall(r"^misra-c2012-(\S+) (\S+)", report.read_text(), re.MULTILINE)
    }
    rows = re.findall(
        r"^\| (\d+\.\d+) \|[^|]*\| ([^|]*) \|", Path("docs/evidence.md").read_text(), re.MULTILINE
    )
    places = {rule: set(re.findall(r"`([^`]+)`", where)) for rule, where in rows}
    unrecorded = {
        (rule, file)
        for rule, file in found
        if rule not in places or (places[rule] and file not in places[rule])
    }
    recorded = {(rule, file) for rule, files in places.items() for file in files}
    stale = (recorded - found) | {
        (rule, "") for rule in places.keys() - {rule for rule, _ in found}
    }
    if unrecorded or stale or not found:
        sys.exit(
            f"MISRA findings without a record: {sorted(unrecorded)}\nRecords without a finding: {sorted(stale)}"
        )
    print(f"misra: {len(places)} rules reported, each with its record")


main()
