#!/usr/bin/env python3
"""Plants faults in a copy of heapproof, one at a time, and sees that the campaign catches each."""

import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import campaign
import native

ROOT = campaign.TESTS.parent
MOST_SEEDS, BATCH = 1000, 8

# What goes wrong, where, the right text and the wrong one.
FAULTS = [
    ("a join keeps its first structure", "core/join.c",
     "changed |= (alike ? join_alike : join_aligned)(s, t, widen.ranges);", ""),
    ("focus loses the cell that it takes from a summary", "core/focus.c",
     "hp_set(s, p, twin[0], twin[1], HP_TRUE);", "hp_set(s, p, twin[0], twin[1], HP_FALSE);"),
    ("a search forgets what a test said of an input", "core/arithmetic.c",
     "hp_record(m, s, HP_NARROWED, symbol);\n    hp_narrow_symbol(s, symbol);",
     "hp_record(m, s, HP_NARROWED, symbol);"),
    ("freed blocks pass for live ones", "frontend/shape/checks.c",
     'hp_if_base(s, "!dead(a)", trust_given(s),', 'hp_if_base(s, "1", trust_given(s),'),
    ("the end of an access is not checked", "frontend/shape/checks.c",
     "measure, require(s, s->end, HP_LE, size, HP_SIZE));", "measure);"),
]


def first_disagreement(heapproof: Path, sound: Path, runtime: Path) -> str:
    """A crash does not count: it would be noticed without native runs. Nor does a seed on which
    the build without the fault, `sound`, disagrees too."""
    paths = campaign.originals()
    with ThreadPoolExecutor(2) as pool:
        for first in range(0, MOST_SEEDS, BATCH):
            trials = pool.map(lambda seed: campaign.try_subject(
                [str(heapproof), "check"], campaign.subject_for(seed, paths), runtime),
                range(first, first + BATCH))
            for seed, trial in enumerate(trials, first):
                if not trial or trial.problem in ("", "crash"):
                    continue
                control = campaign.try_subject([str(sound), "check"],
                                               campaign.subject_for(seed, paths), runtime)
                if control and not control.problem:
                    return f"seed {seed}: {trial.problem}"
    return ""


def main() -> int:
    missed = 0
    with tempfile.TemporaryDirectory() as folder:
        copy, build = Path(folder, "source"), Path(folder, "build")
        shutil.copytree(ROOT, copy, ignore=lambda at, names: [
            name for name in names if at == str(ROOT) and name.startswith((".git", "build"))])
        subprocess.run(["cmake", "-S", copy, "-B", build, "-DHP_PLUGIN=OFF",
                        "-DCMAKE_INTERPROCEDURAL_OPTIMIZATION=OFF"],
                       check=True, capture_output=True)
        make = ["cmake", "--build", str(build), "-j2", "--target", "heapproof"]
        subprocess.run(make, check=True, capture_output=True)
        for part in ("bin", "lib"):
            shutil.copytree(build / part, Path(folder, "sound", part))
        runtime = native.build_runtime(Path(folder))
        for what, name, right, wrong in FAULTS:
            text = (copy / name).read_text()
            if text.count(right) != 1:
                sys.exit(f"{name} no longer has one place for this fault: {what}")
            (copy / name).write_text(text.replace(right, wrong))
            subprocess.run(make, check=True, capture_output=True)
            found = first_disagreement(build / "bin/heapproof", Path(folder, "sound/bin/heapproof"),
                                       runtime)
            print(f"{what}: {found or 'not caught'}", flush=True)
            missed += not found
            (copy / name).write_text(text)
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main())
