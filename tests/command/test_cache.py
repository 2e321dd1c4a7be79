"""`--cache`: it saves the work on what has not changed, and never gives a stale result."""

import os
import re
import subprocess

from builds import BuildTest
from support import FAULTY, HEAPPROOF, PRELUDE, ROOT

LIBRARY = PRELUDE + """static int twice(int n) { return 2 * n; }
int first(int *p) { return twice(*p); }
int second(int *p) { return first(p) + 1; }
int third(int *p) { return p ? *p : 0; }
void fourth(void) {
    int *p = malloc(4);
    free(p);
    free(p);
}
"""

SWITCHED = PRELUDE + """int main(void) {
    int *p = malloc(4);
    if (FREES)
        free(p);
    return 0;
}
"""


def results(report):
    for key in "parse_seconds", "analysis_seconds", "analysed":
        del report["stats"][key]
    return report


class CacheTest(BuildTest):
    def cached(self, *arguments, status=0):
        """Checks that the report is that of a run without the cache, and counts its analyses."""
        report = self.report("--cache=cache", *arguments, status=status)
        analysed = report["stats"]["analysed"]
        self.assertEqual(results(report), results(self.report(*arguments, status=status)))
        return analysed

    def entries(self):
        return [path for path in (self.folder / "cache").glob("*/*") if path.name != "usage"]


class Reuse(CacheTest):
    def setUp(self):
        super().setUp()
        self.write("a.c", LIBRARY)
        self.assertEqual(self.cached("a.c", status=1), 4)

    def after_edit(self, old, new):
        self.assertIn(old, LIBRARY)
        return self.cached(self.write("a.c", LIBRARY.replace(old, new)), status=1)

    def test_nothing_has_changed(self):
        self.assertEqual(self.cached("a.c", status=1), 0)

    def test_an_edit_reaches_the_function_and_its_callers(self):
        self.assertEqual(self.after_edit("? *p : 0", "? *p : 1"), 1)
        self.assertEqual(self.after_edit("2 * n", "3 * n"), 2)

    def test_findings_move_with_their_lines(self):
        self.assertEqual(self.after_edit("static int", "\n\n// two\nstatic int"), 0)
        self.assertEqual(self.after_edit("int third(int *p) {", "int third(int *p) {\n"), 1)
        self.assertEqual(self.cached(self.write("other/b.c", "\n" + LIBRARY), status=1), 0)

    def test_a_comment_can_still_silence(self):
        self.write("a.c", LIBRARY.replace("p);\n}", "p); // heapproof-ignore(double-free): x\n}"))
        self.cached("a.c")

    def test_options_count(self):
        for option in "--disable=null-dereference", "--malloc-never-fails", "--pictures":
            self.assertEqual(self.cached("a.c", option, status=1), 4, option)
        # New are 'third' as the start, and 'twice', which no entry reaches now.
        self.assertEqual(self.cached("a.c", "--entry=third", status=1), 2)
        self.assertEqual(self.cached("a.c", "--strict", "--jobs=2", status=1), 0)

    def test_a_replay_is_the_same(self):
        texts = []
        for padding in "", "", "\n":
            self.heapproof("check", "--cache=cache", "--reproducer=out",
                           self.write("a.c", padding + LIBRARY), status=1)
            texts.append((self.folder / "out/replay-1-double-free.c").read_text())
        self.assertEqual(texts[0], texts[1])
        self.assertEqual(texts[0].replace("a.c:9:", "a.c:10:"), texts[2])


