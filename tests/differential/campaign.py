#!/usr/bin/env python3
"""Compares heapproof's verdicts with native runs, on generated programs and on mutants."""

import argparse
import json
import os
import random
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path

import generate
import mutate
import native
import shrink

TESTS = Path(__file__).resolve().parent.parent
# Their programs touch nothing but memory, so any mutant of one is harmless to run.
FOLDERS = ("arrays", "calls", "cycles", "lists", "macros", "numbers", "order", "shapes", "trees")
RUNS = 60
NEVER_FAILS = "--malloc-never-fails"

Command = list[str]


@dataclass(frozen=True)
class Subject:
    family: str
    source: str
    include: Path = TESTS
    may_fail: bool = True


@dataclass(frozen=True)
class Trial:
    family: str
    verdict: str
    outcome: native.Outcome
    problem: str  # empty if the two agree
    unfed: bool  # a known miss: a defect needs input that its harness says it cannot give


def originals() -> list[Path]:
    paths = sorted(path for folder in FOLDERS for path in (TESTS / "programs" / folder).glob("*.c"))
    return [path for path in paths for text in [path.read_text()]
            if "// expect: proved" in text and "known-miss" not in text and "main(" in text
            and text.count("// flags:") == text.count(f"// flags: {NEVER_FAILS}\n")]


def subject_for(seed: int, paths: list[Path]) -> Subject:
    """Even seeds give generated programs, and half of those are then changed."""
    chance = random.Random(seed)
    if seed % 2:
        path = chance.choice(paths)
        text = path.read_text()
        return Subject("mutants", mutate.mutant(text, chance), path.parent, NEVER_FAILS not in text)
    text = generate.program(chance)
    return Subject("generated", mutate.mutant(text, chance) if chance.random() < 0.7 else text)


def without_repeats(seeds: range, paths: list[Path]) -> list[int]:
    """Two seeds may give the same mutant."""
    first: dict[Subject, int] = {}
    for seed in seeds:
        first.setdefault(subject_for(seed, paths), seed)
    return list(first.values())


def analyse(check: Command, subject: Subject, source: Path) -> str:
    """The verdict. A harness for each defect goes beside the source."""
    done = subprocess.run(
        [*check, "--format=json", *([] if subject.may_fail else [NEVER_FAILS]),
         f"--reproducer={source.parent}", str(source), "--", f"-I{subject.include}", "-fwrapv"],
        capture_output=True, text=True)
    if done.returncode not in (0, 1):
        return "refused" if done.returncode == 2 else "crash"
    return str(json.loads(done.stdout)["verdict"])


def try_subject(check: Command, subject: Subject, runtime: Path) -> Trial | None:
    """None if it is no valid program."""
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "program.c")
        source.write_text(subject.source)
        outcome = native.try_runs(source, subject.include, runtime, subject.may_fail, RUNS)
        verdict = analyse(check, subject, source) if outcome else "refused"
        if outcome is None or verdict == "refused":
            return None
        harnesses = sorted(Path(folder).glob("replay-*.c"))
        silent = [each for each in harnesses if not native.replays(each)]
        idle = [each.stem.split("-", 2)[2] for each in silent
                if "the harness cannot bring about" not in each.read_text()]
    if len(silent) < len(harnesses) and not outcome.fault and not outcome.stalled:
        outcome = native.Outcome("replayed")
    problem = ""
    if verdict == "crash":
        problem = "crash"
    elif verdict in ("proved", "conditional") and outcome.fault:
        problem = f"wrong proof ({outcome.fault})"
    elif idle:
        problem = f"defect that does not replay ({idle[0]})"
    return Trial(subject.family, verdict, outcome, problem, len(idle) < len(silent))


def smallest(check: Command, subject: Subject, runtime: Path, problem: str) -> str:
    def still_shows(source: str) -> bool:
        trial = try_subject(check, replace(subject, source=source), runtime)
        return trial is not None and trial.problem == problem
    return shrink.shrunk(subject.source, still_shows)


def summary(trials: list[Trial]) -> str:
    lines = []
    for family in sorted({trial.family for trial in trials}):
        for faulty, wanted in ((True, "defect"), (False, "proved")):
            verdicts = Counter(trial.verdict for trial in trials if trial.family == family
                               and bool(trial.outcome.fault) == faulty
                               and (faulty or not trial.outcome.stalled))
            total = verdicts.total()
            lines.append(f"{family}: {total} {'fail' if faulty else 'never fail'}; "
                         f"{verdicts[wanted] / max(total, 1):.1%} of them get '{wanted}'")
    problems = sum(bool(trial.problem) for trial in trials)
    unfed = sum(trial.unfed for trial in trials)
    return "\n".join([*lines, f"{len(trials)} programs, {problems} disagreements; "
                      f"{unfed} with a defect whose input no harness can give"])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("first", type=int, help="the first seed")
    parser.add_argument("count", type=int)
    parser.add_argument("--heapproof", type=Path, default=TESTS.parent / "build/bin/heapproof")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--keep", type=Path, metavar="FOLDER",
                        help="for the programs that disagree, need reading or are unproved")
    parser.add_argument("--shrink", action="store_true", help="keep small forms of the first kind")
    parser.add_argument("--plain", action="store_true",
                        help="check with one job, and without the cache that all programs share")
    arguments = parser.parse_args()
    paths = originals()
    seeds = without_repeats(range(arguments.first, arguments.first + arguments.count), paths)
    trials = []
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(arguments.jobs) as pool:
        runtime = native.build_runtime(Path(folder))
        check = [str(arguments.heapproof), "check"]
        if not arguments.plain:
            check += [f"--cache={folder}/cache", "--jobs=2"]
        results = pool.map(lambda seed: try_subject(check, subject_for(seed, paths), runtime),
                           seeds)
        for seed, trial in zip(seeds, results):
            if trial is None:
                continue
            trials.append(trial)
            remark = trial.problem or ("defect that needs reading" if trial.unfed else "")
            if remark:
                print(f"seed {seed}: {remark}", flush=True)
            if arguments.keep and (remark or trial.verdict == "unproved"):
                arguments.keep.mkdir(exist_ok=True)
                name = f"{seed}-{trial.verdict}-{trial.outcome.fault or 'safe'}.c"
                subject = subject_for(seed, paths)
                (arguments.keep / name).write_text(
                    smallest(check, subject, runtime, trial.problem)
                    if arguments.shrink and trial.problem else subject.source)
    print(summary(trials))
    return int(any(trial.problem for trial in trials))


if __name__ == "__main__":
    sys.exit(main())
