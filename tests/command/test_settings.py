"""The keys of .heapproof.json that stand for options."""

import json
from pathlib import Path

from builds import BuildTest
from support import FAULTY, UNPROVABLE

HERE = Path(__file__).parent


class Settings(BuildTest):
    def configure(self, **settings):
        self.write(".heapproof.json", json.dumps({"version": 1, **settings}))

    def test_the_sample_applies_from_its_own_folder(self):
        self.write("project/.heapproof.json", (HERE / "settings-v1.json").read_text())
        self.write("project/ci/baseline.json", (HERE / "baseline-v1.json").read_text())
        self.write("project/a.c", FAULTY)
        self.write("project/b.c", FAULTY.replace("if (!p)", "if (0)").replace("free(p);", "")
                   .replace("return 0", "free(p)"))
        self.write("project/vendor/c.c", FAULTY)
        self.database("cc -c a.c", "cc -c b.c", "cc -c vendor/c.c", folder="project")
        done = self.heapproof("check", "-p", "build", "--format=json")
        report = json.loads(done.stdout)
        self.assertEqual(done.stderr, "")
        self.assertEqual(self.verdicts(report), [("project/a.c", "main", "unproved"),
                                                 ("project/b.c", "main", "proved")])
        self.assertFalse({"leak", "assertion"} & set(report["checks"]))
        self.assertEqual(self.report("project/a.c")["findings"], [])
        self.report("project/a.c", "--baseline=none", status=1)

    def test_strict_holds_for_check_and_merge(self):
        self.configure(strict=True)
        self.heapproof("check", self.write("a.c", UNPROVABLE), "--format=json", "-o", "r", status=1)
        self.heapproof("merge", "r", status=1)

    def test_the_command_line_overrules_values_and_adds_to_lists(self):
        self.configure(timeout=1e-9, disable=["leak"])
        source = self.write("a.c", FAULTY)
        self.assertEqual(self.report(source)["verdict"], "unproved")
        report = self.report(source, "--timeout=0", "--disable=assertion", status=1)
        self.assertFalse({"leak", "assertion"} & set(report["checks"]))

    def test_mistakes(self):
        source = self.write("a.c", FAULTY)
        for key, value, cause in [
                ("strict", "yes", "'strict' must be true or false"),
                ("timeout", "5", "'timeout' must be a number"),
                ("timeout", -1, "'timeout' must be a number of seconds"),
                ("jobs", 1.5, "'jobs' must be a whole number"),
                ("exclude", "vendor", "'exclude' must be a list of strings"),
                ("exclude", ["a", ""], "'exclude' must be a list of strings"),
                ("disable", ["leek"], "'disable' must be names of checks"),
                ("baseline", 3, "'baseline' must be the path of a file"),
                ("baseline", "absent", "absent': No such file"),
        ]:
            with self.subTest(cause):
                self.configure(**{key: value})
                self.assert_rejected(cause, "check", source)
