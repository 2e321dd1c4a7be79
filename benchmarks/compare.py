#!/usr/bin/env python3
"""Runs heapproof beside its peers: on our labelled programs, and on what else it is given."""

import argparse
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import chart
import forester
import projects
import tools
from measure import HEAPPROOF, ROOT, Cost
from tools import Answer, Source, Tool

# Their programs are about pointers, not about features that only heapproof has.
FOLDERS = ("arrays", "calls", "cycles", "lists", "macros", "numbers", "shapes", "trees")
OTHER_CHECKS = {"assertion", "endless-loop", "resource-leak", "use-after-close"}
NEVER_FAILS = "--malloc-never-fails"
SECONDS_FOR_A_FILE = 120


@dataclass(frozen=True)
class Case:
    source: Source
    faulty: bool


@dataclass(frozen=True)
class Score:
    proved: int
    found: int
    false_alarms: int
    cost: Cost


def labelled_cases() -> list[Case]:
    """The whole programs that are labelled as safe, or with a fault that all the tools look for."""
    cases = []
    programs = ROOT / "tests/programs"
    for path in sorted(path for name in FOLDERS for path in programs.glob(f"{name}/*.c")):
        text = path.read_text()
        flags = set(re.findall(r"^// flags: (.*)$", text, re.MULTILINE))
        checks = set(re.findall(r"// defect: ([\w-]+)", text))
        if ("main(" in text and flags <= {NEVER_FAILS} and not checks & OTHER_CHECKS
                and "heapproof.h" not in text and (checks or "// expect: proved" in text)):
            cases.append(Case(Source(path, path.parent, may_fail=not flags), bool(checks)))
    return cases


def score_of(cases: list[Case], answers: list[Answer]) -> Score:
    safe = [answer for case, answer in zip(cases, answers) if not case.faulty]
    faulty = [answer for case, answer in zip(cases, answers) if case.faulty]
    return Score(sum(answer.proved for answer in safe),
                 sum(answer.warnings > 0 for answer in faulty),
                 sum(answer.warnings > 0 for answer in safe),
                 sum((answer.cost for answer in answers), Cost()))


def compare_on(title: str, cases: list[Case], all_tools: list[Tool],
               seconds: int) -> dict[str, list[Answer]]:
    """The tools take turns on each program, so that a busy machine slows them all."""
    faulty = sum(case.faulty for case in cases)
    print(f"\n{title}: {len(cases) - faulty} safe, {faulty} faulty\n"
          f"  {'':18} proved  found  false alarms", flush=True)
    rows = [[tool.check(case.source, seconds) for tool in all_tools] for case in cases]
    answers = {tool.name: [row[n] for row in rows] for n, tool in enumerate(all_tools)}
    for tool in all_tools:
        score = score_of(cases, answers[tool.name])
        print(f"  {tool.name:18} {score.proved if tool.proves else '-':>6} {score.found:6} "
              f"{score.false_alarms:13} {score.cost}", flush=True)
    return answers


def on_labelled(all_tools: list[Tool], every: int, seconds: int) -> list[chart.Panel]:
    cases = labelled_cases()[::every]
    answers = compare_on("Our labelled programs", cases, all_tools, seconds)
    scores = {name: score_of(cases, each) for name, each in answers.items()}
    faulty = sum(case.faulty for case in cases) / 100
    safe = len(cases) / 100 - faulty
    return [chart.Panel("Our faulty programs: warned of", "%",
                        {name: score.found / faulty for name, score in scores.items()}),
            chart.Panel("Our safe programs: false alarms", "%",
                        {name: score.false_alarms / safe for name, score in scores.items()}),
            chart.Panel("Our safe programs: proved", "%",
                        {name: score.proved / safe for name, score in scores.items()})]


def on_forester(all_tools: list[Tool], folder: Path, seconds: int) -> None:
    cases = [Case(source, False) for source in forester.sources(folder)]
    answers = compare_on("The Forester programs", cases, all_tools, seconds)
    pairs = [pair for pair in zip(answers["heapproof"], answers.get("Predator", []))
             if pair[1].proved]
    if pairs:
        print(f"  on the {len(pairs)} that Predator proves: heapproof "
              f"{sum(ours.cost.seconds for ours, _ in pairs):.2f} s, Predator "
              f"{sum(theirs.cost.seconds for _, theirs in pairs):.2f} s")


def on_project(heapproof: Path, database: Path) -> dict[str, float]:
    print(f"\n{database.parent}", flush=True)
    ours = projects.check(heapproof, database, [])
    print(f"  {'heapproof':18} {ours.cost}  {len(ours.defects):3} defects; {ours.coverage()}")
    seconds = {"heapproof": ours.cost.seconds}
    for tool in tools.LINTERS:
        answers = [tool.check(source, SECONDS_FOR_A_FILE) for source in projects.sources(database)]
        cost = sum((answer.cost for answer in answers), Cost())
        seconds[tool.name] = cost.seconds
        print(f"  {tool.name:18} {cost}  {sum(answer.warnings for answer in answers):3} warnings; "
              f"heapproof takes {ours.cost.seconds / cost.seconds:.2f} of this time", flush=True)
    projects.show_build_costs(heapproof, database)
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("databases", type=projects.database_at, nargs="*", metavar="BUILD",
                        help="a real project's compile_commands.json, or its folder")
    parser.add_argument("--heapproof", type=Path, default=HEAPPROOF)
    parser.add_argument("--forester", type=Path, metavar="FOLDER", help=forester.WHERE)
    parser.add_argument("--predator", type=Path, metavar="LIBSL", help="its plugin for gcc")
    parser.add_argument("--tvla", type=Path, metavar="FOLDER",
                        help="it reads no C, so it is compared on its own examples")
    parser.add_argument("--every", type=int, default=1, metavar="N",
                        help="take every Nth labelled program; 0 for none")
    parser.add_argument("--limit", type=int, default=5, help="seconds for one program")
    parser.add_argument("--chart", type=Path, metavar="SVG")
    arguments = parser.parse_args()
    heapproof = arguments.heapproof.resolve()
    all_tools = [tools.heapproof(heapproof), *tools.LINTERS]
    if arguments.predator:
        all_tools.append(tools.predator(arguments.predator.resolve()))

    panels = on_labelled(all_tools, arguments.every, arguments.limit) if arguments.every else []
    if arguments.forester:
        on_forester(all_tools, arguments.forester.resolve(), arguments.limit)
    times = [on_project(heapproof, database) for database in arguments.databases]
    if times:
        panels.append(chart.Panel(f"{len(times)} real projects: processor time", " s",
                                  {name: sum(each[name] for each in times) for name in times[0]}))
    if arguments.chart and panels:
        arguments.chart.write_text(chart.svg(panels))
    if arguments.tvla:
        print("\nTVLA's examples", flush=True)
        sys.exit(subprocess.run([sys.executable, ROOT / "benchmarks/tvla.py", arguments.tvla,
                                 "--heapproof", heapproof]).returncode)


if __name__ == "__main__":
    main()
