"""The runner must notice each way in which a report can differ from the labels."""

import unittest

import judge
import labels


def defect(check, line, *steps, file="p.c"):
    trace = [{"file": "p.c", "line": at, "message": text} for at, text in steps]
    return {"check": check, "level": "defect", "file": file, "line": line, "trace": trace}


def function(line, verdict, reason=""):
    return {"file": "p.c", "line": line, "verdict": verdict, "reason": reason}


def complaints(source, verdict, findings=(), functions=(), status=None):
    report = {"verdict": verdict, "findings": findings, "functions": functions}
    status = int(verdict == "defect") if status is None else status
    return "; ".join(judge.complaints(labels.read(source), judge.Outcome("p.c", report, status)))


class Judge(unittest.TestCase):
    def test_labels_must_settle_the_verdict(self):
        for source in ("int x;", "// expect: prooved", "// expect: proved\nx; // defect: leak"):
            self.assertRaises(ValueError, labels.read, source)

    def test_verdict_and_status(self):
        self.assertEqual(complaints("// expect: proved", "proved"), "")
        self.assertIn("not proved", complaints("// expect: proved", "unproved"))
        self.assertIn("exit status 1", complaints("// expect: proved", "proved", status=1))
        strict = "// expect: unproved\n// flags: --strict"
        self.assertEqual(complaints(strict, "unproved", status=1), "")
        self.assertIn("exit status 0", complaints(strict, "unproved"))

    def test_a_defect_has_its_check_line_and_file(self):
        source = "\nfree(p); // defect: double-free"
        self.assertEqual(complaints(source, "defect", [defect("double-free", 2)]), "")
        for wrong in (defect("double-free", 1), defect("invalid-free", 2),
                      defect("double-free", 2, file="p.h")):
            self.assertRegex(complaints(source, "defect", [wrong]), "false defect.*missed defect")
        self.assertIn("WRONG PROOF", complaints(source, "proved"))

    def test_a_leak_has_a_line_only_if_labelled(self):
        source = "p = malloc(1); // defect: leak\n"
        self.assertEqual(complaints(source, "defect", [defect("leak", 9)]), "")
        source += "p = 0; // lost-here"
        self.assertEqual(complaints(source, "defect", [defect("leak", 2)]), "")
        self.assertIn("leaks at lines [9]", complaints(source, "defect", [defect("leak", 9)]))

    def test_steps_come_in_order(self):
        source = "a; // step 2: freed // defect: double-free\nb; // step 1: allocated here"
        first, second = (2, "allocated here"), (1, "then freed here")
        right = defect("double-free", 1, first, (5, "between"), second)
        self.assertEqual(complaints(source, "defect", [right]), "")
        for steps in ((second, first), (first,), (first, (2, "freed"))):
            wrong = defect("double-free", 1, *steps)
            self.assertIn("no trace", complaints(source, "defect", [wrong]))

    def test_function_verdicts_and_reasons(self):
        source = "// expect: unproved\nint f() { // verdict: unproved\nasm(); // unproved: assembly"
        for found, expected in (
            (function(2, "unproved", "assembly at line 3"), "^$"),
            (function(2, "unproved", "assembly at line 31"), "no reason"),
            (function(2, "unproved", "a call at line 3"), "no reason"),
            (function(2, "proved"), "is proved, not unproved"),
            (function(7, "unproved", "assembly at line 3"), "missing from the report"),
        ):
            self.assertRegex(complaints(source, "unproved", functions=[found]), expected)

    def test_a_known_miss_may_fall_short_but_not_lie_or_be_right(self):
        source = "// known-miss: too deep\nfree(p); // defect: double-free"
        self.assertEqual(complaints(source, "unproved"), "")
        self.assertIn("WRONG PROOF", complaints(source, "proved"))
        self.assertIn("false defect", complaints(source, "defect", [defect("leak", 2)]))
        self.assertIn("remove", complaints(source, "defect", [defect("double-free", 2)]))
