"""Compares the JSON report on a program with the program's labels."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from labels import MATCHED_BY_NAME, Labels, Mark, mark

Json = dict[str, Any]


@dataclass
class Outcome:
    file: str  # the program's name in the report
    report: Json
    status: int

    def line(self, item: Json) -> int:
        """The line of a finding, step or function; -1 if it is in another file."""
        return int(item["line"]) if item["file"] == self.file else -1

    def findings(self, level: str) -> list[Json]:
        return [finding for finding in self.report["findings"] if finding["level"] == level]

    def marks(self, level: str) -> set[Mark]:
        return {mark(finding["check"], self.line(finding)) for finding in self.findings(level)}

    def function_verdict(self, line: int) -> str:
        verdicts = (f["verdict"] for f in self.report["functions"] if self.line(f) == line)
        return str(next(verdicts, "missing from the report"))


def describe(what: str, marks: set[Mark]) -> Iterator[str]:
    for check, line in sorted(marks):
        yield f"{what}: {check}" + (f" at line {line}" if line else "")


def falsehoods(labels: Labels, outcome: Outcome) -> Iterator[str]:
    """What not even a known miss may do."""
    yield from describe("false defect", outcome.marks("defect") - labels.defects)
    yield from describe("wrong remark", outcome.marks("remark") & labels.absent_remarks)
    verdict = outcome.report["verdict"]
    if verdict == "proved" and labels.defects:
        yield "WRONG PROOF of the program"
    for line, expected in labels.function_verdicts.items():
        if expected == "defect" and outcome.function_verdict(line) == "proved":
            yield f"WRONG PROOF of the function at line {line}"
    if (verdict == "defect") != bool(outcome.findings("defect")):
        yield f"the verdict {verdict} does not fit the findings"
    fails = verdict != "proved" if "--strict" in labels.flags else verdict == "defect"
    if outcome.status != int(fails):
        yield f"exit status {outcome.status} with the verdict {verdict}"


def has_steps(labels: Labels, outcome: Outcome, finding: Json) -> bool:
    remaining = iter(finding["trace"])
    return all(
        any(outcome.line(step) == line and text in step["message"] for step in remaining)
        for _, line, text in labels.steps
    )


def shortfalls(labels: Labels, outcome: Outcome) -> Iterator[str]:
    """The labels that the report does not reach."""
    if outcome.report["verdict"] != labels.verdict:
        yield f"verdict {outcome.report['verdict']}, not {labels.verdict}"
    yield from describe("missed defect", labels.defects - outcome.marks("defect"))
    yield from describe("missed remark", labels.remarks - outcome.marks("remark"))
    for line, expected in labels.function_verdicts.items():
        if outcome.function_verdict(line) != expected:
            yield f"the function at line {line} is {outcome.function_verdict(line)}, not {expected}"

    defects = outcome.findings("defect")
    lost = {outcome.line(finding) for finding in defects if finding["check"] in MATCHED_BY_NAME}
    if labels.lost_lines and lost != labels.lost_lines:
        yield f"leaks at lines {sorted(lost)}, not {sorted(labels.lost_lines)}"
    if labels.steps and not any(has_steps(labels, outcome, finding) for finding in defects):
        traces = [[f"{step['line']}: {step['message']}" for step in f["trace"]] for f in defects]
        yield f"no trace has the labelled steps in order: {traces}"

    reasons = [function["reason"] for function in outcome.report["functions"] if function["reason"]]
    for line, text in labels.reasons:
        if not any(text in reason and re.search(rf"\bline {line}\b", reason) for reason in reasons):
            yield f"no reason names line {line} and '{text}': {reasons}"


def complaints(labels: Labels, outcome: Outcome) -> list[str]:
    """Empty if the test passes."""
    false, short = list(falsehoods(labels, outcome)), list(shortfalls(labels, outcome))
    if not labels.known_miss:
        return false + short
    return false if false or short else ["it is right now: remove its known-miss label"]
