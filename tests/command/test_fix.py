"""`check --fix`: what it writes, what it refuses, and that the result runs clean."""

import json
import os
import re
import shutil
import textwrap

from builds import BuildTest
from support import ROOT

HEAD = "#include <stdio.h>\n#include <stdlib.h>\n"
LEAKS = HEAD + "int main(void) {\n    int *p = calloc(1, 4);\n    return 0;\n}\n"
FIXED = LEAKS.replace("4);\n", "4);\n    free(p);\n")
INPUTS = """#include <stdlib.h>
int __VERIFIER_nondet_int(void) {
    static const char *rest;
    if (!rest)
        rest = getenv("INPUTS");
    return *rest ? *rest++ - '0' : 0;
}
"""


def versions(marked):
    """The text before and after, where «these» are to be added and ‹these› to be removed."""
    marked = textwrap.dedent(marked).lstrip("\n")
    return (re.sub("«.*?»|[‹›]", "", marked, flags=re.S),
            re.sub("‹.*?›|[«»]", "", marked, flags=re.S))


class FixTest(BuildTest):
    def text(self, name="a.c"):
        return (self.folder / name).read_bytes().decode()

    def assert_fixes(self, marked, *arguments, head=HEAD, convert=str):
        before, after = (convert(head + text) for text in versions(marked))
        self.heapproof("check", "--fix", self.write("a.c", before), *arguments)
        self.assertEqual(self.text(), after)

    def assert_no_fix(self, source, *arguments):
        source = HEAD + textwrap.dedent(source)
        report = self.report("--fix", self.write("a.c", source), *arguments, status=1)
        self.assertIn("leak", [f["check"] for f in report["findings"]])
        self.assertEqual([f for f in report["findings"] if f["fixits"]], [])
        self.assertEqual(self.text(), source)


