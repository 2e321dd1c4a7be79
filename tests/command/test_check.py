"""The options of `check`, its text, and its exit status."""

import os
import signal
import subprocess

from support import CORRECT, FAULTY, HEAPPROOF, PRELUDE, ROOT, UNPROVABLE, ScratchTest


class Text(ScratchTest):
    def test_a_proof_is_one_line(self):
        done = self.heapproof("check", "--strict", self.write("a.c", CORRECT))
        self.assertEqual(done.stdout + done.stderr,
                         "heapproof: 0 defects; 1 of 1 function proved; verdict: proved\n")

    def test_a_defect_has_its_line_range_and_notes(self):
        text = self.heapproof("check", self.write("a.c", FAULTY), status=1).stdout
        self.assertRegex(text, r"^a\.c:7:\d+: warning: .*'p'.* \[heapproof-use-after-free\]\n"
                               r"    7 \|     \*p = 1; .*\n"
                               r"      \| +\^~+\n"
                               r"(a\.c:\d+:\d+: note: .*\n)+"
                               r"heapproof: 1 defect; 0 of 1 function proved; verdict: defect\n$")
        self.assertRegex(text, r"a\.c:6:\d+: note: .*freed")

    def test_the_caret_stays_put_under_tabs_and_wide_characters(self):
        def marks(source):
            lines = self.heapproof("check", self.write("a.c", source), status=1).stdout.split("\n")
            return lines[1][lines[2].index("^"):len(lines[2])]

        plain = marks(FAULTY)
        self.assertEqual(marks(FAULTY.replace("    *p", " \t\t*p").replace("\n", "\r\n")), plain)
        self.assertIn(plain, marks(FAULTY.replace("    *p", "/* \u00e9\udcff\x1b */ *p")))

    def test_what_is_unproved_fails_only_if_strict(self):
        self.write("a.c", UNPROVABLE)
        text = self.heapproof("check", "a.c").stdout
        self.assertRegex(text, r"a\.c:2:\d+: remark: 'main' is not proved: .*line 4")
        self.assertNotIn("warning", text)
        self.assertTrue(text.endswith("1 unproved; verdict: unproved\n"), text)
        text = self.heapproof("check", "--strict", "a.c", status=1).stdout
        self.assertRegex(text, r"warning: 'main' is not proved: .* \[heapproof-unproved\]")

    def test_a_vast_callee_costs_only_its_callers_their_verdicts(self):
        steps = "".join(f"static int step{n}(int *p) {{ return {'*p + ' * 120}0; }}\n"
                        for n in range(100))
        calls = "".join(f"step{n}(p); " for n in range(100))
        self.write("a.c", f"""{steps}static void all(int *p) {{ {calls}}}
            void maybe(int *p, int n) {{ if (n) all(p); }}
            void never(int *p) {{ *p = 1; if (!p) all(p); }}""")
        verdicts = {function["name"]: function for function in self.report("a.c")["functions"]}
        self.assertIn("'all', which leads to too much code", verdicts["maybe"]["reason"])
        self.assertEqual({verdicts[name]["verdict"] for name in ("never", "step0", "step99")},
                         {"conditional"})

    def test_the_examples(self):
        faulty = self.heapproof("check", str(ROOT / "examples/list-faulty.c"), status=1)
        self.assertIn("[heapproof-use-after-free]", faulty.stdout)
        self.assertEqual(self.report(str(ROOT / "examples/list.c"))["verdict"], "proved")


class Options(ScratchTest):
    def test_disable(self):
        self.write("a.c", PRELUDE + "int main(void) { malloc(1); // defect: leak\n}\n")
        self.assertIn("leak", self.report("a.c", status=1)["checks"])
        report = self.report("a.c", "--disable", "assertion,leak")
        self.assertFalse({"assertion", "leak"} & set(report["checks"]))
        self.assertEqual(report["findings"], [])
        self.assertIn("not checked: leak;", self.heapproof("check", "--disable=leak", "a.c").stdout)

    def test_malloc_never_fails(self):
        store = "    *p = 0; // defect: unchecked-allocation\n"
        self.write("a.c", CORRECT.replace("    free", store + "    free"))
        self.assertEqual(self.report("a.c", status=1)["verdict"], "defect")
        self.assertEqual(self.report("a.c", "--malloc-never-fails")["verdict"], "proved")

    def test_entry(self):
        self.write("a.c", CORRECT.replace("main", "start"))
        self.assertEqual(self.report("a.c", "--entry", "start")["verdict"], "proved")

    def test_generous_limits_change_nothing(self):
        report = self.report(self.write("a.c", CORRECT), "--timeout", "100", "--max-memory=4000")
        self.assertEqual(report["verdict"], "proved")

    def test_a_spent_limit_gives_no_proof(self):
        program = str(ROOT / "tests/programs/lists/merge.c")
        report = self.report(program, "--malloc-never-fails", "--timeout=0.000001")
        self.assertEqual(report["verdict"], "unproved")

    def test_output_goes_to_the_file(self):
        text = self.heapproof("check", self.write("a.c", FAULTY), status=1).stdout
        self.assertEqual(self.heapproof("check", "-o", "out", "a.c", status=1).stdout, "")
        self.assertEqual((self.folder / "out").read_text(), text)

    def test_output_that_cannot_be_written(self):
        self.write("a.c", CORRECT)
        self.assert_rejected("'absent/out': No such file", "check", "-o", "absent/out", "a.c")
        self.assert_rejected("No space left", "check", "--format=json", "-o", "/dev/full", "a.c")
        self.assert_rejected("it is an input file", "check", "-o", "./a.c", "a.c")
        self.assertEqual((self.folder / "a.c").read_text(), CORRECT)


class Crash(ScratchTest):
    def test_a_crash_is_our_own_fault(self):
        # The command waits for a header that is a pipe, and is hit while it does.
        self.write("a.c", '#include "pipe.h"\n')
        os.mkfifo(self.folder / "pipe.h")
        for fault in (signal.SIGSEGV, signal.SIGABRT):
            with subprocess.Popen([HEAPPROOF, "check", "a.c"], cwd=self.folder, text=True,
                                  env={**os.environ, "ASAN_OPTIONS": "handle_segv=0"},
                                  stderr=subprocess.PIPE) as running:
                with open(self.folder / "pipe.h", "w"):
                    running.send_signal(fault)
                    errors = running.communicate(timeout=60)[1]
            self.assertEqual(running.returncode, 3, errors)
            self.assertRegex(errors, r"^heapproof: internal error: .*\n$")
