"""Several files: which of them form a program, and how the programs' reports become one."""

import json

from builds import BuildTest
from support import HEAPPROOF, PRELUDE

# Right only with a `release` that frees.
CLIENT = PRELUDE + """void release(int *p);
int main(void) {
    release(malloc(sizeof(int)));
    return 0;
}
"""
# Right only with one that does not.
OWNER = PRELUDE + """void release(int *p);
int main(void) {
    int *p = malloc(sizeof *p);
    release(p);
    free(p);
    return 0;
}
"""
FREES = PRELUDE + "void release(int *p) { free(p); }\n"
KEEPS = "void release(int *p) { (void)p; }\n"
EITHER = PRELUDE + "void release(int *p) {\n#ifdef FREE\n    free(p);\n#endif\n}\n"


class Programs(BuildTest):
    def files(self, **texts):
        for name, text in texts.items():
            self.write(name.replace("_", "/") + ".c", text)

    def assert_proved(self, *commands, functions):
        self.database(*commands)
        report = self.build_report()
        self.assertEqual([f["verdict"] for f in report["functions"]], ["proved"] * functions)
        self.assertEqual(report["verdict"], "proved")

    def test_a_shared_function_is_listed_once_with_its_worst_verdict(self):
        self.files(good=CLIENT, lib=FREES,
                   bad=PRELUDE + "void release(int *);\nint main(void) { int x; release(&x); }\n")
        for order in (("good", "lib", "bad"), ("bad", "good", "lib")):
            self.database(*(f"cc -c {name}.c" for name in order))
            report = self.build_report(status=1)
            self.assertEqual(self.defects(report), [("invalid-free", "lib.c", 2)])
            self.assertEqual(self.verdicts(report), [
                ("bad.c", "main", "unproved"), ("good.c", "main", "proved"),
                ("lib.c", "release", "defect")])

    def test_a_function_is_judged_by_the_programs_that_reach_it(self):
        self.files(a="int one(int *);\nint main(void) { int x = 0; return one(&x); }\n",
                   b="int two(int *);\nint main(void) { int x = 0; return two(&x); }\n",
                   lib="int one(int *p) { return *p; }\nint two(int *p) { return *p; }\n")
        self.assert_proved("cc -c a.c", "cc -c b.c", "cc -c lib.c", functions=4)

    def test_what_no_program_reaches_is_analysed_once(self):
        main = "int used(void);\nint main(void) { return used(); }\n"
        self.files(a=main, b=main, lib=PRELUDE + "int used(void) { return 0; }\n"
                   "void spare(int n) { while (n--) free(malloc(1)); }\n")
        steps = []
        for mains in (["a"], ["a", "b"]):
            self.database("cc -c lib.c", *(f"cc -c {name}.c" for name in mains))
            report = self.build_report()
            self.assertEqual([f["name"] for f in report["functions"]].count("spare"), 1)
            steps.append(report["stats"]["steps"])
        self.assertLess(steps[1], 2 * steps[0])

    def test_files_that_no_program_needs_form_libraries(self):
        self.files(main=CLIENT, lib=FREES, other="int get(void) { return 0; }\n",
                   rival="int *none(void);\nint get(void) { return *none(); }\n",
                   helper="int *none(void) { return 0; }\n")
        self.database(*(f"cc -c {name}.c" for name in ("main", "lib", "other", "rival", "helper")))
        report = self.build_report(status=1)
        self.assertEqual(self.defects(report), [("null-dereference", "rival.c", 2)])
        self.assertEqual(len(report["functions"]), 5)

    def test_rivals_are_told_apart_by_their_folders(self):
        self.files(a_main=CLIENT, a_lib=FREES, b_main=OWNER, b_lib=KEEPS)
        self.assert_proved("cc -c a/main.c", "cc -c b/lib.c", "cc -c a/lib.c", "cc -c b/main.c",
                           functions=4)

    def test_rivals_are_told_apart_by_their_targets(self):
        self.files(client=CLIENT, owner=OWNER, real=FREES, mock=KEEPS)
        self.assert_proved("cc -o CMakeFiles/one.dir/client.o -c client.c",
                           "cc -o CMakeFiles/two.dir/owner.o -c owner.c",
                           "cc -o CMakeFiles/two.dir/mock.o -c mock.c",
                           "cc -o CMakeFiles/lib.dir/real.o -c real.c", functions=4)

    def test_there_is_no_guessing_between_rivals(self):
        self.files(test_client=CLIENT, test_owner=OWNER, test_mock=KEEPS,
                   real="void release(int *p) {}\n")
        self.database("cc -c test/client.c", "cc -c test/owner.c", "cc -c test/mock.c",
                      "cc -c real.c")
        report = self.build_report()
        self.assertEqual(self.defects(report), [])
        for file in ("test/client.c", "test/owner.c"):
            self.assertNotIn((file, "main", "proved"), self.verdicts(report))

    def test_one_file_with_the_flags_of_each_program(self):
        self.files(client=CLIENT, owner=OWNER, lib=EITHER)
        self.assert_proved("cc -c lib.c", "cc -DFREE -c client.c", "cc -c owner.c",
                           "cc -DFREE -c lib.c", functions=3)

    def test_every_variant_of_a_file_is_checked(self):
        self.files(owner=OWNER, lib=EITHER)
        self.database("cc -c owner.c", "cc -DKEEP -c lib.c", "cc -DFREE -c lib.c")
        self.assertEqual(self.defects(self.build_report(status=1)), [("double-free", "owner.c", 6)])

    def test_a_file_listed_again_to_the_same_effect_costs_nothing(self):
        self.files(client=CLIENT, lib=FREES)
        steps = set()
        for again in ((), ("cc -c lib.c", "cc -c client.c"), ("cc -fPIC -DSHARED -c lib.c",)):
            self.assert_proved("cc -c client.c", "cc -c lib.c", *again, functions=2)
            steps.add(self.build_report()["stats"]["steps"])
        self.assertEqual(len(steps), 1)

    def test_a_strong_definition_replaces_a_weak_one(self):
        self.files(main=OWNER + "__attribute__((weak)) " + KEEPS, strong=FREES)
        self.database("cc -c main.c", "cc -c strong.c")
        self.assertEqual(self.defects(self.build_report(status=1)), [("double-free", "main.c", 6)])

    def test_a_file_that_registers_itself_is_linked(self):
        self.files(main="int x, *p = &x;\nint main(void) { return *p; }\n",
                   hook="extern int *p;\n__attribute__((constructor)) void f(void) { p = 0; }\n")
        self.database("cc -c main.c", "cc -c hook.c")
        done = self.execute(HEAPPROOF, "check", "-p", "build", "--format=json")
        self.assertNotIn(("main.c", "main", "proved"), self.verdicts(json.loads(done.stdout)))

    def test_a_program_that_needs_a_broken_file_is_not_proved(self):
        self.files(main=OWNER + "__attribute__((weak)) " + KEEPS, strong=FREES + "int x = y;\n")
        self.database("cc -c main.c", "cc -c strong.c")
        self.assertIn(("main.c", "main", "conditional"), self.verdicts(self.build_report(status=2)))

    def test_an_entry_picks_its_programs(self):
        self.files(owner=OWNER, lib=FREES, start=CLIENT.replace("main", "start"))
        self.database("cc -c owner.c", "cc -c lib.c", "cc -c start.c")
        self.assertEqual(self.verdicts(self.build_report("--entry", "start")),
                         [("lib.c", "release", "proved"), ("start.c", "start", "proved")])
        self.assert_rejected("no function 'absent'", "check", "-p", "build", "--entry", "absent")

    def test_more_files_than_are_kept_in_memory(self):
        for i in range(70):
            self.write(f"f{i}.c", f"void f{i + 1}(int *);\nvoid f{i}(int *p) {{ f{i + 1}(p); }}\n")
        self.files(main=CLIENT.replace("release", "f0"), last=FREES.replace("release", "f70"))
        self.assert_proved(*(f"cc -c f{i}.c" for i in range(70)), "cc -c main.c", "cc -c last.c",
                           functions=72)

    def test_static_functions_of_one_name(self):
        self.files(main="static " + KEEPS + "void other(void);\n"
                   "int main(void) { int x; release(&x); other(); }\n",
                   other=FREES.replace("void release", "static void release") +
                   "void other(void) { release(malloc(4)); }\n")
        self.assert_proved("cc -c main.c", "cc -c other.c", functions=4)
        self.assertEqual(self.report("main.c", "other.c")["verdict"], "proved")

    def test_a_defect_in_a_header_is_reported_once(self):
        self.write("inc/get.h", "static inline int get(int *p) {\n    return *p;\n}\n")
        use = "int {}(void) {{ return get(0); }}\n"
        self.files(a_a='#include "../inc/get.h"\n' + use.format("a"),
                   b_b="#include <get.h>\n" + use.format("b"),
                   c="#include <get.h>\n" + use.format("main"))
        self.database("cc -c a/a.c", "cc -Ib/../inc -c b/b.c", "cc -Iinc -c c.c")
        report = self.build_report(status=1)
        self.assertEqual(self.defects(report), [("null-dereference", "inc/get.h", 2)])
        for each in (report, self.report("a/a.c", "b/b.c", "--", "-Iinc", status=1)):
            self.assertEqual(len(self.defects(each)), 1)
            self.assertEqual([f["name"] for f in each["functions"]].count("get"), 1)
