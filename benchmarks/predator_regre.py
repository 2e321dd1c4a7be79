#!/usr/bin/env python3
"""Compares heapproof with the answers that Predator's regression programs come with."""

import argparse
import json
import re
import subprocess
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any, NamedTuple, Optional

HERE = Path(__file__).resolve().parent

# The programs were written for GCC, which accepted these.
FLAGS = ["-w", "-std=gnu99", "-Wno-error=implicit-function-declaration", "-Wno-error=implicit-int",
         "-Wno-error=int-conversion", "-Wno-error=incompatible-function-pointer-types",
         "-Wno-error=return-mismatch", "-fgnu89-inline", "-D__warning__(text)=", "-DPREDATOR",
         f"-I{HERE / 'predator_regre'}"]

# Faults that Predator reports. Blocks that globals hold at the end are no leak for heapproof, and
# reaching a label called ERROR is no fault.
FAULT = re.compile(r"error: (?!error label)|warning: memory leak(?!.*destroying a static variable)")
GIVES_UP = re.compile(r"call depth exceeds|call cache entry found")

# A loop that only ends when its `int` overflows, which Predator takes to end at any time.
OVERFLOWING_LOOP = re.compile(rb"for *\(i = 1; (0 < )?i; \+\+i\)")
FREE_LOOP = b"for (i = 1; i; i = __VERIFIER_nondet_int())"


class Result(NamedTuple):
    verdict: str
    truth: str  # "faulty", "correct" or "unknown"
    intrinsic: bool  # whether the program states its faults in Predator's own way

    def is_wrong(self) -> bool:
        return (self.verdict, self.truth) in (("proved", "faulty"), ("defect", "correct"))


def read_corrections() -> dict[str, str]:
    lines = (HERE / "predator_regre/corrections.txt").read_text().splitlines()
    return {line.split()[0]: line.split()[1] for line in lines if line and line[0] != "#"}


def predators_answer(program: Path) -> str:
    answer = program.with_suffix(".err")
    if not answer.exists() or GIVES_UP.search(answer.read_text()):
        return "unknown"
    return "faulty" if FAULT.search(answer.read_text()) else "correct"


def uses_intrinsics(program: Path) -> bool:
    text = subprocess.run(["clang-19", "-E", *FLAGS, str(program)], capture_output=True).stdout
    return bool(re.search(rb'"___sl_error"|\b___sl_error *\("|___SL_BREAK_IF|\bERROR *:', text))


def check(heapproof: Path, program: Path, free_loops: bool) -> Optional[Any]:
    """The report, or None if Clang rejects the program."""
    text = program.read_bytes()
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, program.name)
        copy.write_bytes(OVERFLOWING_LOOP.sub(FREE_LOOP, text) if free_loops else text)
        done = subprocess.run([str(heapproof), "check", "--format=json", "--malloc-never-fails",
                               "--timeout", "20", str(copy), "--", *FLAGS, f"-I{program.parent}"],
                              capture_output=True)
    if done.returncode not in (0, 1, 2):
        raise SystemExit(f"{program.name}: exit status {done.returncode}")
    return json.loads(done.stdout) if done.returncode < 2 else None


def explanation_of(report: Any) -> str:
    defects = [f"line {each['line']}: {each['message']}" for each in report["findings"]
               if each["level"] == "defect"]
    functions = sorted(report["functions"], key=lambda each: bool(each["name"] != "main"))
    reasons = [each["reason"] or "; ".join(each["assumptions"]) for each in functions]
    return next((text for text in defects + reasons if text), "")


def summarise(title: str, results: list[Result]) -> None:
    decided = sum(result.verdict != "unproved" for result in results)
    print(f"\n{title}: {decided} of {len(results)} decided ({decided / max(len(results), 1):.1%}), "
          f"{sum(result.is_wrong() for result in results)} wrong")
    for (verdict, truth), count in sorted(Counter(result[:2] for result in results).items()):
        print(f"{count:5}  {verdict}, {truth}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path,
                        help="tests/predator-regre in a checkout of kdudka/predator")
    parser.add_argument("--heapproof", type=Path, default=HERE.parent / "build/bin/heapproof")
    parser.add_argument("--verbose", action="store_true", help="list the expected answers too")
    parser.add_argument("--free-loops", action="store_true",
                        help="let the loops that count until an overflow end at any time")
    arguments = parser.parse_args()
    programs = sorted(arguments.folder.glob("test-*.c"))
    if not programs:
        parser.error(f"there is no test-*.c in {arguments.folder}")

    corrections = read_corrections()
    results = []
    for program in programs:
        report = check(arguments.heapproof, program, arguments.free_loops)
        if report is None:
            print(f"{program.name}  left out: Clang rejects it", flush=True)
            continue
        result = Result(report["verdict"], corrections.get(program.name, predators_answer(program)),
                        uses_intrinsics(program))
        results.append(result)
        if arguments.verbose or result[:2] not in (("proved", "correct"), ("defect", "faulty")):
            print(f"{program.name}  {'WRONG: ' * result.is_wrong()}{result.verdict}, {result.truth}"
                  f"{', intrinsic' * result.intrinsic}  {explanation_of(report)}", flush=True)

    summarise("Without Predator's intrinsics", [each for each in results if not each.intrinsic])
    summarise("All that compile", results)
    raise SystemExit(any(result.is_wrong() for result in results))


if __name__ == "__main__":
    main()
