"""`--shard`, `merge` and `--jobs` give the report of a single run."""

import json
import shlex

from builds import BuildTest
from support import FAULTY, HEAPPROOF, PRELUDE

LIBRARY = PRELUDE + """void drop(int *p) { free(p); }
int peek(int *p) { return *p; }
int poke(int *p) { return *p = 1; } // heapproof-ignore(null-dereference): for one program only
void unused(void) { int *p = malloc(4); free(p); free(p); }
"""

# The library's functions are right for some programs and wrong for others, in different ways.
BODIES = [
    "int x = 0; peek(&x); poke(&x);",
    "int *p = malloc(4); if (p) { drop(p); peek(p); }",
    "drop(malloc(4));",
    "int *p = malloc(4); if (p) { free(p); drop(0); peek(p); }",
    "poke(0);",
    "void other(int *); int x; other(&x); peek(&x);",
    "int *p = malloc(4); drop(p); drop(p);",
]


def timeless(report):
    del report["stats"]["parse_seconds"], report["stats"]["analysis_seconds"]
    return report


class Shards(BuildTest):
    def setUp(self):
        super().setUp()
        self.write("lib.c", LIBRARY)
        for number, body in enumerate(BODIES):
            self.write(f"p{number}.c", PRELUDE + "void drop(int *); int peek(int *), poke(int *);\n"
                       f"int main(void) {{ {body} return 0; }}\n")
        self.commands = ["cc -c lib.c", *(f"cc -c p{n}.c" for n in range(len(BODIES)))]
        self.database(*self.commands)

    def shards(self, count, *arguments):
        names = [f"{k}-of-{count}.json" for k in range(1, count + 1)]
        for k, name in enumerate(names, 1):
            self.execute(HEAPPROOF, "check", f"--shard={k}/{count}", "--format=json", "-o", name,
                         *arguments)
        return names

    def merged(self, *arguments, status=1):
        done = self.heapproof("merge", "--format=json", *arguments, status=status)
        return timeless(json.loads(done.stdout))

    def test_four_shards_under_gnu_parallel(self):
        whole = timeless(self.build_report(status=1))
        self.assertEqual([each[0] for each in self.defects(whole)],
                         ["double-free", "double-free", "use-after-free"])
        self.execute("env", f"PARALLEL_HOME={self.folder}", "parallel",
                     shlex.quote(str(HEAPPROOF)),
                     "check -p build --shard {}/4 --format=json -o {}.json", ":::", *"1234")
        self.assertEqual(self.merged("3.json", "1.json", "4.json", "2.json"), whole)
        for k in "1234":
            steps = json.loads((self.folder / f"{k}.json").read_text())["stats"]["steps"]
            self.assertTrue(0 < steps < whole["stats"]["steps"])
        # The comment is idle in three of the shards, and needed in the fourth.
        self.assertEqual(self.heapproof("merge", *(f"{k}.json" for k in "1234"), status=1).stdout,
                         self.heapproof("check", "-p", "build", status=1).stdout)
        first = self.heapproof("check", "-p", "build", "--shard=1/4", status=1).stdout
        self.assertIn("heapproof: shard 1/4: ", first)
        self.assertNotIn("silences nothing", first)

    def test_files_are_one_program(self):
        whole = timeless(self.report("lib.c", "p1.c", status=1))
        self.assertEqual(self.merged(*self.shards(4, "lib.c", "p1.c")), whole)

    def test_a_file_that_does_not_compile(self):
        self.database(*self.commands[:3], f"cc -c {self.write('broken.c', 'int (')}")
        whole = timeless(self.build_report(status=2))
        self.assertEqual(whole["unchecked_files"], ["broken.c"])
        self.assertEqual(self.merged(*self.shards(4, "-p", "build"), status=2), whole)

    def test_a_baseline_for_the_merged_report(self):
        self.heapproof("check", "--format=json", "-o", "old.json", "lib.c", "p1.c", status=1)
        whole = timeless(self.build_report("--baseline=old.json", status=1))
        self.assertEqual(self.defects(whole), [("double-free", "lib.c", 2)])
        self.assertEqual(self.merged("--baseline=old.json", *self.shards(2, "-p", "build")), whole)

    def test_missing_repeated_and_foreign_shards(self):
        one, two, three = self.shards(3, self.write("a.c", FAULTY))
        self.assert_rejected("shard 2/3 is missing", "merge", one, three)
        self.assert_rejected("shard 1/3 is missing, and 1 more", "merge", three)
        self.assert_rejected("both shard 2/3", "merge", one, two, two)
        self.assert_rejected("both shard 2/3", "merge", one, two, two, three)
        for other in ["--shard=3/4"], ["--shard=3/3", "--disable=leak"], ["--shard=3/3", "lib.c"]:
            self.heapproof("check", "a.c", "--format=json", "-o", "other.json", *other)
            self.assert_rejected("different runs", "merge", one, two, "other.json")

    def test_jobs(self):
        whole = timeless(self.build_report(status=1))
        for jobs in "0", "3":
            self.assertEqual(timeless(self.build_report("--jobs", jobs, status=1)), whole)

    def test_bad_values(self):
        for value in "0/4", "5/4", "1/0", "1", "1/", "/2", "-1/4", "1/2x", "1/99999999999":
            self.assert_rejected("K from 1 to N", "check", f"--shard={value}", "lib.c")
        for value in "-1", "two", "1.5":
            self.assert_rejected("a whole number", "check", f"--jobs={value}", "lib.c")
