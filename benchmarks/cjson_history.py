#!/usr/bin/env python3
"""Checks cJSON before and after eight of its fixes, beside `clang-19 --analyze`."""

import argparse
import json
import re
import subprocess
import tempfile
from collections import Counter
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
SOURCES = ("cJSON.c", "cJSON_Utils.c")
NULL = ("null-dereference", "unchecked-allocation")


class Fix(NamedTuple):
    commit: str
    checks: tuple[str, ...]
    what: str


FIXES = (
    Fix("58bc383", ("leak",), "a patch that cannot be applied leaks its value"),
    Fix("94117a5", ("double-free",), "a string that does not parse is freed twice"),
    Fix("2a3a313", ("leak",), "a failed print leaks its buffer"),
    Fix("d514bb8", ("double-free",), "printing a raw item without text frees the buffer twice"),
    Fix("af5b491", ("leak",), "a failed realloc leaks the printed text"),
    Fix("2f6fc7f", NULL, "an array that could not be allocated is used"),
    Fix("7b66457", NULL, "an array of no numbers has no first child"),
    Fix("f50dafc", ("leak",), "a failed merge leaks its target"),
)


def export(repository: Path, revision: str, folder: Path) -> None:
    archive = subprocess.run(["git", "-C", repository, "archive", revision],
                             stdout=subprocess.PIPE, check=True).stdout
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)


def source_line(folder: Path, file: str, line: int) -> str:
    """Stands for a place, since a fix moves the lines below it."""
    return " ".join((folder / file).read_text(errors="replace").split("\n")[line - 1].split())


def our_defects(heapproof: Path, folder: Path, checks: tuple[str, ...]) -> Counter[str]:
    run = subprocess.run([heapproof, "check", "--format=json", *SOURCES], cwd=folder,
                         stdout=subprocess.PIPE, check=False)
    return Counter(f"{found['message']}: {source_line(folder, found['file'], found['line'])}"
                   for found in json.loads(run.stdout)["findings"]
                   if found["level"] == "defect" and found["check"] in checks)


def peer_warnings(folder: Path) -> Counter[str]:
    run = subprocess.run(["clang-19", "--analyze", "-Wno-everything", *SOURCES], cwd=folder,
                         stderr=subprocess.PIPE, text=True, errors="replace", check=True)
    return Counter(f"{message}: {source_line(folder, file, int(line))}" for file, line, message in
                   re.findall(r"^(\S+?):(\d+):\d+: warning: (.*)$", run.stderr, re.MULTILINE))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("repository", type=Path, help="a clone of DaveGamble/cJSON")
    parser.add_argument("--heapproof", type=Path, default=ROOT / "build/bin/heapproof")
    parser.add_argument("--no-peer", action="store_true", help="leave out Clang's analyzer")
    arguments = parser.parse_args()
    for fix in FIXES:
        print(f"{fix.commit}: {fix.what}", flush=True)
        with tempfile.TemporaryDirectory() as first, tempfile.TemporaryDirectory() as second:
            before, after = Path(first), Path(second)
            export(arguments.repository, fix.commit + "^", before)
            export(arguments.repository, fix.commit, after)
            heapproof = arguments.heapproof.resolve()
            gone = {"heapproof": our_defects(heapproof, before, fix.checks) -
                    our_defects(heapproof, after, fix.checks)}
            if not arguments.no_peer:
                gone["clang"] = peer_warnings(before) - peer_warnings(after)
        for tool, findings in gone.items():
            for text in findings or ["nothing goes away with the fix"]:
                print(f"  {tool:10} {text}", flush=True)


if __name__ == "__main__":
    main()
