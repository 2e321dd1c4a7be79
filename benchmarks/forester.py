#!/usr/bin/env python3
"""Checks the programs of the Forester benchmark, given the folder that holds them."""

import argparse
import json
import subprocess
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
NEVER_FREES = "sll-0-1-slls.c"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path,
                        help="tests/forester/cav13_tests in a checkout of kdudka/predator")
    parser.add_argument("--heapproof", type=Path, default=HERE.parent / "build/bin/heapproof")
    arguments = parser.parse_args()
    programs = sorted(path for path in arguments.folder.glob("*.c") if path.name != NEVER_FREES)
    if not programs:
        parser.error(f"there is no C file in {arguments.folder}")

    width = max(len(program.name) for program in programs)
    print(f"{'program':{width}}  verdict   seconds  structures")
    verdicts, times = [], []
    for program in programs:
        start = time.perf_counter()
        done = subprocess.run(
            [str(arguments.heapproof), "check", "--format=json", "--malloc-never-fails",
             "--timeout", "10", str(program), "--", f"-I{HERE / 'forester'}",
             "-include", "verifier-builtins.h"], stdout=subprocess.PIPE)
        times.append(time.perf_counter() - start)
        if done.returncode > 1:
            raise SystemExit(f"{program.name}: exit status {done.returncode}")
        report = json.loads(done.stdout)
        verdicts.append(report["verdict"])
        print(f"{program.name:{width}}  {verdicts[-1]:8}  {times[-1]:7.3f}  "
              f"{report['stats']['structures']:10}")
    print(f"\n{verdicts.count('proved')} of {len(programs)} proved, "
          f"{verdicts.count('defect')} with a defect; slowest {max(times):.2f} s")


if __name__ == "__main__":
    main()