class Programs(FixTest):
    def test_each_is_proved_afterwards_and_runs_clean(self):
        sanitized = ["cc", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
        self.execute("cc", "-c", self.write("inputs.c", INPUTS))
        programs = sorted((ROOT / "tests/programs/fixes").glob("*.c"))
        self.assertTrue(programs)
        for program in programs:
            with self.subTest(program.name):
                shutil.copy(program, self.folder / "a.c")
                self.assertEqual(self.report("--fix", "a.c")["verdict"], "proved")
                self.assertEqual(self.report("a.c")["verdict"], "proved")
                built = self.execute(*sanitized, "a.c", "inputs.o")
                self.assertEqual(built.returncode, 0, built.stderr)
                for inputs in "0", "1", "1110111", "101112":
                    done = self.execute("env", f"INPUTS={inputs}", "./a.out")
                    self.assertEqual((done.returncode, done.stderr), (0, ""))


class Layout(FixTest):
    BRANCHES = """
        int main(void) {
            int *p = calloc(1, 4);
            if (!p)
                return 1;
            if (getchar() < 0)« {» // none
                «free(p);
                »return 1;«
            }»
            printf("%d", *p); /* last */«
            free(p);»
            return 0;
        }
        """

    def test_braces_are_added_and_comments_stay(self):
        self.assert_fixes(self.BRANCHES)

    def test_tabs_and_crlf_are_kept(self):
        self.assert_fixes(self.BRANCHES,
                          convert=lambda text: text.replace("    ", "\t").replace("\n", "\r\n"))

    def test_one_line_stays_one_line(self):
        self.assert_fixes("""
            int main(void) {
                int *p = calloc(1, 4);
                if (!p || getchar())« {» «free(p); »return 1;« }»
                putchar(*p);« free(p);» return 0;
            }""")

    def test_braces_on_their_own_lines(self):
        self.assert_fixes("""
            int main(void)
            {
              int *p = calloc(1, 4);
              if (!p)
              {
                return 1;
              }
              if (getchar())«
              {»
                putchar(*p);«
                free(p);
              }»
              else
                free(p);
              return 0;
            }
            """)

    def test_a_loop_body_and_a_case(self):
        self.assert_fixes("""
            static char *line(void) { return getchar() > 0 ? calloc(1, 4) : NULL; }
            int main(void) {
                char *p;
                while ((p = line()))« {»
                    puts(p);«
                    free(p);
                }»
                p = line();
                switch (getchar()) {
                case 1:
                    free(p);
                    break;
                case 2:
                    «free(p);
                    »break;
                default:
                    «free(p);
                    »puts("other");
                }
                return 0;
            }
            """)

    def test_c89_declarations_stay_first(self):
        self.assert_fixes("""
            static int *make(void) {
                int *p = calloc(1, 4);
                if (!p)
                    exit(0);
                return p;
            }
            static int second(void) {
                int *q = make();
                *q = 2;
                «{
                    »‹return›«int result =» *q;«
                    free(q);
                    return result;
                }»
            }
            int main(void) {
                int *p = make();
                int first = *p;
                int other = second();«
                free(p);»
                return first + other;
            }
            """, "--", "-std=c89", "-pedantic-errors")

    def test_a_const_pointer_is_cast(self):
        self.assert_fixes("""
            int main(void) {
                const char *p = calloc(1, 4);«
                free((void *)p);»
                return 0;
            }
            """)

    def test_the_header_is_added_once_and_outside_conditions(self):
        self.assert_fixes("""
            /* Notice. */
            #include <string.h>«
            #include <stdlib.h>»
            #ifdef OTHER
            #include <other.h>
            #endif
            static void copy(void) {
                char *p = strdup("a");«
                free(p);»
            }
            int main(void) {
                char *p = strdup("b");«
                free(p);»
                copy();
                return 0;
            }
            """, head="")

    def test_a_macro_is_passed_but_never_entered(self):
        self.assert_fixes("""
            #define SHOW(p) do { if (p) puts(p); puts("."); } while (0)
            #define TIMES(n) for (int i = 0; i < n; i++)
            int main(void) {
                char *p = calloc(1, 4);
                SHOW(p);«
                free(p);»
                TIMES(2) {
                    char *q = calloc(1, 4);«
                    free(q);»
                }
                return 0;
            }
            """)
        self.assert_no_fix("""
            #define CHECK(c) do { if (!(c)) return 1; } while (0)
            int main(void) {
                char *p = calloc(1, 4);
                CHECK(getchar() > 0);
                free(p);
                return 0;
            }
            """)

    def test_a_use_under_other_flags_is_waited_for(self):
        self.assert_fixes("""
            #include <assert.h>
            int main(void) {
                char *p = calloc(1, 4);
            #ifdef TRACE
                puts(p);
            #endif
                assert(!p || !*p);«
                free(p);»
                return 0;
            }
            """, "--", "-DNDEBUG")


class Releases(FixTest):
    def test_a_wrapper_is_matched_by_its_twin(self):
        self.assert_fixes("""
            static int live;
            static void *mem_get(size_t size) { live++; return malloc(size); }
            static void mem_put(void *block) { live--; free(block); }
            int main(void) {
                char *p = mem_get(4);«
                mem_put(p);»
                return 0;
            }
            """)

    def test_a_declared_allocator_is_matched_by_its_deallocator(self):
        source = """
            void *os_alloc(size_t);
            void os_release(%s);
            int main(void) {
                char *p = os_alloc(4);«
                os_release(p);»
                return 0;
            }
            """
        functions = {"os_alloc": {"like": "malloc"}, "os_release": {"like": "free"}}
        self.write(".heapproof.json", json.dumps({"version": 1, "functions": functions}))
        self.assert_fixes(source % "void *")
        functions["os_release"]["arguments"] = [2]
        self.write(".heapproof.json", json.dumps({"version": 1, "functions": functions}))
        self.assert_no_fix(versions(source % "int, void *")[0])

    def test_an_attribute_names_the_deallocator(self):
        self.assert_fixes("""
            int *take(void) __attribute__((ownership_returns(pool)));
            void other(int *) __attribute__((ownership_takes(malloc, 1)));
            void give(int *) __attribute__((ownership_takes(pool, 1)));
            int main(void) {
                int *p = take();«
                give(p);»
                return 0;
            }
            """)

    def test_a_new_variable_hides_nothing(self):
        self.assert_fixes("""
            static int result = 1;
            int main(void) {
                int *p = calloc(1, 4);
                if (!p)
                    return 0;
                int one = 1;
                ‹return›«int result_ =» *p + result - one;«
                free(p);
                return result_;»
            }
            """)

    def test_a_function_that_also_prints_is_no_destructor(self):
        self.assert_fixes("""
            struct note { int mark; };
            void announce(struct note *note) { putchar('!'); free(note); }
            int main(void) {
                struct note *note = malloc(sizeof *note);«
                free(note);»
                return 0;
            }
            """)

    def test_nothing_is_freed_that_a_caller_can_reach(self):
        self.assert_no_fix("""
            void attach(int **slot, int keep) {
                int *p = malloc(4);
                if (keep)
                    *slot = p;
            }
            """)

    def test_a_module_is_mended_for_all_its_clients(self):
        self.assert_fixes("""
            struct cell { struct cell *next; };
            static struct cell *top;
            void push(void) {
                struct cell *cell = malloc(sizeof *cell);
                if (!cell)
                    return;
                cell->next = top;
                top = cell;
            }
            void pop(void) {
                struct cell *cell = top;
                if (!cell)
                    return;
                top = cell->next;«
                free(cell);»
            }
            """)

    def test_another_fault_does_not_make_a_block_dead(self):
        before, after = versions("""
            static void fail(int *none) { *none = 1; }
            int main(void) {
                int *p = malloc(4);
                if (getchar())« {»
                    «free(p);
                    »return 1;«
                }»
                fail(NULL);
                free(p);
            }
            """)
        self.heapproof("check", "--fix", self.write("a.c", HEAD + before), status=1)
        self.assertEqual(self.text(), HEAD + after)

    def test_no_fix_moves_a_leak_to_what_the_block_holds(self):
        self.assert_no_fix("""
            struct row { int *cells[2]; };
            int main(void) {
                struct row *row = calloc(1, sizeof *row);
                if (row)
                    row->cells[1] = malloc(4);
                return 0;
            }
            """)


class Files(FixTest):
    def test_a_second_run_changes_nothing(self):
        first = self.heapproof("check", "--fix", self.write("a.c", LEAKS))
        self.assertIn("fixed 1 leak in 1 file", first.stderr)
        written = (self.folder / "a.c").stat()
        second = self.heapproof("check", "--fix", "a.c")
        self.assertEqual((self.text(), second.stdout, second.stderr), (FIXED, first.stdout, ""))
        self.assertEqual((self.folder / "a.c").stat().st_ino, written.st_ino)

    def test_the_file_is_replaced_whole_behind_its_link_and_keeps_its_mode(self):
        real = self.folder / self.write("real/b.c", LEAKS)
        real.chmod(0o640)
        (self.folder / "a.c").symlink_to(real)
        with real.open() as reader:
            self.heapproof("check", "--fix", "a.c")
            self.assertEqual(reader.read(), LEAKS)
        self.assertTrue((self.folder / "a.c").is_symlink())
        self.assertEqual((self.text(), real.stat().st_mode & 0o777), (FIXED, 0o640))
        self.assertEqual(os.listdir(real.parent), ["b.c"])

    def test_without_the_option_the_edit_is_only_reported(self):
        leak, remark = self.report(self.write("a.c", LEAKS), status=1)["findings"]
        self.assertEqual(self.text(), LEAKS)
        self.assertEqual((remark["check"], remark["level"], remark["line"]),
                         ("free-here", "remark", 4))
        edit = {"file": "a.c", "line": 4, "column": 27, "end_line": 4, "end_column": 27,
                "text": "\n    free(p);"}
        self.assertEqual((leak["fixits"], remark["fixits"]), ([edit], [edit]))
        text = self.heapproof("check", "a.c", status=1).stdout
        self.assertIn("a.c:4:5: note: 'p' can be freed after this statement", text)
        self.assertNotIn("free-here", text)
        self.assertIn("[heapproof-free-here]",
                      self.heapproof("check", "--remarks", "a.c", status=1).stdout)
        sarif = self.heapproof("check", "--format=sarif", "a.c", status=1).stdout
        [run] = json.loads(sarif)["runs"]
        self.assertEqual([len(result["fixes"]) for result in run["results"]], [1])

    def test_a_silenced_leak_is_left_alone(self):
        source = LEAKS.replace("return 0;", "return 0; // heapproof-ignore(leak): kept")
        self.assertEqual(self.report("--fix", self.write("a.c", source))["findings"], [])
        self.assertEqual(self.text(), source)
        self.heapproof("check", "--format=json", "-o", "old.json", self.write("a.c", LEAKS),
                       status=1)
        self.assertEqual(self.report("--fix", "--baseline=old.json", "a.c")["findings"], [])
        self.assertEqual(self.text(), LEAKS)

    def test_a_shard_cannot_fix(self):
        self.assert_rejected("needs the whole run", "check", "--fix", "--shard=1/2", "a.c")

    def test_the_page_of_explain_shows_the_edit(self):
        page = self.heapproof("explain", "free-here").stdout
        faulty, fixed = map(textwrap.dedent, re.search(
            r"\nExample:\n\n(.*)\nFix: [^\n]*\n\n(.*)", page, re.S).groups())
        self.heapproof("check", "--fix", self.write("a.c", faulty))
        self.assertEqual(self.text().replace(" // remark: free-here", ""), fixed)


class SeveralFiles(FixTest):
    SHOW = versions("""
        #include <stdio.h>
        #include <stdlib.h>
        LINKAGE void show(char *p) {
            puts(p);«
            free(p);»
        }
        """)
    CALLER = HEAD + """void show(char *);
static char *make(void) {
    char *p = calloc(1, 4);
    if (!p)
        exit(0);
    return p;
}
int main(void) {
    show(make());
    return 0;
}
"""

    def test_the_release_may_be_in_another_file(self):
        before, after = (text.replace("LINKAGE ", "") for text in self.SHOW)
        self.heapproof("check", "--fix", self.write("a.c", self.CALLER), self.write("b.c", before))
        self.assertEqual((self.text(), self.text("b.c")), (self.CALLER, after))

    def test_or_in_a_header_unless_that_is_excluded(self):
        before, after = (text.replace("LINKAGE", "static") for text in self.SHOW)
        self.write("include/show.h", before)
        caller = self.CALLER.replace("void show(char *);", '#include "show.h"').replace(
            "show(make());", "char *p = make();\n    show(p);")
        self.write("src/a.c", caller)
        self.database("cc -I../include -c a.c", folder="src")
        self.build_report("--fix", "--exclude=include")
        self.assertEqual((self.text("include/show.h"), self.text("src/a.c")),
                         (before, caller.replace("show(p);", "show(p);\n    free(p);")))
        self.write("src/a.c", caller)
        self.assertEqual(self.build_report("--fix")["verdict"], "proved")
        self.assertEqual(self.text("include/show.h"), after)

    def test_a_function_that_other_code_calls_is_not_edited(self):
        self.assert_fixes("""
            static void show(char *p) { if (p) puts(p); }
            void elsewhere(void) { char *p = calloc(1, 4); show(p); free(p); }
            int main(void) {
                char *p = calloc(1, 4);
                show(p);«
                free(p);»
                return 0;
            }
            """)

    def test_a_fix_that_would_break_another_program_is_refused(self):
        shared = self.SHOW[0].replace("LINKAGE ", "")
        self.write("show.c", shared)
        self.write("one.c", self.CALLER)
        self.write("two.c", self.CALLER.replace("show(make());",
                                                "char *p = make(); show(p); free(p);"))
        self.write("a.c", LEAKS)
        self.database(*(f"cc -c {name}.c" for name in ("one", "two", "a", "show")))
        done = self.heapproof("check", "--fix", "--jobs=2", "-p", "build", status=1)
        self.assertIn("this leak is left", done.stderr)
        self.assertEqual((self.text("show.c"), self.text()), (shared, FIXED))
