"""Keeps the steps and structures of each program, so that a slowdown fails without a clock."""

from collections.abc import Iterator, Mapping
from pathlib import Path

COUNTS = ("steps", "structures")
GROWTH = 1.2
SLACK = {"steps": 2000, "structures": 10}
ADVICE = "if that is meant, run tests/runner/run.py --record on it"


class Ledger:
    """A table, of the programs below its own folder."""

    def __init__(self, table: Path, recording: bool = False) -> None:
        self.table = table
        self.recording = recording
        rows = (line.split("\t") for line in table.read_text().splitlines()[1:])
        self.known = {name: [int(count) for count in counts] for name, *counts in rows}

    def name_of(self, program: Path) -> str:
        """Empty for a program that lies elsewhere."""
        path, folder = program.resolve(), self.table.parent
        return path.relative_to(folder).as_posix() if path.is_relative_to(folder) else ""

    def steps(self, program: Path) -> int:
        """Zero if none are recorded."""
        return self.known.get(self.name_of(program), [0])[0]

    def complaints(self, program: Path, stats: Mapping[str, int]) -> Iterator[str]:
        name = self.name_of(program)
        if not name:
            return
        if self.recording:
            self.known[name] = [stats[count] for count in COUNTS]
        if name not in self.known:
            yield f"it has no recorded cost; {ADVICE}"
        for count, before in zip(COUNTS, self.known.get(name, [])):
            if stats[count] > before * GROWTH + SLACK[count]:
                yield f"{stats[count]} {count}, up from {before}; {ADVICE}"

    def save(self) -> None:
        rows = [["program", *COUNTS]]
        rows += [[name, *map(str, counts)] for name, counts in sorted(self.known.items())
                 if (self.table.parent / name).exists()]
        self.table.write_text("".join("\t".join(row) + "\n" for row in rows))
