#!/usr/bin/env python3
"""Runs `heapproof check` on labelled C programs, and lists those that it gets wrong."""

import argparse
import json
import math
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import costs
import judge
import labels

TESTS = Path(__file__).resolve().parent.parent
PATIENCE_SECONDS = 300


def try_program(heapproof: Path, program: Path, ledger: costs.Ledger) -> list[str]:
    try:
        expected = labels.read(program.read_text(encoding="utf-8", errors="replace"))
        done = subprocess.run(
            [str(heapproof), "check", "--format=json", program.name, *expected.flags],
            cwd=program.parent, capture_output=True, encoding="utf-8", errors="replace",
            timeout=PATIENCE_SECONDS,
        )
        if done.returncode not in (0, 1) or done.stderr:
            return [f"exit status {done.returncode}: {done.stderr.strip()}"]
        report = json.loads(done.stdout)
    except (OSError, ValueError, subprocess.TimeoutExpired) as error:
        return [str(error)]
    return [*judge.complaints(expected, judge.Outcome(program.name, report, done.returncode)),
            *ledger.complaints(program, report["stats"])]


def programs_in(path: Path) -> list[Path]:
    """The file itself, a topic's programs, or those of all the topics in a folder."""
    if not path.is_dir():
        return [path]
    return sorted(path.glob("*.c")) or sorted(path.glob("*/*.c"))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--heapproof", type=Path, default=TESTS.parent / "build/bin/heapproof")
    parser.add_argument("paths", type=Path, nargs="*", default=[TESTS / "programs"],
                        help="programs, or folders of them")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="programs at a time")
    parser.add_argument("--record", action="store_true",
                        help="write their counts of steps and structures to costs.tsv")
    parser.add_argument("--most-steps", type=float, default=math.inf, metavar="N",
                        help="leave out programs with more recorded steps, but never the cheapest")
    arguments = parser.parse_args()
    programs = [program for path in arguments.paths for program in programs_in(path)]
    if not programs:
        parser.error("no programs found")

    heapproof = arguments.heapproof.resolve()
    ledger = costs.Ledger(TESTS / "programs/costs.tsv", arguments.record)
    most_steps = max(arguments.most_steps, min(map(ledger.steps, programs)))
    programs = [program for program in programs if ledger.steps(program) <= most_steps]
    with ThreadPoolExecutor(arguments.jobs) as pool:
        results = list(pool.map(lambda program: try_program(heapproof, program, ledger), programs))
    if arguments.record:
        ledger.save()
    for program, complaints in zip(programs, results):
        for complaint in complaints:
            print(f"{os.path.relpath(program)}: {complaint}")
    failed = sum(bool(complaints) for complaints in results)
    print(f"{len(programs) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
