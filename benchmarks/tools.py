"""heapproof and its peers, behind one interface."""

import json
import os
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from measure import Cost, limited, run


@dataclass(frozen=True)
class Source:
    path: Path
    folder: Path
    flags: tuple[str, ...] = ()
    may_fail: bool = True  # its allocations


@dataclass(frozen=True)
class Answer:
    warnings: int
    proved: bool
    cost: Cost


@dataclass(frozen=True)
class Tool:
    name: str
    check: Callable[[Source, int], Answer]  # within that many seconds
    proves: bool = False


def count(pattern: str, text: str) -> int:
    return len(set(re.findall(rf"^.*(?:{pattern}).*$", text, re.MULTILINE)))


def heapproof(command: Path) -> Tool:
    def check(source: Source, seconds: int) -> Answer:
        done = run([command, "check", "--format=json", f"--timeout={seconds}", source.path,
                    *([] if source.may_fail else ["--malloc-never-fails"]), "--", *source.flags],
                   source.folder, {0, 1})
        report = json.loads(done.output)
        return Answer(sum(found["level"] == "defect" for found in report["findings"]),
                      report["verdict"] == "proved", done.cost)
    return Tool("heapproof", check, True)


def check_with_clang(source: Source, seconds: int) -> Answer:
    done = run(limited(["clang-19", "--analyze", *source.flags, "-Wno-everything", source.path,
                        "-o", os.devnull], seconds), source.folder)
    return Answer(count(r": warning: .*\[(?!deadcode)", done.errors), False, done.cost)


def check_with_gcc(source: Source, seconds: int) -> Answer:
    quiet = [] if source.may_fail else ["-Wno-analyzer-possible-null-dereference",
                                        "-Wno-analyzer-possible-null-argument"]
    done = run(limited(["gcc", "-fanalyzer", *source.flags, "-O0", *quiet, "-S", source.path,
                        "-o", os.devnull], seconds), source.folder)
    return Answer(count(r": warning: .*\[-Wanalyzer", done.errors), False, done.cost)


def check_with_cppcheck(source: Source, seconds: int) -> Answer:
    flags = [flag for flag in source.flags if flag[:2] in ("-D", "-I", "-U")]
    done = run(limited(["cppcheck", "--quiet", "--enable=warning", "--library=gnu,posix",
                        "--max-configs=1", "--template={file}:{line}: {severity}: {id}", *flags,
                        source.path], seconds), source.folder)
    pattern = r": (?:error|warning): (?!syntaxError|unknownMacro|internalAstError|assert)"
    return Answer(count(pattern, done.errors), False, done.cost)


def predator(plugin: Path) -> Tool:
    def check(source: Source, seconds: int) -> Answer:
        settings = "error_label:ERROR" + (",oom" if source.may_fail else "")
        done = run(limited(["gcc", f"-fplugin={plugin}", f"-fplugin-arg-libsl-args={settings}",
                            "-DPREDATOR", *source.flags, "-S", source.path, "-o", os.devnull],
                           seconds), source.folder)
        # Its other errors, as on recursion, say that it has given up.
        warnings = count(r": error: .*(?:dereferenc|free\(\)|out of bounds)|: warning: memory leak",
                         done.errors)
        return Answer(warnings if done.cost.seconds < seconds else 0,
                      done.status == 0 and not warnings, done.cost)
    return Tool("Predator", check, True)


LINTERS = [Tool("Clang's analyzer", check_with_clang), Tool("gcc -fanalyzer", check_with_gcc),
           Tool("Cppcheck", check_with_cppcheck)]
