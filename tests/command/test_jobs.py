"""`--jobs`: the same report from any number of processes, and none left behind."""

import os
import signal
import subprocess
import time
from pathlib import Path

from builds import BuildTest
from support import FAULTY, HEAPPROOF, PRELUDE, ROOT

HANDLE = PRELUDE + "struct box { int *item; };\n"
MAKER = HANDLE + """struct box *box_new(void) {
    struct box *b = malloc(sizeof *b);
    if (b) b->item = malloc(4);
    return b;
}
void box_free(struct box *b) { free(b->item); free(b); }
"""


def children_of(pid):
    return [int(child) for task in Path(f"/proc/{pid}/task").glob("*/children")
            for child in task.read_text().split()]


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


class Sameness(BuildTest):
    def assert_same(self, *arguments):
        runs = [self.execute(HEAPPROOF, "check", "--remarks", f"--jobs={jobs}", *arguments)
                for jobs in (1, 1, 2, 5)]
        self.assertEqual(len({(run.returncode, run.stdout, run.stderr) for run in runs}), 1)
        return runs[0]

    def test_the_functions_of_a_library(self):
        sources = sorted((ROOT / "tests/programs/modules").glob("*.c"))[::6]
        self.assertTrue(sources)
        for source in sources:
            self.assertIn("verdict: ", self.assert_same(str(source)).stdout)

    def test_many_files_with_errors_and_names_that_are_not_utf8(self):
        names = [self.write(f"p{n}.c", '#include "caf\udce9.h"\n' if n % 30 else "error\n")
                 for n in range(70)]
        self.write("caf\udce9.h", FAULTY)
        self.database(*(f"cc -c {name}" for name in names))
        done = self.assert_same("-p", "build")
        self.assertIn("    *p = 1;", done.stdout)
        self.assertIn("'p60.c' was not checked", done.stderr)


class Parts(BuildTest):
    def library(self, other):
        self.database(f"cc -c {self.write('box.c', MAKER)}", f"cc -c {self.write('b.c', other)}")
        return self.build_report()

    def test_an_unrelated_file_does_not_spoil_a_proof(self):
        report = self.library("int *shared;\nint peek(void) { return *shared; }\n")
        self.assertIn(("box.c", "box_free", "proved"), self.verdicts(report))

    def test_files_that_share_only_a_struct_stay_together(self):
        report = self.library(HANDLE + "void box_empty(struct box *b) { free(b->item); }\n")
        self.assertIn(("box.c", "box_free", "conditional"), self.verdicts(report))


class Ends(BuildTest):
    def start(self):
        """A run and its two workers, which have far more to do than they are given time for."""
        body = "int t = 0; " + "if (p[t & 3]) t += *p[1]++; " * 60 + "return t;"
        self.write("a.c", "".join(f"int f{n}(int **p) {{ {body} }}\n" for n in range(60)))
        command = [HEAPPROOF, "check", "--jobs=2", "--cache=cache", "-o", "out", "a.c"]
        run = subprocess.Popen(command, cwd=self.folder, stderr=subprocess.PIPE, text=True)
        self.addCleanup(run.kill)
        while len(workers := children_of(run.pid)) < 2:
            self.assertIsNone(run.poll())
            time.sleep(0.002)
        return run, workers

    def assert_nothing_left(self, workers):
        while any(map(is_running, workers)):
            time.sleep(0.002)
        self.assertEqual(sorted(os.listdir(self.folder)), ["a.c", "cache"])

    def test_a_killed_worker(self):
        run, workers = self.start()
        os.kill(workers[1], signal.SIGKILL)
        self.assertIn("a job did not finish: Killed", run.communicate()[1])
        self.assertEqual(run.returncode, 3)
        self.assert_nothing_left(workers)

    def test_a_run_that_is_ended(self):
        run, workers = self.start()
        run.terminate()
        run.communicate()
        self.assertEqual(run.returncode, -signal.SIGTERM)
        self.assert_nothing_left(workers)
