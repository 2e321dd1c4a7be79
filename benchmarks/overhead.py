#!/usr/bin/env python3
"""Shows what `heapproof check` costs beside `clang-19 -fsyntax-only`, program by program."""

import argparse
import re
import shlex
import statistics
from dataclasses import dataclass
from pathlib import Path

from measure import HEAPPROOF, ROOT, run


@dataclass
class Row:
    name: str
    clang_seconds: float
    check_seconds: float
    added_megabytes: float

    @property
    def ratio(self) -> float:
        return self.check_seconds / self.clang_seconds


def compare(heapproof: Path, program: Path, rounds: int) -> Row:
    labels = re.findall(r"^// flags: (.*)$", program.read_text(errors="replace"), re.M)
    flags = shlex.split(" ".join(labels))
    compiler_flags = flags[flags.index("--") + 1:] if "--" in flags else []
    clang = ["clang-19", "-fsyntax-only", program.name, *compiler_flags]
    check = [str(heapproof), "check", program.name, *flags]
    # The output is opened between parsing and analysis, and a folder cannot be written.
    parse_only = [str(heapproof), "check", "-o", ".", program.name, *flags]

    # The two take turns, so that a busy machine slows both. The first round warms the caches.
    pairs = [(run(clang, program.parent, {0}).cost, run(check, program.parent, {0, 1}).cost)
             for _ in range(rounds + 1)][1:]
    parsing = run(parse_only, program.parent, {2}).cost
    return Row(program.name,
               statistics.median(cost.elapsed for cost, _ in pairs),
               statistics.median(cost.elapsed for _, cost in pairs),
               max(cost.megabytes for _, cost in pairs) - parsing.megabytes)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?", default=ROOT / "tests/programs/lists")
    parser.add_argument("--heapproof", type=Path, default=HEAPPROOF)
    parser.add_argument("--rounds", type=int, default=7, help="runs of each command on a program")
    arguments = parser.parse_args()
    programs = sorted(arguments.folder.glob("*.c"))
    if not programs:
        parser.error(f"there is no C file in {arguments.folder}")
    if not arguments.heapproof.is_file():
        parser.error(f"there is no {arguments.heapproof}: build it first")
    if arguments.rounds < 1:
        parser.error("--rounds must be at least 1")

    width = max(len(program.name) for program in programs)
    print(f"{'program':{width}}  clang ms  check ms  ratio  added MB")
    rows = []
    for program in programs:
        row = compare(arguments.heapproof.resolve(), program, arguments.rounds)
        rows.append(row)
        print(f"{row.name:{width}}  {row.clang_seconds * 1000:8.1f}  "
              f"{row.check_seconds * 1000:8.1f}  {row.ratio:5.2f}  {row.added_megabytes:8.1f}")

    slowest = max(rows, key=lambda row: row.ratio)
    largest = max(rows, key=lambda row: row.added_megabytes)
    print(f"\ntime, as a multiple of clang-19 -fsyntax-only, over {len(rows)} programs: median "
          f"{statistics.median(row.ratio for row in rows):.2f}, "
          f"worst {slowest.ratio:.2f} ({slowest.name})")
    print(f"peak memory added to parsing: at most {largest.added_megabytes:.1f} MB "
          f"({largest.name})")


if __name__ == "__main__":
    main()
