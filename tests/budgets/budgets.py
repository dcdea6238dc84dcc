"""Prints the figures, and fails if one is over its budget or differs from docs/performance.md."""

import platform
import re
import sys
from pathlib import Path

import size
import speed
from tools import parallel, run

SPEED = [
    ("ETrigA, idle call", 12),
    ("ETrigA, busy call", 36),
    ("ETrigATo, busy call with a time-out", 55),
    ("ETrigA, whole operation and reset (two calls)", 150),
]
SIZE = [
    ("flash, ETrigA alone", 1280),
    ("flash, all fourteen", 3072),
    ("RAM, an ETrig", 24),
    ("RAM, an ETrigATlTo", 72),
    ("stack of a call, actions aside", 96),
]
PAGE = Path("docs/performance.md")
MARK = "<!-- figures -->\n"


def table(headings: list[str], rows: list[list[object]]) -> str:
    lines = [headings, ["---"] + ["--:"] * (len(headings) - 1), *rows]
    return "".join("| " + " | ".join(map(str, line)) + " |\n" for line in lines)


def publish(page: Path, figures: str) -> None:
    before, published, after = page.read_text().split(MARK)
    if sys.argv[1:] == ["--write"]:
        page.write_text(MARK.join([before, f"\n{figures}\n", after]))
    elif published.strip() != figures.strip():
        sys.exit(f"{page} is stale: run tests/run budgets --write")


def main() -> None:
    if platform.machine() != "x86_64":
        sys.exit("The speed budgets are for x86-64.")
    fast, small, clang = parallel(
        lambda b: speed.library(*b), [("gcc", "-O2"), ("gcc", "-Os"), ("clang", "-O2")]
    )
    own, hand, *others = parallel(
        lambda build: speed.per_iteration(*build),
        [
            ("fast", "gcc", fast),
            ("hand", "gcc", "-DBASELINE", speed.HERE / "baseline.c"),
            ("clang", "clang", clang),
            ("small", "gcc", small),
            ("generic", "gcc", "-DGENERIC", fast),
        ],
    )
    worst = parallel(speed.worst_call, [fast, clang, small])
    for_size, for_speed = parallel(size.sizes, ["-Os", "-O2"])

    versions = [
        f"{c} {run(c, '-dumpversion' if c == 'clang' else '-dumpfullversion').strip()}"
        for c in ("gcc", "clang", size.GCC[0])
    ]
    tools = f"Measured with {', '.join(versions)}.\n"
    speed_rows: list[list[object]] = [
        [name, budget, own[i], hand[i], f"{own[i] / hand[i]:.2f}", *(other[i] for other in others)]
        for i, (name, budget) in enumerate(SPEED)
    ]
    speed_rows.append(
        ["worst call in the vectors, actions aside", "", worst[0], "", "", *worst[1:], ""]
    )
    figures = "\n".join(
        [
            table(
                [
                    "instructions, x86-64",
                    "budget",
                    "gcc -O2",
                    "hand-written",
                    "ratio",
                    "clang -O2",
                    "gcc -Os",
                    "`plcbm_call`, gcc -O2",
                ],
                speed_rows,
            ),
            table(
                ["bytes, Cortex-M4", "budget", "-Os", "-O2"],
                [[*row, a, b] for row, a, b in zip(SIZE, for_size, for_speed)],
            ),
            tools,
        ]
    )
    print(figures)
    counts = [1000, 10000, 100000]
    print(
        table(
            ["busy ETrigA blocks in a scan", *(f"{c:,}" for c in counts)],
            [["ns per block", *speed.nanoseconds(fast, counts)]],
        )
    )

    over = [
        f"{name}: {n} is over {budget}"
        for (name, budget), n in zip(SPEED + SIZE, own + for_size)
        if n > budget
    ]
    if over:
        sys.exit("\n".join(over))
    headline = table(
        [
            "build",
            "idle call",
            "busy call",
            "whole operation",
            "flash, ETrigA",
            "flash, all fourteen",
        ],
        [
            ["for speed, -O2", own[0], own[1], own[3], *for_speed[:2]],
            ["for size, -Os", others[1][0], others[1][1], others[1][3], *for_size[:2]],
            ["our hand-written switch, -O2", hand[0], hand[1], hand[3], "", ""],
        ],
    )
    published_with = re.search(r"^Measured with .*\n", PAGE.read_text(), re.MULTILINE)
    if sys.argv[1:] != ["--write"] and published_with and published_with[0] != tools:
        print(f"{PAGE} is for other compilers, so only the budgets were checked.")
    else:
        publish(PAGE, figures)
        publish(Path("README.md"), headline)
    print("budgets: all met")


main()
