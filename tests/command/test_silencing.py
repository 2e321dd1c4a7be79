"""Comments, baselines and exclusions hide findings, and never make a proof."""

import json
from pathlib import Path

from builds import BuildTest
from support import CORRECT, FAULTY, HEAPPROOF, PRELUDE

IGNORE = "// heapproof-ignore(use-after-free): it is a pool"
STORE = "    *p = 1; // defect: use-after-free\n"
FIRST_RELEASE = str(Path(__file__).with_name("report-v1.json"))
BASELINE = str(Path(__file__).with_name("baseline-v1.json"))


class Comments(BuildTest):
    def source(self, store):
        return self.write("a.c", FAULTY.replace(STORE, store))

    def test_where_a_comment_may_stand(self):
        for store in (
            f"*p = 1; {IGNORE}\n",
            f"\t{IGNORE}\r\n*p = 1;\r\n",
            "/* heapproof-ignore(leak, heapproof-use-after-free) */ *p = 1;\n",
            "/* heapproof-ignore(use-after-free): a reason\n * of two lines */\n*p = 1;\n",
            f"{IGNORE}\n// heapproof-ignore(leak): and this\n*p = 1;\n",
            f"#define SET(x) *x = 1\nSET(p); {IGNORE}\n",
        ):
            with self.subTest(store):
                report = self.report(self.source(store))
                self.assertEqual((report["findings"], report["verdict"]), ([], "unproved"))
                self.assertEqual(self.verdicts(report), [("a.c", "main", "unproved")])
                self.assertEqual([each["by"] for each in report["silenced"]], ["comment"])

    def test_what_silences_nothing_gets_a_note(self):
        for store, note in {
            f"{IGNORE}\n\n*p = 1;\n": "no 'use-after-free' was found here",
            f"; {IGNORE}\n*p = 1;\n": "no 'use-after-free' was found here",
            "*p = 1; // heapproof-ignore(leak)\n": "no 'leak' was found here",
            "*p = 1; // heapproof-ignore(uaf): typo\n": "there is no check 'uaf'",
            "*p = 1; // heapproof-ignore\n": "write 'heapproof-ignore(CHECK): reason'",
            "*p = 1; /* heapproof-ignore(leak */\n": "write 'heapproof-ignore(CHECK): reason'",
        }.items():
            with self.subTest(store):
                text = self.heapproof("check", self.source(store), status=1).stdout
                self.assertRegex(text, r"\na\.c:7:\d+: note: this heapproof-ignore comment")
                self.assertIn(f"silences nothing: {note}\n", text)

    def test_what_gets_no_note(self):
        for store in f'*p = sizeof "{IGNORE}";\n', "*p = 1; // no heapproof-ignore here\n":
            self.assertEqual(self.report(self.source(store), status=1)["ignore_comments"], [])
        source = self.source("*p = 1; // heapproof-ignore(leak)\n")
        text = self.heapproof("check", "--disable=leak", source, status=1).stdout
        self.assertNotIn("silences nothing", text)

    def test_an_idle_comment_spoils_no_proof(self):
        text = self.heapproof("check", "--strict", self.write("a.c", CORRECT + IGNORE)).stdout
        self.assertIn("silences nothing", text)

    def test_it_is_counted_and_strict_still_fails(self):
        source = self.source(f"*p = 1; {IGNORE}\n")
        self.assertIn("heapproof: 0 defects, 1 silenced; 0 of 1",
                      self.heapproof("check", source).stdout)
        self.heapproof("check", "--strict", source, status=1)

    def test_another_defect_in_the_function_stays(self):
        source = self.source(f"int other(void);\nif (other()) *p = 1; {IGNORE}\n"
                             "else free(p);\n".replace("other", "__VERIFIER_nondet_int"))
        report = self.report(source, status=1)
        self.assertEqual(self.defects(report), [("double-free", "a.c", 9)])
        self.assertEqual(self.verdicts(report), [("a.c", "main", "defect")])

    def test_in_a_header_that_another_program_uses_well(self):
        self.write("set.h", f"static void set(int *p) {{ *p = 1; }} {IGNORE}\n")
        self.write("good.c", '#include "set.h"\nint main(void) { int x; set(&x); }\n')
        self.write("sub/bad.c", '#include "../set.h"\n' + FAULTY.replace(STORE, "set(p);\n"))
        self.database("cc -c good.c", "cc -c sub/bad.c")
        report = self.build_report()
        self.assertEqual(self.verdicts(report), [("good.c", "main", "proved"),
                                                 ("set.h", "set", "unproved"),
                                                 ("sub/bad.c", "main", "unproved")])
        self.assertEqual([(each["file"], each["reason"], each["used"])
                          for each in report["ignore_comments"]], [("set.h", "it is a pool", True)])


CASES = PRELUDE + """int __VERIFIER_nondet_int(void);
int main(void) {
    int *p = malloc(sizeof *p);
    if (!p)
        return 1;
    free(p);
    switch (__VERIFIER_nondet_int()) {
    case 1:
        *p = 1;
        break;
    }
}
"""


