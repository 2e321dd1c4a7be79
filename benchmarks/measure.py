"""Runs a command and tells what it has cost, with its children."""

import os
import shlex
import subprocess
import tempfile
import time
from collections.abc import Container, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
HEAPPROOF = ROOT / "build/bin/heapproof"


@dataclass(frozen=True)
class Cost:
    seconds: float = 0  # of processor time
    elapsed: float = 0
    megabytes: float = 0  # the peak resident size of any one process

    def __add__(self, other: "Cost") -> "Cost":
        return Cost(self.seconds + other.seconds, self.elapsed + other.elapsed,
                    max(self.megabytes, other.megabytes))

    def __str__(self) -> str:
        return f"{self.seconds:7.2f} s  {self.megabytes:5.0f} MB"


@dataclass(frozen=True)
class Run:
    status: int  # negative for a signal
    output: str
    errors: str
    cost: Cost


def limited(command: Sequence[str | Path], seconds: int) -> list[str | Path]:
    """The command, each of whose processes is killed after that much processor time."""
    return ["prlimit", f"--cpu={seconds}", "--core=0", *command]


def run(command: Sequence[str | Path], folder: Path, statuses: Container[int] | None = None) -> Run:
    """Ends the benchmark if the exit status is not one of `statuses`."""
    start = time.perf_counter()
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as errors:
        with subprocess.Popen(command, cwd=folder, stdout=out, stderr=errors) as process:
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        cost = Cost(usage.ru_utime + usage.ru_stime, time.perf_counter() - start,
                    usage.ru_maxrss / 1024)
        out.seek(0)
        errors.seek(0)
        done = Run(process.returncode, out.read().decode(errors="replace"),
                   errors.read().decode(errors="replace"), cost)
    if statuses is not None and done.status not in statuses:
        raise SystemExit(f"{done.errors}{shlex.join(map(str, command))}: exit status {done.status}")
    return done
