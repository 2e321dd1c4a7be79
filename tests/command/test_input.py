"""Reading files, and the compiler flags that go with them."""

import os

from support import CORRECT, PRELUDE, ScratchTest


class Input(ScratchTest):
    def test_what_is_not_a_c_file(self):
        (self.folder / "folder.c").mkdir()
        for command in ("check", "lower"):
            self.assert_rejected("'absent.c': No such file", command, "absent.c")
            self.assert_rejected("'folder.c': it is a directory", command, "folder.c")
            self.assert_rejected("not a C source", command, self.write("a.cpp", "class A {};"))

    def test_errors_look_like_the_compilers(self):
        self.write("a.c", "int main(void) {\n    return missing;\n}\n")
        self.assert_rejected("a.c:2:12: error: use of undeclared identifier 'missing'\n"
                             "    2 |     return missing;\n"
                             "      |            ^\n", "check", "a.c")

    def test_errors_keep_their_notes(self):
        self.write("a.c", "int x = 1;\nint x = 2;\n")
        self.assert_rejected("a.c:1:5: note: previous definition", "check", "a.c")

    def test_every_file_that_does_not_compile_is_named(self):
        files = self.write("a.c", '#include "absent.h"\n'), self.write("b.c", "\0\1\udcff{")
        errors = self.heapproof("check", *files, self.write("c.c", CORRECT), status=2).stderr
        self.assertRegex(errors, r"(?s)a\.c:1:10: error: 'absent.h' file not found.*b\.c:1:")

    def test_the_compilers_warnings_are_not_shown(self):
        self.write("a.c", "#warning noise\nint main(void) { int unused; return 0; }\n")
        self.assertEqual(self.heapproof("check", "a.c", "--", "-Wall", "-Werror").stderr, "")

    def test_compiler_flags_reach_the_parser(self):
        self.write("include/config.h", "#include <stddef.h>\n_Static_assert(SIZE == 3, \"\");\n")
        self.write("a.c", "#include <config.h>\n" + CORRECT)
        self.assertEqual(self.report("a.c", "--", "-Iinclude", "-DSIZE=3")["verdict"], "proved")
        self.assert_rejected("static assertion", "check", "a.c", "--", "-Iinclude", "-DSIZE=4")

    def test_a_bad_compiler_flag_is_named(self):
        self.write("a.c", CORRECT)
        for flag in ("-fno-such-thing", "-std=c77", "--target=nowhere"):
            self.assert_rejected(f"'{flag}'", "check", "a.c", "--", "-I", ".", flag, "-O2")

    def test_a_builds_flags_write_no_files(self):
        self.write("a.c", CORRECT)
        self.heapproof("check", "a.c", "--", "-c", "-o", "a.o", "-MD", "-MF", "a.d", "-fplugin=x")
        self.assertEqual(os.listdir(self.folder), ["a.c"])

    def test_the_files_form_one_program(self):
        self.write("main.c", PRELUDE + "void drop(void *);\n"
                   "int main(void) { void *p = malloc(1); free(p); drop(p); return 0; }\n")
        self.write("drop.c", PRELUDE + "void drop(void *p) {\n"
                   "    free(p); // defect: double-free\n}\n")
        findings = self.report("main.c", "drop.c", status=1)["findings"]
        self.assertEqual([(f["check"], f["file"], f["line"]) for f in findings],
                         [("double-free", "drop.c", 3)])

    def test_deep_nesting_does_not_overflow_the_stack(self):
        self.write("a.c", "int main(void) { int x = 0; return " + "!" * 10000 + "x; }\n")
        self.assertEqual(self.report("a.c")["findings"], [])

    def test_lower_shows_the_program(self):
        self.assertIn("main", self.heapproof("lower", self.write("a.c", CORRECT)).stdout)
