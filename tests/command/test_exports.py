"""SARIF and the analyzer's plist."""

import json
import plistlib
from urllib.parse import unquote_to_bytes

from builds import BuildTest
from support import CORRECT, FAULTY, HEAPPROOF, UNPROVABLE

ODD_NAME = "<b> &#%\x1b\n\u00e9\udcff.c"


class Sarif(BuildTest):
    def run_of(self, *arguments, status=1, command="check"):
        done = self.heapproof(command, "--format=sarif", *arguments, status=status)
        log = json.loads(done.stdout.encode("utf-8"))
        self.assertEqual(log["version"], "2.1.0")
        [run] = log["runs"]
        return run

    def place(self, result):
        return result["locations"][0]["physicalLocation"]

    def test_a_defect(self):
        run = self.run_of(self.write("a.c", FAULTY))
        [result] = run["results"]
        rule = run["tool"]["driver"]["rules"][result["ruleIndex"]]
        self.assertEqual([rule["id"], result["ruleId"]], ["use-after-free"] * 2)
        self.assertIn("external/cwe/cwe-416", rule["properties"]["tags"])
        target = rule["relationships"][0]["target"]
        [taxonomy] = [each for each in run["taxonomies"]
                      if each["guid"] == target["toolComponent"]["guid"]]
        self.assertEqual([taxonomy["taxa"][target["index"]]["id"], target["id"]], ["416"] * 2)
        self.assertEqual(result["level"], "error")
        self.assertEqual(self.place(result), {
            "artifactLocation": {"uri": "a.c", "uriBaseId": "SRCROOT"},
            "region": {"startLine": 7, "startColumn": 5, "endLine": 7, "endColumn": 7}})
        steps = result["codeFlows"][0]["threadFlows"][0]["locations"]
        lines = [step["location"]["physicalLocation"]["region"]["startLine"] for step in steps]
        self.assertEqual([lines[0], *lines[-2:]], [3, 6, 7])
        self.assertNotIn("fixes", result)

    def test_nothing_to_report(self):
        run = self.run_of(self.write("a.c", CORRECT), status=0)
        self.assertEqual((run["results"], run["properties"]["verdict"]), ([], "proved"))
        self.assertTrue(run["invocations"][0]["executionSuccessful"])

    def test_doubts_are_results_only_if_strict(self):
        source = self.write("a.c", UNPROVABLE)
        self.assertEqual(self.run_of(source, status=0)["results"], [])
        results = self.run_of("--strict", source)["results"]
        self.assertIn(("unproved", "warning"), [(r["ruleId"], r["level"]) for r in results])

    def test_paths_start_at_the_repository(self):
        self.write("repo/.git", "")
        self.write("repo/src/a.c", FAULTY)
        for folder, path in ("repo/src", "a.c"), ("repo", "src/../src/a.c"), (".", "repo/src/a.c"):
            done = self.execute("env", "-C", folder, HEAPPROOF, "check", "--format=sarif", path)
            [run] = json.loads(done.stdout)["runs"]
            self.assertEqual(self.place(run["results"][0])["artifactLocation"]["uri"], "src/a.c")
            self.assertEqual(run["originalUriBaseIds"]["SRCROOT"]["uri"],
                             (self.folder / "repo").resolve().as_uri() + "/")

    def test_any_name_is_a_uri_and_columns_count_utf16(self):
        text = FAULTY.replace("    *p", "/*\u00e9\U0001f332*/*p")
        place = self.place(self.run_of(self.write(ODD_NAME, text))["results"][0])
        self.assertRegex(place["artifactLocation"]["uri"], r"^[\w%.]+$")
        self.assertEqual(unquote_to_bytes(place["artifactLocation"]["uri"]),
                         ODD_NAME.encode("utf-8", "surrogateescape"))
        self.assertEqual((place["region"]["startColumn"], place["region"]["endColumn"]), (8, 10))

    def test_fingerprints_are_distinct_and_survive_moves(self):
        def fingerprints(text):
            self.database(*(f"cc -c {self.write(name, text)}" for name in ("x/a.c", "y/a.c")))
            return [r["partialFingerprints"]["heapproof/v1"]
                    for r in self.run_of("-p", "build")["results"]]

        before = fingerprints(FAULTY)
        self.assertEqual(len(set(before)), 2)
        self.assertEqual(fingerprints("\n\n" + FAULTY), before)

    def test_edits_become_a_fix_and_messages_stay_text(self):
        report = self.report(self.write("a.c", FAULTY), status=1)
        edit = {"file": "a.c", "line": 6, "column": 5, "end_line": 6, "end_column": 13, "text": ""}
        insertion = {**edit, "line": 8, "end_line": 8, "end_column": 5, "text": "free(p); "}
        report["findings"][0].update(fixits=[edit, insertion], message="{0} a[b](1)")
        [result] = self.run_of(self.write("r.json", json.dumps(report)), command="merge")["results"]
        [change] = result["fixes"][0]["artifactChanges"]
        self.assertEqual([(r["deletedRegion"]["endColumn"], r["insertedContent"]["text"])
                          for r in change["replacements"]], [(13, ""), (5, "free(p); ")])
        self.assertEqual(result["message"]["text"], "{{0}} a[b] (1)")

    def test_an_unchecked_file_fails_the_invocation(self):
        self.database(f"cc -c {self.write('a.c', FAULTY)}", f"cc -c {self.write('b.c', 'int (')}")
        run = self.run_of("-p", "build", status=2)
        [invocation] = run["invocations"]
        self.assertEqual((len(run["results"]), invocation["executionSuccessful"]), (1, False))
        [notice] = invocation["toolExecutionNotifications"]
        self.assertEqual(self.place(notice)["artifactLocation"]["uri"], "b.c")


class Plist(BuildTest):
    def plist(self, source, status=1):
        done = self.heapproof("check", "--format=plist", source, status=status)
        return plistlib.loads(done.stdout.encode("utf-8"))

    def test_a_defect(self):
        plist = self.plist(self.write("a.c", FAULTY))
        self.assertEqual(plist["files"], [str(self.folder.resolve() / "a.c")])
        [found] = plist["diagnostics"]
        self.assertEqual((found["check_name"], found["issue_context"], found["location"]),
                         ("heapproof-use-after-free", "main", {"line": 7, "col": 5, "file": 0}))
        self.assertRegex(found["issue_hash_content_of_line_in_context"], "^[0-9a-f]{16}$")
        first, *_, last = found["path"]
        self.assertEqual((first["kind"], first["location"]["line"]), ("event", 3))
        self.assertEqual(last["message"], found["description"])
        self.assertEqual([point["col"] for point in last["ranges"][0]], [5, 6])

    def test_nothing_to_report(self):
        plist = self.plist(self.write("a.c", CORRECT), status=0)
        self.assertEqual((plist["diagnostics"], plist["files"]), ([], []))

    def test_any_name_gives_valid_xml(self):
        [path] = self.plist(self.write(ODD_NAME, FAULTY))["files"]
        self.assertTrue(path.endswith("/<b> &#%\ufffd\n\u00e9\ufffd.c"), path)
