"""`heapproof merge`, and with it the reader of JSON reports."""

import json
from pathlib import Path

from support import CORRECT, FAULTY, UNPROVABLE, ScratchTest

SAMPLE = Path(__file__).with_name("report-v1.json")


class Merge(ScratchTest):
    def saved(self, name, text, *options, status=0):
        self.heapproof("check", "--format=json", "-o", f"{name}.json",
                       self.write(f"{name}.c", text), *options, status=status)
        return f"{name}.json"

    def merged(self, *arguments, status=0):
        return json.loads(self.heapproof("merge", "--format=json", *arguments,
                                         status=status).stdout)

    def test_a_report_is_read_back_as_it_was_written(self):
        for text, status in (FAULTY, 1), (UNPROVABLE, 0), (CORRECT, 0):
            saved = self.saved("a", text, status=status)
            self.assertEqual(self.merged(saved, status=status),
                             json.loads((self.folder / saved).read_text()))
            self.assertEqual(self.heapproof("merge", saved, status=status).stdout,
                             self.heapproof("check", "a.c", status=status).stdout)

    def test_the_worst_verdict_and_the_common_checks(self):
        good = self.saved("a", CORRECT, "--disable=leak")
        bad = self.saved("b", FAULTY, status=1)
        report = self.merged(good, bad, bad, status=1)
        self.assertEqual([(f["file"], f["verdict"]) for f in report["functions"]],
                         [("a.c", "proved"), ("b.c", "defect")])
        self.assertEqual((report["verdict"], len(report["findings"])), ("defect", 1))
        self.assertNotIn("leak", report["checks"])

    def test_strict(self):
        saved = self.saved("a", UNPROVABLE)
        self.heapproof("merge", saved)
        self.heapproof("merge", "--strict", saved, status=1)

    def test_the_first_release_is_still_read(self):
        [finding] = self.merged(str(SAMPLE), status=1)["findings"]
        self.assertEqual((finding["line"], len(finding["trace"])), (7, 2))

    def test_what_is_not_a_report(self):
        self.assert_rejected("takes the JSON reports", "merge")
        self.assert_rejected("'absent': No such file", "merge", "absent")
        self.assert_rejected("Is a directory", "merge", ".")
        sample = SAMPLE.read_text()
        for text, cause in {
            "": "not JSON",
            sample[:200]: "not JSON",
            "[]": "not a report",
            '{"version": 1}': "not a report",
            '{"version": 2}': "later release",
            '{"version": 1, "verdict": "proved", "findings": [3]}': "'check' must be",
            sample.replace('"line": 7', '"line": -7'): "'line' must be",
            sample.replace('"verdict": "defect"', '"verdict": "fine"'): "'verdict' must be",
            sample.replace('"check": "use-after-free"', '"check": "race"'): "knows no 'race'",
        }.items():
            with self.subTest(cause):
                self.assert_rejected(cause, "merge", self.write("r.json", text))