class Staleness(CacheTest):
    def assert_noticed(self, change, *arguments):
        self.cached("a.c", *arguments)
        self.assertEqual(self.cached("a.c", *arguments), 0)
        change()
        self.cached("a.c", *arguments, status=1)

    def test_a_header_that_keeps_its_size_and_time(self):
        header = self.folder / self.write("a.h", "#define FREES 1\n")
        self.write("a.c", '#include "a.h"\n' + SWITCHED)

        def change():
            before = header.stat()
            header.write_text("#define FREES 0\n")
            os.utime(header, ns=(before.st_atime_ns, before.st_mtime_ns))
        self.assert_noticed(change)

    def test_a_header_that_hides_another(self):
        self.write("late/sub/a.h", "#define FREES 1\n")
        for number, (include, hiding) in enumerate([
                ("#include <sub/a.h>", "early/sub/a.h"), ('#include "sub/a.h"', "sub/a.h"),
                ("#define NAME <sub/a.h>\n#include NAME", "new/sub/a.h")]):
            with self.subTest(include):
                self.write("a.c", f"{include}\n{SWITCHED}")
                self.write("early/other.h", "")
                self.assert_noticed(lambda: self.write(hiding, "#define FREES 0\n"),
                                    "--", "-Iearly", "-Inew", "-Ilate", f"-DN={number}")
                (self.folder / hiding).unlink()

    def test_a_header_that_is_only_tested_for(self):
        for name, test in ("x.h", '__has_include("x.h")'), ("y.h", "__has_include(NAME)"):
            self.write("a.c", f'#define NAME "y.h"\n#if {test}\n#define FREES 0\n#else\n'
                       f"#define FREES 1\n#endif\n{SWITCHED}")
            self.assert_noticed(lambda: self.write(name, ""))

    def test_a_forced_header(self):
        self.write("a.c", SWITCHED)
        for flag in "-include", "-imacros":
            self.write("a.h", "#define FREES 1\n")
            self.assert_noticed(lambda: self.write("a.h", "#define FREES 0\n"), "--", flag, "a.h")

    def test_an_embedded_file(self):
        self.write("byte", "\1")
        self.write("a.c", 'enum { FREES =\n#embed "byte"\n};\n' + SWITCHED)
        self.assert_noticed(lambda: self.write("byte", "\0"))

    def test_a_flag(self):
        self.cached(self.write("a.c", SWITCHED), "--", "-DFREES=1")
        self.cached("a.c", "--", "-DFREES=0", status=1)

    def test_the_layout_of_a_struct(self):
        source = PRELUDE + ("struct s { char pad[%d]; char last; };\n"
                            "int main(void) { struct s *p = malloc(8);\n"
                            "if (p) p->last = 1; free(p); return 0; }\n")
        self.write("a.c", source % 7)
        self.assert_noticed(lambda: self.write("a.c", source % 8))

    def test_the_start_of_a_global(self):
        source = "int x, *p = %s;\nint main(void) { return *p; }\n"
        self.write("a.c", source % "&x")
        self.assert_noticed(lambda: self.write("a.c", source % " 0"))

    def test_globals_of_one_name(self):
        other = "%s int *p;\nvoid clear(void) { p = 0; }\n"
        self.write("a.c", "int x, *p = &x; void clear(void);\n"
                   "int main(void) { clear(); return *p; }\n")
        self.write("b.c", other % "static")
        self.assert_noticed(lambda: self.write("b.c", other % "extern"), "b.c")

    def test_the_configuration(self):
        self.write("a.c", "void *take(unsigned long);\nint main(void) { take(1); return 0; }\n")
        self.assert_noticed(lambda: self.write(
            ".heapproof.json", '{"version": 1, "functions": {"take": {"like": "malloc"}}}'))

    def test_what_ran_out_of_time_is_not_kept(self):
        program = str(ROOT / "examples/list.c")
        late = self.report("--cache=cache", "--timeout=0.000001", program)
        self.assertEqual(late["verdict"], "unproved")
        self.assertGreater(self.cached(program), 0)

    def test_the_signature_covers_every_field_of_the_instructions(self):
        header = re.sub(r"/\*.*?\*/", "", (ROOT / "frontend/lower/ir.h").read_text(), flags=re.S)
        records = header[header.index("typedef struct {"):header.index("typedef HP_VECTOR(const")]
        fields = {name for body in re.findall(r"struct[^{;]*\{(.*?)\}", records, re.S)
                  for name in re.findall(r"(\w+)[;,]", body)}
        used = set(re.findall(r"(?:->|\.)(\w+)", (ROOT / "frontend/c/signature.c").read_text()))
        self.assertEqual(fields - used, {"declaration", "in_main_file"})


