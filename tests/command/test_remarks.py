"""Remarks reach every format, and never change a verdict."""

import json
import plistlib
import textwrap

from support import CORRECT, FAULTY, ScratchTest


class Remarks(ScratchTest):
    def saved(self, name, text=CORRECT, remark=True, reached=True, status=0):
        """A report of a.c whose only remark, if any, is `terminates` on line 3."""
        report = self.report(self.write("a.c", text), status=status)
        report["functions"][0]["reached"] = reached
        report["findings"] = [f for f in report["findings"] if f["level"] != "remark"]
        if remark:
            report["findings"].append({
                "check": "terminates", "level": "remark", "file": "a.c", "line": 3, "column": 5,
                "message": "this loop ends", "function": "main", "fingerprint": "1"})
        return self.write(name, json.dumps(report))

    def merged(self, *arguments, status=0):
        return json.loads(self.heapproof("merge", "--format=json", *arguments,
                                         status=status).stdout)

    def test_text_has_them_on_request(self):
        saved = self.saved("r.json")
        count = self.heapproof("merge", "--strict", saved).stdout
        self.assertEqual(count, "heapproof: 0 defects; 1 of 1 function proved; verdict: proved\n")
        self.assertEqual(self.heapproof("merge", "--strict", "--remarks", saved).stdout,
                         "a.c:3:5: remark: this loop ends [heapproof-terminates]\n" + count)

    def test_sarif_and_plist_have_them_on_request(self):
        saved = self.saved("r.json")
        [run] = json.loads(self.heapproof("merge", "--format=sarif", saved).stdout)["runs"]
        self.assertEqual(run["results"], [])
        [run] = json.loads(
            self.heapproof("merge", "--format=sarif", "--remarks", saved).stdout)["runs"]
        [result] = run["results"]
        rule = run["tool"]["driver"]["rules"][result["ruleIndex"]]
        self.assertEqual((result["level"], result["ruleId"], rule["id"]),
                         ("note", "terminates", "terminates"))
        text = self.heapproof("merge", "--format=plist", "--remarks", saved).stdout
        [shown] = plistlib.loads(text.encode())["diagnostics"]
        self.assertEqual((shown["check_name"], shown["category"]),
                         ("heapproof-terminates", "Remark"))

    def test_html_has_them_beside_the_source_only(self):
        self.heapproof("merge", "--format=html", "-o", "site", self.saved("r.json"))
        pages = [page.name for page in (self.folder / "site").glob("*.html")
                 if "this loop ends" in page.read_text()]
        self.assertEqual(len(pages), 1)
        self.assertNotEqual(pages, ["index.html"])

    def test_a_baseline_leaves_them_and_the_proof_alone(self):
        saved = self.saved("r.json")
        report = self.merged(saved, "--baseline", saved)
        self.assertEqual((report["verdict"], len(report["findings"]), report["silenced"]),
                         ("proved", 1, []))

    def test_exclusion_drops_them(self):
        report = self.merged(self.saved("r.json"), "--exclude=a.c")
        self.assertEqual((report["verdict"], report["findings"]), ("proved", []))

    def test_they_come_after_defects(self):
        report = self.merged(self.saved("r.json"), self.saved("s.json", FAULTY, status=1), status=1)
        self.assertEqual([f["level"] for f in report["findings"]], ["defect", "remark"])

    def test_every_program_that_reaches_a_loop_must_agree_that_it_ends(self):
        ends, silent = self.saved("r.json"), self.saved("s.json", remark=False)
        unreached = self.saved("t.json", remark=False, reached=False)
        for reports, count in (([ends, ends], 1), ([ends, silent], 0), ([silent, ends], 0),
                               ([ends, silent, ends], 0), ([ends, unreached], 1),
                               ([unreached, ends], 1)):
            with self.subTest(reports):
                self.assertEqual(len(self.merged(*reports)["findings"]), count)

    def test_a_comment_cannot_silence_one(self):
        source = self.write("a.c", "// heapproof-ignore(terminates): no\n" + CORRECT)
        self.assertIn("'terminates' is a remark, not a check",
                      self.heapproof("check", source).stdout)

    def test_the_example_of_terminates_has_its_remark(self):
        page = self.heapproof("explain", "terminates").stdout
        source = textwrap.dedent(page.partition("\nExample:\n\n")[2])
        line = source[:source.index("// remark")].count("\n") + 1
        findings = self.report(self.write("a.c", source))["findings"]
        self.assertEqual([(f["check"], f["line"]) for f in findings], [("terminates", line)])

    def test_explain_has_their_pages_but_lists_only_checks(self):
        for remark in "terminates", "free-here":
            self.assertIn(f"// remark: {remark}", self.heapproof("explain", remark).stdout)
            self.assertNotIn(remark, self.heapproof("explain").stdout)
