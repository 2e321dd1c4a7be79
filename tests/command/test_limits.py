"""Vast code ends in a verdict, and what is past a limit says so."""

import os
import subprocess

from support import PRELUDE, ScratchTest

START = PRELUDE + "int __VERIFIER_nondet_int(void);\nstruct n { struct n *next; int v; };\n"


class Limits(ScratchTest):
    def main_of(self, body, *options, before="", status=0):
        text = f"{START}{before}\nint main(void) {{\n{body}\nreturn 0;\n}}\n"
        return self.report(*options, self.write("a.c", text), status=status)["functions"][-1]

    def test_a_function_of_ten_thousand_lines(self):
        steps = "".join(f"p->v = {n};\n" for n in range(10000))
        body = f"struct n *p = malloc(sizeof *p);\nif (!p) return 0;\n{steps}free(p);"
        self.assertEqual(self.main_of(body)["verdict"], "proved")
        self.assertEqual(self.main_of(body + "free(p);", status=1)["verdict"], "defect")

    def test_a_switch_of_five_thousand_cases(self):
        cases = "".join(f"case {n}: p = &x; break;\n" for n in range(5000))
        body = f"int x, *p = 0; switch (__VERIFIER_nondet_int()) {{ {cases} }} if (p) *p = 1;"
        self.assertEqual(self.main_of(body)["verdict"], "proved")

    def test_a_row_of_labels_is_no_nesting(self):
        labels = "".join(f"case {n}: " for n in range(5100))
        body = f"switch (__VERIFIER_nondet_int()) {{ {labels} return 1; }}"
        self.assertEqual(self.main_of(body)["verdict"], "proved")

    def test_a_huge_initialiser(self):
        table = f"int t[] = {{{', '.join(map(str, range(100000)))}}};"
        self.assertEqual(self.main_of("t[99999] = 1;", before=table)["verdict"], "proved")

    def test_nesting_past_the_limit_is_refused(self):
        for terms, verdict in ((4000, "proved"), (50000, "unproved")):
            main = self.main_of(f"int x = __VERIFIER_nondet_int(); x = {'^'.join('x' * terms)};")
            self.assertEqual(main["verdict"], verdict)
        self.assertIn("more than 5,000 levels", main["reason"])

    def test_a_function_past_the_limit_of_size_is_refused(self):
        body = "".join(f"int v{n} = 0;" for n in range(46000))
        self.assertIn("more than 2,000,000,000", self.main_of(body)["reason"])

    def source_with_a_pipe(self):
        os.mkfifo(self.folder / "pipe.h")
        return self.write("a.c", '#include "pipe.h"\n')

    def test_a_parse_that_never_ends_is_refused(self):
        self.assert_rejected("cannot parse 'a.c': it takes longer than the timeout",
                             "check", "--timeout=1", self.source_with_a_pipe())

    def test_a_parse_that_fills_the_memory_is_refused(self):
        source = self.source_with_a_pipe()
        writer = subprocess.Popen(["sh", "-c", "exec head -c 4000M /dev/zero > pipe.h"],
                                  cwd=self.folder)
        self.addCleanup(writer.wait)
        self.addCleanup(writer.kill)
        self.assert_rejected("cannot parse 'a.c': it takes more than 2 GB", "check", source)
