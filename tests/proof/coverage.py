"""What the core's unit tests alone cover: lines and branches by gcov, MC/DC by clang."""

import json
import os
import shutil
import sys
from pathlib import Path

from core_tests import VECTORS, link_tests
from tools import CORE, parallel, run, work_folder


def run_tests(name: str, compiler: str, *flags: str) -> Path:
    """Unoptimised and in one unit, so that each function of a header is counted once."""
    shutil.rmtree(work_folder("proof", name))
    folder = work_folder("proof", name)
    (folder / "core.c").write_text("".join(f'#include "{source.resolve()}"\n' for source in CORE))
    run(
        compiler,
        "-O0",
        "-Iinclude",
        *flags,
        "-c",
        "-o",
        folder / "core.o",
        folder / "core.c",
    )
    os.environ["LLVM_PROFILE_FILE"] = str(folder / "%p.profraw")
    parallel(
        lambda test: run(test, cwd=VECTORS), link_tests(folder, compiler, *flags, folder / "core.o")
    )
    return folder


def main() -> None:
    folder = run_tests("gcov", "gcc", "--coverage")
    gcovr = ["gcovr", "--root", ".", "--filter", "src/core/", folder]
    summary = json.loads(run(*gcovr, "--json-summary"))
    counts = {
        kind: (summary[f"{kind}_covered"], summary[f"{kind}_total"]) for kind in ("line", "branch")
    }
    if any(covered != total or total == 0 for covered, total in counts.values()):
        sys.exit(run(*gcovr) + run(*gcovr, "--branches"))
    print(f"coverage: all {counts['line'][1]} lines and {counts['branch'][1]} branches")

    folder = run_tests(
        "mcdc", "clang-19", "-fprofile-instr-generate", "-fcoverage-mapping", "-fcoverage-mcdc"
    )
    run("llvm-profdata-19", "merge", "-o", folder / "all.profdata", *folder.glob("*.profraw"))
    arguments = [folder / "test_vectors", f"-instr-profile={folder}/all.profdata", "src/core"]
    mcdc = json.loads(run("llvm-cov-19", "export", "-summary-only", *arguments))["data"][0][
        "totals"
    ]["mcdc"]
    if mcdc["covered"] != mcdc["count"] or mcdc["count"] == 0:
        sys.exit(run("llvm-cov-19", "show", "-show-mcdc", *arguments) + f"MC/DC: {mcdc}")
    print(f"coverage: MC/DC for all {mcdc['count']} conditions")


main()
