#!/usr/bin/env python3
"""Compares the defects that the plugin and the editor report with those of `heapproof check`."""

import argparse
import json
import re
import shlex
import subprocess
import sys
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT / "tests"))

from lsp import Message, Server, ours  # noqa: E402

Defects = set[tuple[str, int]]  # check, line


def read_flags(program: Path) -> tuple[list[str], list[str]] | None:
    """Our options as NAME[=VALUE], and the compiler's. None if the program has several files."""
    labels = re.findall(r"^// flags: (.*)$", program.read_text(errors="replace"), re.M)
    words = shlex.split(" ".join(labels)) + ["--"]
    options: list[str] = []
    for word in words[:words.index("--")]:
        if word.endswith(".c"):
            return None
        options.append(word[2:] if word.startswith("--") else f"{options.pop()}={word}")
    return options, words[words.index("--") + 1:-1]


def by_check(heapproof: Path, program: Path, options: list[str], flags: list[str]) -> Defects:
    done = subprocess.run([str(heapproof), "check", "--format=json", program.name,
                           *(f"--{option}" for option in options), "--", *flags],
                          cwd=program.parent, stdout=subprocess.PIPE)
    return {(finding["check"], finding["line"]) for finding in json.loads(done.stdout)["findings"]
            if finding["level"] == "defect"}


def by_plugin(plugin: str, clang: str, program: Path, options: list[str],
              flags: list[str]) -> Defects:
    done = subprocess.run([clang, f"-fplugin={plugin}", "-fsyntax-only", program.name, *flags,
                           *(f"-fplugin-arg-heapproof-{option}" for option in options)],
                          cwd=program.parent, stderr=subprocess.PIPE, errors="replace")
    found = re.findall(r":(\d+):\d+: warning: .*\[heapproof-(.*)\]$", done.stderr, re.M)
    return {(check, int(line)) for line, check in found}


def defects_in(diagnostics: list[Message]) -> Defects:
    return {(check, each["range"]["start"]["line"] + 1) for each in ours(diagnostics)
            for check in re.findall(r"\[heapproof-(.*?)\]", each["message"])}


def by_editor(server: Server, program: Path, flags: list[str]) -> tuple[Defects, Defects]:
    """What is shown at once, and in the end."""
    server.notify("workspace/didChangeConfiguration", settings={"compilationDatabaseChanges": {
        str(program): {"workingDirectory": str(program.parent),
                       "compilationCommand": ["clang", *flags, str(program)]}}})
    first = server.open(program, program.read_text(errors="replace"))
    compiles = not any(each["severity"] == 1 for each in first)
    last = server.after_full_check(program, first) if compiles else first
    server.close(program)
    return defects_in(first), defects_in(last)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="*", default=[ROOT / "tests/programs"])
    parser.add_argument("--heapproof", type=Path, default=ROOT / "build/bin/heapproof")
    parser.add_argument("--clang", default="19", help="the version of Clang and clangd")
    parser.add_argument("--faulty", action="store_true", help="only programs labelled as faulty")
    arguments = parser.parse_args()
    heapproof = arguments.heapproof.resolve()
    clang = f"clang-{arguments.clang}"
    plugin = subprocess.check_output([heapproof, "plugin-path", clang], text=True).rstrip("\n")

    programs = [program for folder in arguments.folders for pattern in ("*.c", "*/*.c")
                for program in sorted(folder.resolve().glob(pattern))
                if re.search("// defect: " if arguments.faulty else "// (defect|expect): ",
                             program.read_text(errors="replace"))]
    groups: dict[tuple[str, ...], list[tuple[Path, list[str]]]] = {}
    for program in programs:
        if given := read_flags(program):
            flags = [*given[1], f"-I{ROOT / 'include'}"]
            groups.setdefault(tuple(given[0]), []).append((program, flags))
    compared = sum(map(len, groups.values()))
    if not compared:
        parser.error("there is no labelled program in these folders")

    ways = "plugin", "editor, at once", "editor, in the end"
    total, same, extra = 0, Counter[str](), Counter[str]()
    for options, members in groups.items():
        # Our own .clang-tidy would give the programs errors.
        command = [f"{heapproof}-clangd", "--clang-tidy=false",
                   *(f"--heapproof-{option}" for option in options)]
        with Server(command, ROOT, {"CLANGD": f"clangd-{arguments.clang}"}) as server:
            for program, flags in members:
                wanted = by_check(heapproof, program, list(options), flags)
                total += len(wanted)
                answers = (by_plugin(plugin, clang, program, list(options), flags),
                           *by_editor(server, program, flags))
                for way, found in zip(ways, answers):
                    same[way] += len(found & wanted)
                    extra[way] += len(found - wanted)
                    if found != wanted:
                        print(f"{program.parent.name}/{program.name}: {way}:",
                              "lacks", sorted(wanted - found), "adds", sorted(found - wanted),
                              flush=True)
    print(f"check finds {total} defects in {compared} programs; "
          f"{len(programs) - compared} of several files are left out")
    for way in ways:
        print(f"{way}: {same[way]} of them, and {extra[way]} others")
    sys.exit(0 if same[ways[0]] == same[ways[2]] == total else 1)


if __name__ == "__main__":
    main()
