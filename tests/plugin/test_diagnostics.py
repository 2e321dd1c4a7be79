"""What a build sees of the plugin."""

import unittest

from host import CLANG, DEFECT, PluginTest
from support import CORRECT, FAULTY, PRELUDE, ROOT, UNPROVABLE


class Diagnostics(PluginTest):
    def test_a_defect_is_a_real_warning(self):
        text = self.compile(FAULTY, "-fdiagnostics-print-source-range-info")
        self.assertRegex(text, r"^a\.c:7:\d+:\{7:\d+-7:\d+\}: warning: .*use-after-free\]\n")
        self.assertRegex(text, r"a\.c:6:\d+:.* note: .*freed")
        self.assertTrue(text.endswith("1 warning generated.\n"), text)
        self.assertRegex(self.compile(FAULTY), r"\*p = 1;.*\n.*\^~")

    def test_a_defect_in_a_header(self):
        self.write("include/drop.h", "static void drop(void *p) {\n"
                   "    free(p); // defect: double-free\n}\n")
        text = self.compile(PRELUDE + "#include <drop.h>\n"
                            "int main(void) { void *p = malloc(1); free(p); drop(p); }\n",
                            "-Iinclude")
        self.assertRegex(text, r"In file included from a\.c:2:\n"
                               r"include/drop\.h:2:\d+: warning: .*double-free\]\n.*free\(p\);")

    def test_line_directives_are_honoured(self):
        self.assertRegex(self.compile('#line 101 "a.y"\n' + FAULTY), r"^a\.y:107:\d+: warning")

    def test_only_defects_are_shown(self):
        for source in (CORRECT, UNPROVABLE, "", "int table[3];\n"):
            self.assertEqual(self.compile(source, "-Werror"), "")

    @unittest.skipUnless(CLANG.endswith("19"), "slow, and the analysis is the same under each host")
    def test_a_defect_that_only_the_deep_search_finds(self):
        source = (ROOT / "tests/programs/numbers/cache-wrong-slot-cleared.c").read_text()
        self.assertIn(DEFECT, self.compile(source, "-fplugin-arg-heapproof-timeout=600"))

    def test_w_silences(self):
        self.assertEqual(self.compile(FAULTY, "-w", "-Werror"), "")

    def test_werror_fails_the_compile(self):
        self.assertRegex(self.compile(FAULTY, "-Werror", status=1), r"^a\.c:7:\d+: error: ")
        self.assertFalse((self.folder / "a.o").exists())
        self.assertIn("warning: ", self.compile(FAULTY, "-Werror", "-Wno-error"))

    def test_a_file_with_errors_is_left_alone(self):
        self.assertNotIn("heapproof", self.compile(FAULTY + "int x = ;\n", status=1))

    def test_other_languages_are_left_alone(self):
        source = FAULTY.replace("= malloc", "= (int *)malloc")
        self.assertIn(DEFECT, self.compile(source))
        for language in ("c++", "objective-c"):
            self.assertEqual(self.compile(source, "-x", language), "")
        self.assertEqual(self.clang("-c", self.write("a.S", "#define A 1\n.long A\n")).stderr, "")
        self.assertNotIn("[heapproof", self.clang("-c", self.write("a.s", ".long 1\n")).stderr)

    def test_other_ways_to_compile(self):
        self.assertIn(DEFECT, self.compile(FAULTY, "-fsyntax-only"))
        self.assertEqual(self.compile(FAULTY, "-save-temps").count(DEFECT), 1)
        self.assertEqual(self.clang("-E", "a.c").stderr, "")
        self.assertRegex(self.clang("-xc", "-c", "-", stdin=FAULTY).stderr, r"^<stdin>:7:\d+: warn")
        self.assertIn(DEFECT, self.clang("-c", self.write("odd \udce9 name.c", FAULTY)).stderr)

    def test_the_object_file_is_the_same(self):
        self.write("body.h", FAULTY)
        for source in (CORRECT, FAULTY, '#include <stdlib.h>\n#include "./body.h"\n'):
            for flags in (["-O0"], ["-O2", "-g"]):
                self.compile(source, *flags)
                plain = self.execute(CLANG, *flags, "-c", "a.c", "-o", "plain.o")
                self.assertEqual(plain.returncode, 0, plain.stderr)
                self.assertEqual((self.folder / "a.o").read_bytes(),
                                 (self.folder / "plain.o").read_bytes())

    def test_the_configuration_file(self):
        source = FAULTY.replace("    free(p);", "    void drop(void *); drop(p);")
        self.assertEqual(self.compile(source), "")
        self.write(".heapproof.json", '{"version": 1, "functions": {"drop": {"like": "free"}}}')
        self.assertIn(DEFECT, self.compile(source))
        self.assertIn("was not checked: cannot read 'none.json'",
                      self.compile(source, "-fplugin-arg-heapproof-config=none.json"))

    def test_options(self):
        prefix = "-fplugin-arg-heapproof-"
        self.assertRegex(self.compile(UNPROVABLE, prefix + "strict"),
                         r"a\.c:2:\d+: warning: 'main' is not proved")
        self.assertEqual(self.compile(CORRECT, prefix + "strict", prefix + "timeout=100"), "")
        self.assertEqual(self.compile(FAULTY, prefix + "disable=leak,use-after-free"), "")
        self.assertEqual(self.compile(FAULTY, prefix + "strct"),
                         "remark: heapproof: 'a.c' was not checked: unknown option '--strct'\n")
