#!/usr/bin/env python3
"""Checks whole projects, given their compilation databases, beside `clang-19 --analyze`."""

import argparse
import json
import os
import re
import shlex
import subprocess
import tempfile
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
SETTLED = ("proved", "conditional")


@dataclass
class Cost:
    seconds: float = 0  # of processor time
    megabytes: float = 0  # the peak resident size of any one process

    def __str__(self) -> str:
        return f"{self.seconds:7.2f} s  {self.megabytes:5.0f} MB"


@dataclass
class Results:
    cost: Cost = field(default_factory=Cost)
    functions: list[Any] = field(default_factory=list)
    defects: set[tuple[str, int, str, str]] = field(default_factory=set)


def run(command: list[str], folder: Path, statuses: set[int], cost: Cost) -> tuple[str, str]:
    """Adds to `cost`, and returns standard output and standard error."""
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as errors:
        with subprocess.Popen(command, cwd=folder, stdout=out, stderr=errors) as process:
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        cost.seconds += usage.ru_utime + usage.ru_stime
        cost.megabytes = max(cost.megabytes, usage.ru_maxrss / 1024)
        out.seek(0)
        errors.seek(0)
        texts = out.read().decode(errors="replace"), errors.read().decode(errors="replace")
    if process.returncode not in statuses:
        raise SystemExit(f"{texts[1]}{shlex.join(command)}: exit status {process.returncode}")
    return texts


def c_entries(database: Path) -> list[Any]:
    entries = [entry for entry in json.loads(database.read_text()) if entry["file"].endswith(".c")]
    for entry in entries:
        entry["directory"] = database.parent / entry["directory"]
    return entries


def check(heapproof: Path, database: Path, each_file: bool, options: list[str]) -> Results:
    sources = sorted({str(entry["directory"] / entry["file"]) for entry in c_entries(database)})
    results = Results()
    for operands in [[source] for source in sources] if each_file else [[]]:
        command = [str(heapproof), "check", "--format=json", *options, "-p", str(database)]
        report = json.loads(run(command + operands, database.parent, {0, 1}, results.cost)[0])
        results.functions += report["functions"]
        results.defects |= {(found["file"], found["line"], found["check"], found["message"])
                            for found in report["findings"] if found["level"] == "defect"}
    return results


def show_peer(database: Path) -> None:
    cost = Cost()
    warnings = 0
    for entry in c_entries(database):
        words = entry.get("arguments") or shlex.split(entry["command"])
        command = ["clang-19", "--analyze", *words[1:], "-Wno-everything", "-o", os.devnull]
        warnings += run(command, entry["directory"], {0}, cost)[1].count(": warning: ")
    print(f"  clang-19 --analyze  {cost}  {warnings} warnings")


def kind_of(reason: str) -> str:
    """The reason without its place, and without the names that it quotes."""
    return re.sub(r"(?<!\w)'[^']*'", "'...'", re.sub(r"^line \d+( of .*?)?: ", "", reason))


def show_coverage(title: str, results: Results, most_reasons: int) -> None:
    relevant = [function for function in results.functions if function["dereferences"]]
    verdicts = Counter(function["verdict"] for function in relevant)
    settled = sum(verdicts[verdict] for verdict in SETTLED)
    print(f"  {title}, of {len(relevant)} functions that dereference or free: "
          f"{verdicts['proved']} proved, {verdicts['conditional']} conditional "
          f"({settled / max(len(relevant), 1):.0%})")
    reasons = Counter(kind_of(function["reason"]) or function["verdict"]
                      for function in relevant if function["verdict"] not in SETTLED)
    for reason, count in reasons.most_common(most_reasons):
        print(f"  {count:6}  {reason}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("databases", type=Path, nargs="+", metavar="BUILD",
                        help="a compile_commands.json, or its folder")
    parser.add_argument("--heapproof", type=Path, default=ROOT / "build/bin/heapproof")
    parser.add_argument("--no-peer", action="store_true", help="leave out Clang's analyzer")
    parser.add_argument("--each-file", action="store_true",
                        help="check each file by itself, as the plugin sees it")
    parser.add_argument("--reasons", type=int, default=10, help="how many reasons to list")
    arguments = parser.parse_args()
    databases = [(place / "compile_commands.json" if place.is_dir() else place).resolve()
                 for place in arguments.databases]
    for path in (arguments.heapproof, *databases):
        if not path.is_file():
            parser.error(f"there is no {path}")

    heapproof = arguments.heapproof.resolve()
    for database in databases:
        print(f"{database.parent}: {len(c_entries(database))} files", flush=True)
        results = check(heapproof, database, arguments.each_file, [])
        print(f"  heapproof           {results.cost}  {len(results.defects)} defects "
              f"in {len(results.functions)} functions", flush=True)
        if not arguments.no_peer:
            show_peer(database)
        for file, line, name, message in sorted(results.defects):
            print(f"    {file}:{line}: {message} [{name}]")
        show_coverage("with every check", results, arguments.reasons)
        unbounded = check(heapproof, database, arguments.each_file, ["--disable=out-of-bounds"])
        show_coverage("without out-of-bounds", unbounded, arguments.reasons)


if __name__ == "__main__":
    main()
