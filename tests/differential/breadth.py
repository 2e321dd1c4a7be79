#!/usr/bin/env python3
"""Checks programs from Csmith. They use much of C and have no fault, so a defect is our error."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from campaign import TESTS

CSMITH = ["csmith", "--no-argc", "--no-checksum", "--max-funcs", "3", "--max-block-depth", "3"]


def verdict_for(heapproof: Path, seed: int) -> str:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([*CSMITH, "--seed", str(seed), "-o", "program.c"], cwd=folder, check=True)
        done = subprocess.run([str(heapproof), "check", "--format=json", "--timeout=2", "program.c",
                               "--", "-I/usr/include/csmith"], cwd=folder, capture_output=True)
    if done.returncode not in (0, 1):
        return "refused" if done.returncode == 2 else "crash"
    return str(json.loads(done.stdout)["verdict"])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("first", type=int, help="the first seed")
    parser.add_argument("count", type=int)
    parser.add_argument("--heapproof", type=Path, default=TESTS.parent / "build/bin/heapproof")
    arguments = parser.parse_args()
    seeds = range(arguments.first, arguments.first + arguments.count)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        verdicts = list(pool.map(lambda n: verdict_for(arguments.heapproof.resolve(), n), seeds))
    wrong = [f"seed {seed}: {verdict}" for seed, verdict in zip(seeds, verdicts)
             if verdict in ("defect", "crash", "refused")]
    print(*wrong, ", ".join(f"{n} {name}" for name, n in Counter(verdicts).most_common()), sep="\n")
    return int(bool(wrong))


if __name__ == "__main__":
    sys.exit(main())
