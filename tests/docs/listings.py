"""Builds the manual's code against an install.

A page's C listings form one file, which is run if it has a main(). One with <windows.h> stands alone
and is compiled for Windows. Each CMake listing is a whole project, in which main.c is the README's
program and test_valve.c that of docs/testing.md.
"""

import re
import sys
from pathlib import Path

from tools import run, work_folder

INSTALLED = work_folder("docs", "installed")
FLAGS = [
    "-std=c11",
    "-D_POSIX_C_SOURCE=200809L",
    "-Wall",
    "-Wextra",
    "-Werror",
    f"-I{INSTALLED}/include",
]
LIBRARIES = [
    f"-L{INSTALLED}/lib",
    "-lplcbm_testkit",
    "-lplcbm_posix",
    "-lplcbm",
    "-lcmocka",
    "-pthread",
]
PAGES = [Path("README.md"), *sorted(Path("docs").glob("*.md"))]


def listings(page: Path, language: str) -> list[str]:
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


def build_c(page: Path) -> None:
    source = work_folder("docs") / f"{page.stem}.c"
    for listing in listings(page, "c"):
        if "<windows.h>" in listing:
            source.write_text(listing)
            run("x86_64-w64-mingw32-gcc", *FLAGS, "-fsyntax-only", source)
    code = "\n".join(listing for listing in listings(page, "c") if "<windows.h>" not in listing)
    source.write_text(code)
    if "int main(" in code:
        run("cc", *FLAGS, "-o", source.with_suffix(""), source, *LIBRARIES)
        run(source.with_suffix(""))
    elif code:
        run("cc", *FLAGS, "-c", "-o", source.with_suffix(".o"), source)


def build_cmake(name: str, listing: str) -> None:
    folder = work_folder("docs", name)
    (folder / "CMakeLists.txt").write_text(listing)
    (folder / "main.c").write_text((folder.parent / "README.c").read_text())
    (folder / "test_valve.c").write_text((folder.parent / "testing.c").read_text())
    (folder / "plcbm").symlink_to(Path.cwd())
    run(
        "cmake",
        "-S",
        folder,
        "-B",
        folder / "build",
        f"-DCMAKE_PREFIX_PATH={INSTALLED}",
        f"-DFETCHCONTENT_SOURCE_DIR_PLCBM={Path.cwd()}",
    )
    run("cmake", "--build", folder / "build")
    (folder / "plcbm").unlink()


def main() -> None:
    for page in PAGES:
        languages = set(re.findall(r"^```(\w+)", page.read_text(), re.MULTILINE))
        if languages - {"c", "cmake", "sh", "text", "mermaid"}:
            sys.exit(f"{page}: nothing builds {languages}")
        build_c(page)
    for page in PAGES:
        for number, listing in enumerate(listings(page, "cmake")):
            build_cmake(f"{page.stem}-{number}", listing)
    print(
        f"docs: {sum(len(listings(page, 'c') + listings(page, 'cmake')) for page in PAGES)} listings build"
    )


main()
