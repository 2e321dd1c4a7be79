"""Runs a C program natively, under AddressSanitizer, on many inputs."""

import os
import re
import signal
import subprocess
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
FAILED = 99
COMPILE = ["gcc", "-w", "-O0", "-fno-builtin", "-fwrapv", "-fsanitize=address",
           "-ftrivial-auto-var-init=pattern"]
VALGRIND_SAYS = {"uninitialized": b"uninitialised value", "leak": b"definitely lost",
                 "bounds": b"Invalid "}
SANITIZER = r"-fsanitize=\S+ -ftrivial-auto-var-init=\S+"
CLEAN_REGISTERS = "-fzero-call-used-regs=all"
WRAPPED = ["malloc", "calloc", "realloc", "free", "exit", "__assert_fail"]
OPTIONS = (f"exitcode={FAILED}:symbolize=0:allocator_may_return_null=1:max_allocation_size_mb=16:"
           "detect_stack_use_after_return=1:handle_sigfpe=0:alloc_dealloc_mismatch=0")


@dataclass(frozen=True)
class Outcome:
    fault: str = ""  # the sanitizer's word for it; empty if no run failed
    stalled: bool = False  # some run did not end in time, or ran out of stack


def build_runtime(folder: Path) -> Path:
    runtime = folder / "runtime.o"
    subprocess.run([*COMPILE, "-c", HERE / "runtime.c", "-o", runtime], check=True)
    return runtime


def outcome_of(errors: str) -> Outcome:
    found = re.search(r"ERROR: (?:\w+Sanitizer: )?([\w-]+)", errors)
    fault = found[1] if found else ""
    if fault == "stack-overflow":
        return Outcome(stalled=True)
    return Outcome("leak" if fault == "detected" else fault, "STALLED" in errors)


def execute(command: list[str]) -> Outcome:
    done = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                          stderr=subprocess.PIPE, encoding="utf-8", errors="replace", timeout=120,
                          env={**os.environ, "ASAN_OPTIONS": OPTIONS, "LSAN_OPTIONS": ""})
    return outcome_of(done.stderr)


def try_runs(source: Path, include: Path, runtime: Path, may_fail: bool,
             runs: int) -> Outcome | None:
    """None if the program does not compile or link."""
    binary = source.with_suffix("")
    command = [*COMPILE, "-Dmain=program_main", f"-I{include}", str(source), str(runtime), "-o",
               str(binary), *(f"-Wl,--wrap={name}" for name in WRAPPED)]
    if subprocess.run(command, capture_output=True).returncode:
        return None
    return execute([str(binary), str(runs), str(int(may_fail))])


def build_harness(harness: Path, compiler: str, sanitized: bool = True) -> bool:
    """Builds it as it says, or else for Valgrind, to which a stale register would be a root."""
    command = re.search(r"^ \* +(cd .*)$", harness.read_text(), re.MULTILINE)
    return command is not None and not subprocess.run(
        ["sh", "-c", command[1] if sanitized else re.sub(SANITIZER, CLEAN_REGISTERS, command[1])],
        capture_output=True, env={**os.environ, "CC": compiler}).returncode


def fails_in_valgrind(harness: Path) -> bool:
    """It knows which words are set. So it sees a read of one that is not, and stale pointers in
    unused parts of a frame do not hide a leak from it. Nor does it give a byte to
    `malloc(0)`."""
    complaint = VALGRIND_SAYS.get(harness.stem.rsplit("-", 1)[1])
    if not complaint:
        return False
    if not build_harness(harness, "gcc", sanitized=False):
        return False
    done = subprocess.run(
        ["timeout", "20", "valgrind", "-q", "--exit-on-first-error=yes", "--leak-check=full",
         "--show-leak-kinds=definite", "--errors-for-leak-kinds=definite",
         f"--error-exitcode={FAILED}", str(harness.with_suffix(""))],
        stdin=subprocess.DEVNULL, capture_output=True)
    return done.returncode == FAILED and complaint in done.stderr


def replays(harness: Path) -> bool:
    """Whether a harness of `--reproducer` fails as its defect says, or does not end."""
    return fails(harness, "gcc") or fails_in_valgrind(harness) or fails(harness, "clang-19")


def fails(harness: Path, compiler: str) -> bool:
    if not build_harness(harness, compiler):
        return False
    try:
        done = subprocess.run(
            [harness.with_suffix("")], stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE, timeout=1 if "endless-loop" in harness.name else 10,
            env={**os.environ, "ASAN_OPTIONS": OPTIONS + ":hard_rss_limit_mb=500",
                 "LSAN_OPTIONS": ""})
    except subprocess.TimeoutExpired:
        return "endless-loop" in harness.name
    if harness.stem.endswith("-assertion"):
        return done.returncode == -signal.SIGABRT
    # A leak is no evidence of another fault, but that fault may keep a leak from being shown.
    only_leaks = b"LeakSanitizer" in done.stderr
    return done.returncode == FAILED and (harness.stem.endswith("-leak") or not only_leaks)
