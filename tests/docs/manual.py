"""The manual's pages and listings. `manual.py FOLDER` writes the listings there, to be included."""

import re
import sys
from pathlib import Path

PAGES = [Path("README.md"), *sorted(Path("docs").glob("*.md"))]
# A C listing with one of these is a file of its own, under that name.
ALONE = {"<windows.h>": "windows", "FreeRTOS.h": "freertos", "_GNU_SOURCE": "real_time"}


def listings(page: Path, language: str) -> list[str]:
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


def c_files() -> dict[str, str]:
    """A page's other C listings form one file, with the page's name."""
    files: dict[str, str] = {}
    for page in PAGES:
        for listing in listings(page, "c"):
            name = next((name for sign, name in ALONE.items() if sign in listing), page.stem)
            files[name] = files.get(name, "") + listing + "\n"
    return files


def write_listings(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, code in c_files().items():
        (folder / f"{name}_listing.h").write_text(code)


if __name__ == "__main__":
    write_listings(Path(sys.argv[1]))
