#!/usr/bin/env python3
"""Shows how time and memory grow with the size of a generated project, and what jobs and the
cache save. Its files are modules of list and tree code, each with names of its own."""

import argparse
import json
import random
import tempfile
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median
from typing import Any

from measure import HEAPPROOF, ROOT, Cost, run

TEMPLATE = (ROOT / "benchmarks/growth/module.c.in").read_text()
MODULES_IN_A_FILE = 4
FILES_IN_A_PROGRAM = 3
COMMON = "#include <stdlib.h>\nvoid *take(size_t size) {\n    void *block = malloc(size);\n" \
    "    if (!block)\n        abort();\n    return block;\n}\n"
PRELUDE = "#include <stdlib.h>\nint __VERIFIER_nondet_int(void);\nvoid *take(size_t size);\n"


@dataclass
class Project:
    folder: Path
    lines: int
    verdicts: Counter[str] = field(default_factory=Counter)
    alone: list[Cost] = field(default_factory=list)  # by round, with one job
    shared: list[Cost] = field(default_factory=list)  # and with several


def module(number: int) -> str:
    """Its records have a size of their own, so that few modules are alike."""
    padding = random.Random(number).randint(1, 99)
    return TEMPLATE.replace("@", str(number)).replace("PAD", str(padding))


def write_project(folder: Path, lines: int, linked: bool) -> int:
    """Programs of a few files, which all use one more. If `linked`, a single library instead."""
    files = {"common.c": COMMON}
    written = number = 0
    while written < lines:
        first = number
        for _ in range(FILES_IN_A_PROGRAM):
            numbers = range(number, number + MODULES_IN_A_FILE)
            files[f"part{number}.c"] = PRELUDE + "".join(map(module, numbers))
            written += files[f"part{number}.c"].count("\n")
            number += MODULES_IN_A_FILE
        if not linked:
            files[f"main{first}.c"] = (
                "".join(f"void work{n}(void);\n" for n in range(first, number))
                + "int main(void) {\n" + "".join(f"    work{n}();\n" for n in range(first, number))
                + "    return 0;\n}\n")
    for name, text in files.items():
        (folder / name).write_text(text)
    (folder / "compile_commands.json").write_text(json.dumps(
        [{"directory": str(folder), "file": name, "arguments": ["cc", "-c", name]}
         for name in files]))
    return sum(text.count("\n") for text in files.values())


def check(heapproof: Path, folder: Path, *options: str) -> tuple[Cost, Any]:
    done = run([heapproof, "check", "--format=json", "-p", ".", *options], folder, {0, 1})
    return done.cost, json.loads(done.output)


def measure(heapproof: Path, project: Project, jobs: int) -> None:
    cost, report = check(heapproof, project.folder)
    project.alone.append(cost)
    project.verdicts = Counter(function["verdict"] for function in report["functions"])
    del report  # a child's peak size starts at ours
    if jobs > 1:
        project.shared.append(check(heapproof, project.folder, f"--jobs={jobs}")[0])


def typical(costs: list[Cost]) -> Cost:
    return Cost(median(cost.seconds for cost in costs), median(cost.elapsed for cost in costs),
                max(cost.megabytes for cost in costs))


def show(project: Project, last: Project | None, jobs: int) -> None:
    cost = typical(project.alone)
    growth = f", {cost.seconds / typical(last.alone).seconds:.1f} times the last" if last else ""
    print(f"{project.lines} lines: {cost}{growth}; {dict(project.verdicts)}", flush=True)
    if project.shared:
        shared = typical(project.shared)
        print(f"  {jobs} jobs: {cost.elapsed / shared.elapsed:.2f} times as fast, "
              f"{shared.megabytes:.0f} MB in the largest process", flush=True)


def show_cache(heapproof: Path, folder: Path) -> None:
    (first, before), (second, again) = (check(heapproof, folder, "--cache=cache") for _ in range(2))
    edited = folder / "part0.c"
    edited.write_text(edited.read_text().replace("int length = 0;", "\nint length = 1;", 1))
    third, after = check(heapproof, folder, "--cache=cache")
    same = all(before[key] == again[key] for key in before if key != "stats")
    print(f"  with a cache: {first.seconds:.2f} s; again {second.seconds / first.seconds:.3f} of "
          f"that, {'the same' if same else 'ANOTHER'} report; after an edit "
          f"{third.seconds / first.seconds:.3f}, and {after['stats']['analysed']} of "
          f"{before['stats']['analysed']} entries are analysed", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", type=int, nargs="*", default=[10_000, 100_000, 1_000_000],
                        metavar="LINES")
    parser.add_argument("--heapproof", type=Path, default=HEAPPROOF)
    parser.add_argument("--linked", action="store_true", help="make all the files one library")
    parser.add_argument("--jobs", type=int, default=2, help="to compare with one; 1 for none")
    parser.add_argument("--cache", action="store_true", help="measure the cache too")
    parser.add_argument("--rounds", type=int, default=3, help="to take the median of")
    arguments = parser.parse_args()
    heapproof = arguments.heapproof.resolve()
    with tempfile.TemporaryDirectory() as name:
        projects = []
        for size in arguments.sizes:
            folder = Path(tempfile.mkdtemp(dir=name))
            projects.append(Project(folder, write_project(folder, size, arguments.linked)))
        # The sizes take turns, so that a slow spell of the machine falls on them all.
        for _ in range(arguments.rounds):
            for project in projects:
                measure(heapproof, project, arguments.jobs)
        for last, project in zip([None, *projects], projects):
            show(project, last, arguments.jobs)
            if arguments.cache:
                show_cache(heapproof, project.folder)


if __name__ == "__main__":
    main()
