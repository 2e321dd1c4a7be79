"""What someone sees who types in an editor."""

import json

from lsp import ours
from session import EditorTest
from support import CORRECT, FAULTY, PRELUDE, UNPROVABLE

WARNING = 2
USES_HEADER = FAULTY.replace(PRELUDE, '#include "drop.h"\n').replace("free(p)", "drop(p)")
HEADER = "#include <stdlib.h>\nstatic inline void drop(int *p) {\n    free(p);\n}\n"
LATE = FAULTY.replace("    free(p);", "    for (int i = 0; i < 30000; i++)\n;\n    free(p);")


def steps(defect):
    return [(step["location"]["uri"].rpartition("/")[2],
             step["location"]["range"]["start"]["line"] + 1, step["message"])
            for step in defect["relatedInformation"]]


class Editing(EditorTest):
    def write_database(self, *flags, directory="."):
        self.write("compile_commands.json", json.dumps([{
            "directory": str(self.folder / directory), "file": str(self.file),
            "arguments": ["cc", *flags, "-c", str(self.file)]}]))

    def test_a_defect_comes_and_goes_with_the_unsaved_text(self):
        self.write("a.c", CORRECT)
        server = self.start()
        self.assertEqual(server.open(self.file, CORRECT), [])
        defect = self.assert_defect(server.change(self.file, FAULTY), 7)
        self.assertEqual(defect["severity"], WARNING)
        self.assertEqual(defect["range"], {"start": {"line": 6, "character": 4},
                                           "end": {"line": 6, "character": 6}})
        self.assertEqual(steps(defect)[0], ("a.c", 3, "Allocated here"))
        self.assertEqual(steps(defect)[-1], ("a.c", 6, "Freed here"))
        self.assertEqual(server.change(self.file, FAULTY.replace("*p = 1;", "")), [])
        self.assertEqual(server.change(self.file, UNPROVABLE), [])
        self.assertEqual((self.folder / "a.c").read_text(), CORRECT)

    def test_half_typed_code_gets_only_clangs_errors(self):
        server = self.start()
        self.assert_defect(server.open(self.file, FAULTY), 7)
        for text in (FAULTY + "int next(", FAULTY.replace("return 0;", "p->"),
                     '#include "missi"\n' + FAULTY, "#if\n#endif\n" + FAULTY):
            with self.subTest(text):
                self.file = self.file.with_stem(self.file.stem + "a")
                diagnostics = server.open(self.file, text)
                self.assertNotEqual(diagnostics, [])
                self.assertEqual(ours(diagnostics), [])

    def test_columns_count_as_the_protocol_does(self):
        text = FAULTY.replace("    *p = 1;", "/* é😀 */ *p = 1;")
        defect = self.assert_defect(self.start().open(self.file, text), 7)
        self.assertEqual(defect["range"]["start"]["character"], len("/* e:) */ "))

    def test_flags_headers_and_an_include_that_is_added(self):
        self.write("include/drop.h", HEADER)
        self.write("out/forced.h", "#define ONE VALUE\n")
        self.write_database("-I../include", "-DVALUE=1", "-include", "forced.h", directory="out")
        server = self.start("--background-index=0")
        text = USES_HEADER.replace("*p = 1", "*p = ONE")
        defect = self.assert_defect(server.open(self.file, text), 7)
        self.assertIn(("drop.h", 3, "Freed here"), steps(defect))
        self.assert_defect(server.change(self.file, "#include <string.h>\n" + text), 8)

    def test_a_defect_in_a_header_is_shown_at_a_step_in_the_file(self):
        self.write("drop.h", HEADER)
        text = USES_HEADER.replace("*p = 1", "drop(p)")
        defect, = ours(self.start().open(self.file, text))
        self.assertIn("[heapproof-double-free]", defect["message"])
        self.assertIn(("drop.h", 3, "Freed here"), steps(defect))

    def test_a_warning_made_an_error_hides_nothing(self):
        self.write("compile_flags.txt", "-Wall\n-Werror\n")
        self.assert_defect(self.start().open(self.file, FAULTY.replace("{", "{ int idle;")), 7)

    def test_other_languages_are_left_alone(self):
        text = FAULTY.replace("malloc(sizeof", "(int *)malloc(sizeof")
        self.assertEqual(ours(self.start().open(self.folder / "a.cpp", text)), [])

    def test_options(self):
        text = PRELUDE + "int main(void) {\n*(int *)malloc(4) = 1;\n}\n"
        self.assert_defect(self.start("--heapproof-malloc-never-fails").open(self.file, text),
                           3, "leak")

    def test_comments_baselines_and_exclusions_hold_in_both_checks(self):
        self.heapproof("check", "--format=json", "-o", "old.json", self.write("a.c", FAULTY),
                       status=1)
        server = self.start()
        self.assert_defect(server.open(self.file, FAULTY), 7)
        silenced = FAULTY.replace("defect: use-after-free", "heapproof-ignore(use-after-free): ok")
        for text, settings in ((silenced, {}), ("\n" + FAULTY, {"baseline": "old.json"}),
                               (FAULTY, {"exclude": ["a.c"]})):
            self.write(".heapproof.json", json.dumps({"version": 1, **settings}))
            self.assertEqual(server.change(self.file, text), [])
            self.assertEqual(server.after_full_check(self.file, []), [])

    def test_a_broken_configuration_is_pointed_out(self):
        self.write(".heapproof.json", "{")
        remark, = self.start().open(self.file, FAULTY)
        self.assertEqual((remark["severity"], remark["range"]["start"]["line"]), (WARNING, 0))
        self.assertRegex(remark["message"], r"was not checked: .*\.heapproof\.json")

    def test_what_takes_longer_to_find_follows_by_itself(self):
        self.file = self.folder / "long run.c"
        server = self.start()
        self.assertEqual(server.open(self.file, LATE), [])
        shown = server.after_full_check(self.file, [])
        self.assert_defect(shown, 9)
        self.assertEqual(server.change(self.file, LATE.replace("*p = 1;", "")), [])

    def test_strict_comes_with_the_full_check_and_follows_a_header(self):
        self.write("drop.h", "#include <stdlib.h>\nvoid drop(int *);\n")
        server = self.start("--heapproof-strict")
        self.assertEqual(server.open(self.file, USES_HEADER.replace("*p = 1;", "")), [])
        shown = server.after_full_check(self.file, [])
        self.assertRegex(shown[0]["message"], "heapproof-(conditional|unproved)")
        self.write("drop.h", HEADER)
        server.notify("textDocument/didSave", textDocument={"uri": self.file.as_uri()})
        while shown:
            shown = server.diagnostics()

    def test_in_a_large_file_the_edit_and_the_known_defects_come_first(self):
        many = PRELUDE + "".join(f"void f{n}(int *p) {{ free(p); }}\n" for n in range(400))
        server = self.start()
        self.assertEqual(server.open(self.file, many), [])
        faulty = many + "void last(int *p) { free(p); *p = 1; }\n"
        self.assert_defect(server.change(self.file, faulty), 402)
        self.assert_defect(server.change(self.file, "\n\n" + faulty), 404)

    def test_completion_and_indexing_start_no_analysis(self):
        command = self.copy_installation("prefix") / "bin/heapproof"
        command.write_text(f"#!/bin/sh\necho >>'{self.folder}/runs'; exit 1\n")
        self.write("a.c", FAULTY)
        self.write_database()
        server = self.start("--background-index")
        server.open(self.folder / "b.c", "")  # makes clangd read the database
        while not server.request("workspace/symbol", query="main"):
            pass
        self.assertFalse((self.folder / "runs").exists())
        server.open(self.file, FAULTY)
        for method in "completion", "signatureHelp":
            self.assertTrue(server.request(
                f"textDocument/{method}", textDocument={"uri": self.file.as_uri()},
                position={"line": 5, "character": 9}))
        self.assertEqual((self.folder / "runs").read_text(), "\n")
