#!/usr/bin/env python3
"""Checks whole projects, given their compilation databases, and tells why proofs are missing."""

import argparse
import json
import os
import re
import shlex
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from measure import HEAPPROOF, Cost, run
from tools import Source

SETTLED = ("proved", "conditional")
DIAGNOSTIC = re.compile(r"^(.*?):(\d+):\d+: warning: .* \[heapproof-([\w-]+)\]$", re.MULTILINE)


@dataclass
class Results:
    cost: Cost
    report: Any  # without its statistics

    @property
    def defects(self) -> list[Any]:
        return [found for found in self.report["findings"] if found["level"] == "defect"]

    @property
    def relevant(self) -> list[Any]:
        return [function for function in self.report["functions"] if function["dereferences"]]

    def coverage(self) -> str:
        verdicts = Counter(function["verdict"] for function in self.relevant)
        share = sum(verdicts[verdict] for verdict in SETTLED) / max(len(self.relevant), 1)
        return (f"of {len(self.relevant)} functions that dereference or free, {verdicts['proved']} "
                f"proved, {verdicts['conditional']} conditional ({share:.0%})")


def database_at(place: str) -> Path:
    path = Path(place, "compile_commands.json") if Path(place).is_dir() else Path(place)
    if not path.is_file():
        raise argparse.ArgumentTypeError(f"there is no {path}")
    return path.resolve()


def sources(database: Path) -> list[Source]:
    """With the flags that bear on their meaning."""
    found = []
    for entry in json.loads(database.read_text()):
        command = shlex.join(entry.get("arguments") or shlex.split(entry["command"]))
        flags = [word for word in shlex.split(re.sub(r" -([DIU]) ", r" -\1", command))
                 if word.startswith(("-D", "-I", "-U", "-std="))]
        if entry["file"].endswith(".c"):
            found.append(Source(Path(entry["file"]), database.parent / entry["directory"],
                                ("-O2", *flags)))
    return found


def check(heapproof: Path, database: Path, options: list[str]) -> Results:
    done = run([heapproof, "check", "--format=json", *options, "-p", database], database.parent,
               {0, 1})
    report = json.loads(done.output)
    del report["stats"]
    return Results(done.cost, report)


def missed_by_plugin(heapproof: Path, source: Source, diagnostics: str) -> tuple[int, int]:
    """Of the defects that `check` finds in that file alone, how many are missing, and all."""
    done = run([heapproof, "check", source.path, "--", *source.flags, "-Wno-everything"],
               source.folder, {0, 1})
    found = set(DIAGNOSTIC.findall(done.output))
    return len(found - set(DIAGNOSTIC.findall(diagnostics))), len(found)


def show_plugin(heapproof: Path, database: Path, with_recall: bool) -> None:
    plugin = run([heapproof, "plugin-path", "clang-19"], database.parent, {0}).output.strip()
    plain = checked = Cost()
    counts = []
    for source in sources(database):
        command = ["clang-19", *source.flags, "-Wno-error=implicit-function-declaration",
                   "-Wno-error=int-conversion", "-Wno-error=incompatible-function-pointer-types",
                   "-Wno-error=implicit-int", "-c", str(source.path), "-o", os.devnull]
        plain += run(command, source.folder, {0}).cost
        done = run([*command, f"-fplugin={plugin}"], source.folder, {0})
        checked += done.cost
        if with_recall:
            counts.append(missed_by_plugin(heapproof, source, done.errors))
    print(f"  compiling at -O2: {plain.seconds:.2f} s, and with the plugin {checked.seconds:.2f} s "
          f"({checked.seconds / plain.seconds:.2f} times)", flush=True)
    if with_recall:
        print(f"  it misses {sum(missed for missed, _ in counts)} of the "
              f"{sum(found for _, found in counts)} defects that 'check' finds in single files")


def show_build_costs(heapproof: Path, database: Path) -> None:
    show_plugin(heapproof, database, False)
    with tempfile.TemporaryDirectory() as cache:
        first, second = (check(heapproof, database, [f"--cache={cache}"]) for _ in range(2))
    print(f"  with a cache: {first.cost.seconds:.2f} s, and again {second.cost.seconds:.2f} s "
          f"({second.cost.seconds / first.cost.seconds:.3f} of that), "
          f"{'the same' if first.report == second.report else 'ANOTHER'} report", flush=True)


def kind_of(reason: str) -> str:
    """The reason without its place, and without the names that it quotes."""
    return re.sub(r"(?<!\w)'[^']*'", "'...'", re.sub(r"^line \d+( of .*?)?: ", "", reason))


def show_coverage(title: str, results: Results, most_reasons: int) -> None:
    print(f"  {title}, {results.coverage()}")
    reasons = Counter(kind_of(function["reason"]) or function["verdict"]
                      for function in results.relevant if function["verdict"] not in SETTLED)
    for reason, count in reasons.most_common(most_reasons):
        print(f"  {count:6}  {reason}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("databases", type=database_at, nargs="+", metavar="BUILD",
                        help="a compile_commands.json, or its folder")
    parser.add_argument("--heapproof", type=Path, default=HEAPPROOF)
    parser.add_argument("--plugin", action="store_true",
                        help="instead, compare the plugin with 'check' on each file")
    parser.add_argument("--reasons", type=int, default=10, help="how many reasons to list")
    arguments = parser.parse_args()
    heapproof = arguments.heapproof.resolve()
    for database in arguments.databases:
        print(f"{database.parent}: {len(sources(database))} files", flush=True)
        if arguments.plugin:
            show_plugin(heapproof, database, True)
            continue
        results = check(heapproof, database, [])
        print(f"  {results.cost}")
        for found in results.defects:
            print(f"    {found['file']}:{found['line']}: {found['message']} [{found['check']}]")
        show_coverage("with every check", results, arguments.reasons)
        show_coverage("without out-of-bounds",
                      check(heapproof, database, ["--disable=out-of-bounds"]), arguments.reasons)


if __name__ == "__main__":
    main()
