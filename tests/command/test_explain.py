"""What `explain` says is true: each example has its defect, and each fix is proved."""

import re
import textwrap

from support import CORRECT, ROOT, ScratchTest


class Explain(ScratchTest):
    def checks(self):
        return [line.split()[0] for line in self.heapproof("explain").stdout.splitlines()]

    def test_every_check_is_listed_and_documented(self):
        checks = self.checks()
        self.assertEqual(checks, self.report(self.write("a.c", CORRECT))["checks"])
        manual = (ROOT / "docs/checks.md").read_text()
        self.assertEqual([check for check in checks if f"`{check}`" not in manual], [])

    def test_the_name_may_be_copied_from_a_warning(self):
        self.assertEqual(self.heapproof("explain", "heapproof-leak").stdout,
                         self.heapproof("explain", "leak").stdout)

    def test_examples_and_fixes(self):
        for check in self.checks():
            with self.subTest(check):
                text = self.heapproof("explain", check).stdout
                parts = re.search(r"\nExample:\n\n(.*)\nFix: [^\n]*\n\n(.*)", text, re.S)
                faulty, fixed = map(textwrap.dedent, parts.groups())
                line = faulty[:faulty.index(f"// defect: {check}")].count("\n") + 1
                findings = self.report(self.write("faulty.c", faulty), status=1)["findings"]
                self.assertEqual({(f["check"], f["line"]) for f in findings
                                  if f["level"] == "defect"}, {(check, line)})
                self.assertEqual(self.report(self.write("fixed.c", fixed))["verdict"], "proved")
