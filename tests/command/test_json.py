"""Version 1 of the JSON format. Fields may be added to it; none may go, or change its type."""

import json
from pathlib import Path

from support import FAULTY, UNPROVABLE, ScratchTest

SAMPLE = json.loads(Path(__file__).with_name("report-v1.json").read_text())


class Json(ScratchTest):
    def assert_shaped_like(self, sample, value, path):
        self.assertIs(type(value), type(sample), path)
        if isinstance(sample, dict):
            for key in sample:
                self.assertIn(key, value, path)
                self.assert_shaped_like(sample[key], value[key], f"{path}.{key}")
        elif isinstance(sample, list) and sample:
            self.assertTrue(value, path)
            for item in value:
                self.assert_shaped_like(sample[0], item, f"{path}[]")

    def test_a_report_has_every_field_of_the_sample(self):
        report = self.report(self.write("a.c", FAULTY), status=1)
        self.assert_shaped_like(SAMPLE, report, "report")
        self.assertEqual((report["version"], report["verdict"]), (1, "defect"))
        self.assertLessEqual(set(SAMPLE["checks"]), set(report["checks"]))
        self.assertGreater(report["stats"]["parse_seconds"], 0)

    def test_a_finding_has_its_place(self):
        [finding] = self.report(self.write("a.c", FAULTY), status=1)["findings"]
        self.assertEqual([finding[key] for key in ("check", "level", "file", "line", "end_line")],
                         ["use-after-free", "defect", "a.c", 7, 7])
        self.assertLess(finding["column"], finding["end_column"])

    def test_an_unproved_function_has_a_reason(self):
        [function] = self.report(self.write("a.c", UNPROVABLE))["functions"]
        self.assertEqual([function[key] for key in ("name", "line", "verdict")],
                         ["main", 2, "unproved"])
        self.assertIn("line 4", function["reason"])

    def test_any_file_name_gives_valid_json(self):
        for name, expected in {
            'q"\\\t\u00e9\U0001f332.c': 'q"\\\t\u00e9\U0001f332.c',
            "latin\udce9.c": "latin\ufffd.c",
            "overlong\udcc0\udcaf.c": "overlong\ufffd\ufffd.c",
            "surrogate\udced\udca0\udc80.c": "surrogate\ufffd\ufffd\ufffd.c",
            "cut\udce2\udc82": "cut\ufffd\ufffd",
        }.items():
            report = self.report(self.write(name, FAULTY), status=1)
            self.assertEqual(report["findings"][0]["file"], expected)