class Baseline(BuildTest):
    def record(self, text):
        self.heapproof("check", "--format=json", "-o", "old.json", self.write("a.c", text),
                       status=1)

    def new_lines(self, text, baseline="old.json", name="a.c"):
        done = self.execute(HEAPPROOF, "check", "--format=json", "--baseline", baseline,
                            self.write(name, text))
        report = json.loads(done.stdout)
        self.assertEqual(done.returncode, bool(report["findings"]))
        self.assertEqual(report["verdict"], "defect" if report["findings"] else "unproved")
        return [each["line"] for each in report["findings"]]

    def test_lines_and_folders_may_move(self):
        self.record(FAULTY)
        moved = "\n\nint f(void) { return 0; }\n" + FAULTY.replace("    *p", "\t{\n\t}\n\t*p")
        self.assertEqual(self.new_lines(moved), [])
        self.assertEqual(self.new_lines(moved, name="src/a.c"), [])

    def test_what_is_new(self):
        self.record(FAULTY)
        self.assertEqual(self.new_lines(FAULTY.replace("*p = 1", "*p = 2")), [7])
        self.assertEqual(self.new_lines(FAULTY, name="b.c"), [7])
        self.assertEqual(self.new_lines(FAULTY.replace("main", "start")), [7])

    def test_one_old_finding_stands_for_one(self):
        self.record(CASES)
        twice = CASES.replace("break;\n", "break;\n    case 2:\n        *p = 1;\n")
        self.assertEqual(self.new_lines(twice), [13])

    def test_a_suspicion_does_not_cover_a_defect(self):
        self.record(FAULTY)
        old = (self.folder / "old.json").read_text()
        self.write("old.json", old.replace('"level": "defect"', '"level": "possible"'))
        self.assertEqual(self.new_lines(FAULTY), [7])

    def test_a_baseline_can_renew_itself(self):
        self.record(FAULTY)
        self.heapproof("check", "--baseline=old.json", "--format=json", "-o", "old.json", "a.c")
        self.assertEqual(self.new_lines(FAULTY), [])

    def test_stored_baselines(self):
        inserted = "\n" + FAULTY.replace("    free", "    *p = 0;\n    free")
        self.assertEqual(self.new_lines(inserted, BASELINE), [])
        self.assertEqual(self.new_lines(inserted, FIRST_RELEASE), [])
        self.assertEqual(self.new_lines("\n" + FAULTY.replace("p", "q"), FIRST_RELEASE), [])
        self.assertEqual(self.new_lines(inserted.replace("p", "q"), FIRST_RELEASE), [9])
        self.assertEqual(self.new_lines(FAULTY.replace("main", "start"), FIRST_RELEASE), [7])

    def test_a_check_of_a_later_release_is_passed_over(self):
        self.write("old.json", Path(BASELINE).read_text().replace("use-after-free", "race"))
        self.assertEqual(self.new_lines(FAULTY), [7])

    def test_a_baseline_that_cannot_be_read(self):
        source = self.write("a.c", CORRECT)
        self.assert_rejected("'absent': No such file", "check", "--baseline=absent", source)
        self.assert_rejected("not JSON", "check", "--baseline=a.c", source)


class Exclude(BuildTest):
    def test_patterns(self):
        source = self.write("lib/vendor/z/a.c", FAULTY)
        for pattern, status in {
            "lib/vendor/*": 0, "lib/vendor": 0, "./lib/vendor/": 0, "vendor": 0, "a.c": 0, "*.c": 0,
            "*/vendor/*": 0, "**/lib/**": 0, "lib/**/*.c": 0, f"{self.folder}/lib/*": 0,
            f"../{self.folder.name}/lib": 0,
            "vendor/*": 1, "vend": 1, "b.c": 1, f"*{self.folder.name}*": 1, "/lib": 1,
        }.items():
            with self.subTest(pattern):
                report = self.report("--exclude", pattern, str(self.folder / source), status=status)
                self.assertEqual([len(report["findings"]), len(report["functions"])], [status] * 2)
                self.assertEqual(report["verdict"], "defect" if status else "unproved")

    def test_excluded_code_counts_only_if_it_is_reached(self):
        self.write("vendor.c", FAULTY.replace("main", "helper") + IGNORE)
        self.write("a.c", CORRECT)
        self.assertEqual(self.heapproof("check", "--exclude=vendor.c", "a.c", "vendor.c").stdout,
                         "heapproof: 0 defects; 1 of 1 function proved; verdict: proved\n")
        self.write("a.c", "int helper(void); int main(void) { return helper(); }")
        report = self.report("--exclude=vendor.c", "a.c", "vendor.c")
        self.assertEqual(self.verdicts(report), [("a.c", "main", "unproved")])
        text = self.heapproof("check", "--exclude=*.c", "a.c", "vendor.c").stdout
        self.assertIn("note: the verdict comes from code in excluded files", text)

    def test_an_excluded_file_need_not_compile(self):
        self.database(f"cc -c {self.write('a.c', CORRECT)}", f"cc -c {self.write('b.c', 'int (')}")
        self.assertEqual(self.build_report("--exclude=b.c")["unchecked_files"], [])
