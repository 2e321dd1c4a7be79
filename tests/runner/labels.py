"""Reads what a test program says of itself in comments. docs/testing.md lists the labels."""

import re
import shlex
from dataclasses import dataclass, field

LABEL = re.compile(
    r"// (?:(?P<word>expect|flags|known-miss|defect|remark|no-remark|verdict|unproved"
    r"|step (?P<order>\d+)): +(?P<text>.*?)|lost-here)\s*(?=\s//|$)"
)

# A leak's label stands at the allocation, which is not where the leak is reported.
MATCHED_BY_NAME = {"leak", "resource-leak"}

Mark = tuple[str, int]


def mark(check: str, line: int) -> Mark:
    return check, 0 if check in MATCHED_BY_NAME else line


@dataclass
class Labels:
    verdict: str = ""
    flags: list[str] = field(default_factory=list)
    known_miss: bool = False
    defects: set[Mark] = field(default_factory=set)
    remarks: set[Mark] = field(default_factory=set)
    absent_remarks: set[Mark] = field(default_factory=set)
    function_verdicts: dict[int, str] = field(default_factory=dict)
    lost_lines: set[int] = field(default_factory=set)
    steps: list[tuple[int, int, str]] = field(default_factory=list)  # order, line, text
    reasons: list[tuple[int, str]] = field(default_factory=list)


def add_label(labels: Labels, line: int, found: re.Match[str]) -> None:
    word, text = found["word"], found["text"]
    marks = {"defect": labels.defects, "remark": labels.remarks, "no-remark": labels.absent_remarks}
    if word is None:
        labels.lost_lines.add(line)
    elif word in marks:
        marks[word].add(mark(text.partition(" ")[0], line))
    elif word == "expect":
        labels.verdict = text
    elif word == "flags":
        labels.flags += shlex.split(text)
    elif word == "known-miss":
        labels.known_miss = True
    elif word == "verdict":
        labels.function_verdicts[line] = text
    elif word == "unproved":
        labels.reasons.append((line, text))
    else:
        labels.steps.append((int(found["order"]), line, text))


def read(source: str) -> Labels:
    """Raises ValueError unless the labels settle the program's verdict."""
    labels = Labels()
    for number, line in enumerate(source.split("\n"), 1):
        for found in LABEL.finditer(line):
            add_label(labels, number, found)
    labels.steps.sort()
    if labels.defects and labels.verdict in ("", "defect"):
        labels.verdict = "defect"
    elif labels.defects or labels.verdict not in ("proved", "conditional", "unproved"):
        raise ValueError("it needs either '// defect: CHECK' or '// expect: VERDICT'")
    return labels
