#!/usr/bin/env python3
"""Times the diagnostics that follow an edit, in plain clangd and in `heapproof-clangd`."""

import argparse
import statistics
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT / "tests"))

from lsp import Server, ours  # noqa: E402

KEYS = "id", "age", "score", "rank", "weight", "height"
CORRECT = "    free(record->name);\n    record->name = copy;\n"
FAULTY = "    free(record->name);\n    free(record->name);\n"
WARM_UP = 4  # clangd's own delay follows the times of its last builds


def list_module() -> str:
    template = (ROOT / "benchmarks/editor/list.c.in").read_text()
    common, repeated = template.split("/* For each KEY. */\n")
    return common + "".join(repeated.replace("KEY", key) for key in KEYS)


def measure(launcher: Path, clangd: str, rounds: int, pause: float, folder: Path) -> bool:
    """Each edit puts a double free into one of the last functions, or takes it out again."""
    correct = list_module()
    before, _, after = correct.rpartition(CORRECT)
    file = folder / "list.c"
    file.write_text(correct)
    times: dict[str, list[float]] = {"plain": [], "ours": []}
    with Server([clangd], folder) as plain, Server([launcher], folder, {"CLANGD": clangd}) as both:
        plain.open(file, correct)
        both.open(file, correct)
        for number in range(WARM_UP + rounds):
            faulty = number % 2 == 0
            # The two take turns, so that a busy machine slows both.
            for name, server in ("plain", plain), ("ours", both):
                time.sleep(pause)
                start = time.perf_counter()
                found = ours(server.change(file, before + (FAULTY if faulty else CORRECT) + after))
                times[name].append((time.perf_counter() - start) * 1000)
                if server is both and faulty != any("double-free" in d["message"] for d in found):
                    raise SystemExit(f"wrong diagnostics after edit {number}: {found}")
    base, with_us = (statistics.median(times[name][WARM_UP:]) for name in ("plain", "ours"))
    allowed = 1.5 * base + 200
    print(f"{clangd}, {len(correct.splitlines())} lines, median of {rounds} edits: plain "
          f"{base:.0f} ms, with heapproof {with_us:.0f} ms, allowed {allowed:.0f} ms")
    return with_us <= allowed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("clangd", nargs="*", default=["clangd-14", "clangd-19"])
    parser.add_argument("--heapproof", type=Path, default=ROOT / "build/bin/heapproof")
    parser.add_argument("--rounds", type=int, default=20, help="edits that are timed")
    parser.add_argument("--pause", type=float, default=0.2, help="seconds before each edit")
    arguments = parser.parse_args()
    launcher = arguments.heapproof.resolve().with_name("heapproof-clangd")
    if not launcher.is_file():
        parser.error(f"there is no {launcher}: build it first")
    if arguments.rounds < 1:
        parser.error("--rounds must be at least 1")
    with tempfile.TemporaryDirectory() as folder:
        met = [measure(launcher, clangd, arguments.rounds, arguments.pause, Path(folder))
               for clangd in arguments.clangd]
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
