"""Prints the figures, and fails if one is over its budget or differs from docs/performance.md."""

import platform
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


def main() -> None:
    if platform.machine() != "x86_64":
        sys.exit("The speed budgets are for x86-64.")
    fast, small, clang = parallel(lambda b: speed.library(*b), [("gcc", "-O2"), ("gcc", "-Os"), ("clang", "-O2")])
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

    versions = [f"{c} {run(c, '-dumpversion' if c == 'clang' else '-dumpfullversion').strip()}" for c in ("gcc", "clang", size.GCC[0])]
    tools = f"Measured with {', '.join(versions)}.\n"
    speed_rows: list[list[object]] = [
        [name, budget, own[i], hand[i], f"{own[i] / hand[i]:.2f}", *(other[i] for other in others)]
        for i, (name, budget) in enumerate(SPEED)
    ]
    speed_rows.append(["worst call in the vectors, actions aside", "", worst[0], "", "", *worst[1:], ""])
    figures = "\n".join(
        [
            table(["instructions, x86-64", "budget", "gcc -O2", "hand-written", "ratio", "clang -O2", "gcc -Os", "`plcbm_call`, gcc -O2"], speed_rows),
            table(["bytes, Cortex-M4", "budget", "-Os", "-O2"], [[*row, a, b] for row, a, b in zip(SIZE, for_size, for_speed)]),
            tools,
        ]
    )
    print(figures)
    counts = [1000, 10000, 100000]
    print(table(["busy ETrigA blocks in a scan", *(f"{c:,}" for c in counts)], [["ns per block", *speed.nanoseconds(fast, counts)]]))

    over = [f"{name}: {n} is over {budget}" for (name, budget), n in zip(SPEED + SIZE, own + for_size) if n > budget]
    if over:
        sys.exit("\n".join(over))
    before, published, after = PAGE.read_text().split(MARK)
    if sys.argv[1:] == ["--write"]:
        PAGE.write_text(MARK.join([before, figures, after]))
    elif tools not in published:
        print(f"{PAGE} is for other compilers, so only the budgets were checked.")
    elif published != figures:
        sys.exit(f"{PAGE} is stale: run tests/run budgets --write")
    print("budgets: all met")


main()
