"""What the suites in Python share. They run from the top of the project."""

import os
import subprocess
import sys
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")
U = TypeVar("U")

CORE = sorted(Path("src/core").glob("*.c"))


def run(*command: object, cwd: Path | None = None) -> str:
    """Gives a command's output, or ends the suite with it."""
    words = [str(word) for word in command]
    done = subprocess.run(words, cwd=cwd, text=True, capture_output=True, check=False)
    if done.returncode != 0:
        sys.exit(f"{' '.join(words)}\n{done.stdout}{done.stderr}failed with {done.returncode}")
    return done.stdout


def parallel(function: Callable[[T], U], items: Iterable[T]) -> list[U]:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(function, items))


def require_published(figure: str) -> None:
    if figure not in " ".join(Path("docs/evidence.md").read_text().split()):
        sys.exit(f"docs/evidence.md should say: {figure}")


def work_folder(*names: str) -> Path:
    folder = Path(".build", *names).resolve()
    folder.mkdir(parents=True, exist_ok=True)
    return folder
