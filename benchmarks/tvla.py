#!/usr/bin/env python3
"""Runs TVLA 3 and `heapproof tvp` on TVLA's examples, and compares answers, time and memory."""

import argparse
import dataclasses
import json
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
CACHE_VERSION = 1
HEAVY_SECONDS = 1.0
MOST_STRUCTURES = 1.2


@dataclass
class Run:
    folder: str
    program: str
    input: str
    properties: str  # "-" for none

    @property
    def name(self) -> str:
        return f"{self.folder}/{self.program}"


@dataclass
class Answer:
    seconds: float
    megabytes: float  # the peak resident size
    structures: int
    locations: list[str]  # those with messages


def execute(command: list[str], folder: Path, limit: float) -> tuple[str, float] | None:
    """The output and the peak megabytes, or None if the time runs out."""
    # GNU time is small. A child of this process would start with Python's own resident size.
    with tempfile.NamedTemporaryFile("r") as usage:
        done = subprocess.run(["time", "-f", "%M", "-o", usage.name, "timeout", str(limit),
                               *command], cwd=folder, stdin=subprocess.DEVNULL, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        if done.returncode == 124:
            return None
        if done.returncode != 0:
            raise SystemExit(f"{' '.join(command)} failed:\n{done.stdout}")
        return done.stdout, int(usage.read().split()[-1]) / 1024


def run_tvla(tvla: Path, run: Run, limit: float) -> Answer | None:
    """Its time is the analysis time that it reports, without starting Java or parsing."""
    folder = tvla / "examples" / run.folder
    with tempfile.TemporaryDirectory() as scratch:
        copy = shutil.copytree(folder, Path(scratch) / "example")
        own = "" if run.properties == "-" else (folder / run.properties).read_text()
        quiet = copy / "quiet.properties"
        quiet.write_text(f"{own}\ntvla.dot.enabled = false\ntvla.tvs.enabled = false\n")
        finished = execute(["java", f"-Dtvla.home={tvla}", "-mx800m", "-jar",
                            str(tvla / "lib/tvla.jar"), run.program, run.input,
                            "-props", quiet.name], copy, limit)
    if not finished:
        return None
    log, megabytes = finished
    seconds = re.search(r"^Total analysis time *: *([\d.]+)", log, re.M)
    if not seconds:
        raise SystemExit(f"TVLA gave no result for {run.name}:\n{log[-2000:]}")
    rows = re.findall(r"^(\S+):\t(\d+)\tstructures\t.*\t(\d+) messages", log, re.M)
    return Answer(float(seconds[1]), megabytes, sum(int(count) for _, count, _ in rows),
                  sorted(location for location, _, messages in rows if messages != "0"))


def run_heapproof(heapproof: Path, folder: Path, run: Run, rounds: int,
                  limit: float) -> Answer | None:
    """Its time is the median for the whole process."""
    command = [str(heapproof), "tvp", "--format=json", f"{run.program}.tvp", f"{run.input}.tvs"]
    if run.properties != "-":
        command += ["--props", run.properties]
    finished = execute(command, folder, limit)
    if not finished:
        return None
    times = []
    for _ in range(rounds):
        start = time.perf_counter()
        subprocess.run(command, cwd=folder, stdout=subprocess.DEVNULL, check=True)
        times.append(time.perf_counter() - start)
    report = json.loads(finished[0])
    return Answer(statistics.median(times), finished[1], report["stats"]["structures"],
                  sorted({message["location"] for message in report["messages"]}))


def tvla_answer(tvla: Path, run: Run, limit: float, cache: Path | None) -> Answer | None:
    known = json.loads(cache.read_text()) if cache and cache.exists() else {}
    if known.get("version") != CACHE_VERSION:
        known = {"version": CACHE_VERSION, "answers": {}}
    if run.name in known["answers"]:
        fields = known["answers"][run.name]
        return Answer(**fields) if fields else None
    answer = run_tvla(tvla, run, limit)
    known["answers"][run.name] = dataclasses.asdict(answer) if answer else None
    if cache:
        cache.write_text(json.dumps(known, indent=1))
    return answer


def row(name: str, theirs: Answer | None, ours: Answer | None) -> str:
    def cells(answer: Answer | None) -> str:
        if not answer:
            return f"{'unfinished':>24}"
        return f"{answer.seconds:8.4f} {answer.megabytes:7.1f} {answer.structures:7}"

    ratio = f"{theirs.seconds / ours.seconds:7.0f}" if theirs and ours else f"{'':7}"
    messages = ",".join(ours.locations) if ours else ""
    if theirs and ours and theirs.locations != ours.locations:
        messages += f" DIFFERS from {','.join(theirs.locations) or 'none'}"
    return f"{name:32} {cells(theirs)}  {cells(ours)} {ratio}  {messages}".rstrip()


def summarise(pairs: list[tuple[Answer, Answer]]) -> bool:
    """Whether the answers agree."""
    same = sum(theirs.locations == ours.locations for theirs, ours in pairs)
    most = max(ours.structures / theirs.structures for theirs, ours in pairs)
    print(f"\nmessages at the same locations: {same} of {len(pairs)} runs")
    print(f"structures, as a multiple of TVLA's: at most {most:.2f}")
    heavy = [pair for pair in pairs if pair[0].seconds > HEAVY_SECONDS]
    if heavy:
        ratios = [theirs.seconds / ours.seconds for theirs, ours in heavy]
        memory = max(ours.megabytes / theirs.megabytes for theirs, ours in heavy)
        print(f"on the {len(heavy)} runs that take TVLA over a second: "
              f"{statistics.geometric_mean(ratios):.0f} times as fast (geometric mean), "
              f"at least {min(ratios):.0f} times, in at most {memory:.1%} of its memory")
    return same == len(pairs) and most <= MOST_STRUCTURES


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tvla", type=Path, help="the folder with lib/tvla.jar and examples/")
    parser.add_argument("--heapproof", type=Path, default=HERE.parent / "build/bin/heapproof")
    parser.add_argument("--only", metavar="REGEX", default="", help="the runs with such a name")
    parser.add_argument("--rounds", type=int, default=5, help="timed runs of heapproof")
    parser.add_argument("--limit", type=float, default=90, help="seconds for one run")
    parser.add_argument("--cache", type=Path, help="keep TVLA's results there, and reuse them")
    arguments = parser.parse_args()
    tvla = arguments.tvla.resolve()
    for path in tvla / "lib/tvla.jar", arguments.heapproof:
        if not path.is_file():
            parser.error(f"there is no {path}")
    for tool in "java", "time":
        if not shutil.which(tool):
            parser.error(f"'{tool}' is not installed (Debian: default-jre-headless, time)")
    if arguments.rounds < 1:
        parser.error("--rounds must be at least 1")
    lines = (HERE / "tvla-runs.tsv").read_text().splitlines()
    runs = [Run(*line.split("\t")) for line in lines if not line.startswith("#")]

    print(f"{'':32} {'TVLA':>24}  {'heapproof':>24}")
    print(f"{'run':32}" + "  seconds      MB  stored " * 2 + " faster  messages at")
    pairs = []
    all_finished = True
    for run in runs:
        if not re.search(arguments.only, run.name):
            continue
        theirs = tvla_answer(tvla, run, arguments.limit, arguments.cache)
        ours = run_heapproof(arguments.heapproof.resolve(), tvla / "examples" / run.folder, run,
                             arguments.rounds, arguments.limit)
        print(row(run.name, theirs, ours), flush=True)
        all_finished &= ours is not None
        if theirs and ours:
            pairs.append((theirs, ours))
    return 0 if (not pairs or summarise(pairs)) and all_finished else 1


if __name__ == "__main__":
    sys.exit(main())