class Folder(CacheTest):
    def test_damaged_entries_are_made_again(self):
        self.cached(self.write("a.c", LIBRARY), status=1)
        for damage in (lambda data: data[:len(data) // 2], lambda data: b"",
                       lambda data: data[:-1] + bytes([data[-1] ^ 1])):
            for entry in (self.folder / "cache").glob("*/*"):
                entry.write_bytes(damage(entry.read_bytes() or b"x"))
            self.assertEqual(self.cached("a.c", status=1), 4)
            self.assertEqual(self.cached("a.c", status=1), 0)

    def test_an_entry_under_another_name_is_no_answer(self):
        self.cached(self.write("a.c", LIBRARY), status=1)
        entries = self.entries()
        contents = [entry.read_bytes() for entry in entries]
        for entry, data in zip(entries, contents[1:] + contents[:1]):
            entry.write_bytes(data)
        self.assertEqual(self.cached("a.c", status=1), 4)

    def test_the_size_limit_drops_the_oldest_and_only_our_files(self):
        self.write("cache/mine", "kept")
        for number in range(12):
            self.write("a.c", FAULTY.replace("return 1", f"return {number}"))
            self.heapproof("check", "--cache=cache", "--cache-size=0.04", "a.c", status=1)
            self.assertLessEqual(len(self.entries()), 10)
        self.assertEqual(self.cached("a.c", status=1), 0)
        self.assertEqual((self.folder / "cache/mine").read_text(), "kept")

    def test_many_processes_share_it(self):
        expected = self.heapproof("check", self.write("a.c", LIBRARY), status=1).stdout
        runs = [subprocess.Popen([HEAPPROOF, "check", "--cache=new/cache", "--cache-size=0.02",
                                  "--jobs=2", "a.c"], cwd=self.folder, text=True,
                                 stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
                for _ in range(8)]
        self.assertEqual([run.communicate()[0] for run in runs], [expected] * 8)

    def test_a_folder_that_cannot_be_made_is_only_a_warning(self):
        done = self.heapproof("check", "--cache=a.c/cache", self.write("a.c", FAULTY), status=1)
        self.assertIn("cannot use the cache 'a.c/cache'", done.stderr)

    def test_a_project_cannot_choose_it(self):
        self.write(".heapproof.json", '{"version": 1, "cache": "cache"}')
        self.heapproof("check", self.write("a.c", FAULTY), status=1)
        self.assertFalse((self.folder / "cache").exists())


class Builds(CacheTest):
    def test_only_the_programs_with_a_changed_file_are_analysed(self):
        self.write("lib.c", PRELUDE + "void drop(void *p) { free(p); }\n")
        self.write("a.c", PRELUDE + "void drop(void *);\nint main(void) { drop(malloc(1)); }\n")
        self.write("b.c", "int main(void) { return 0; }\n")
        self.database("cc -c lib.c", "cc -c a.c", "cc -DX -c a.c", "cc -c b.c")
        self.assertEqual(self.cached("-p", "build"), 2)
        self.assertEqual(self.cached("-p", "build", "--jobs=2"), 0)
        self.write("lib.c", "void drop(void *p) {}\n")
        self.assertEqual(self.cached("-p", "build", status=1), 1)

    def test_errors_are_shown_each_time(self):
        self.write("a.c", "int main(void) { return x; }\n")
        self.database("cc -c a.c")
        for _ in range(2):
            done = self.heapproof("check", "--cache=cache", "-p", "build", status=2)
            self.assertIn("undeclared identifier", done.stderr)
