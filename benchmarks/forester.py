#!/usr/bin/env python3
"""Checks the programs of the Forester benchmark, given the folder that holds them."""

import argparse
from pathlib import Path

import tools
from measure import HEAPPROOF, ROOT

WHERE = "tests/forester/cav13_tests in a checkout of kdudka/predator"
NEVER_FREES = "sll-0-1-slls.c"
FLAGS = (f"-I{ROOT / 'benchmarks/forester'}", "-include", "verifier-builtins.h")
SECONDS = 10


def sources(folder: Path) -> list[tools.Source]:
    paths = sorted(path for path in folder.glob("*.c") if path.name != NEVER_FREES)
    if not paths:
        raise SystemExit(f"there is no C file in {folder}")
    return [tools.Source(path, folder, FLAGS, may_fail=False) for path in paths]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help=WHERE)
    parser.add_argument("--heapproof", type=Path, default=HEAPPROOF)
    arguments = parser.parse_args()
    heapproof = tools.heapproof(arguments.heapproof.resolve())
    answers = []
    for source in sources(arguments.folder.resolve()):
        answers.append(heapproof.check(source, SECONDS))
        print(f"{source.path.name:32} {'proved' if answers[-1].proved else 'NOT PROVED':10} "
              f"{answers[-1].cost}")
    print(f"\n{sum(answer.proved for answer in answers)} of {len(answers)} proved, "
          f"{sum(answer.warnings > 0 for answer in answers)} with a defect; "
          f"slowest {max(answer.cost.seconds for answer in answers):.2f} s")


if __name__ == "__main__":
    main()
