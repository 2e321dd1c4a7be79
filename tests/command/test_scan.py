"""`heapproof scan` around real build tools."""

import json
import signal
import subprocess

from support import FAULTY, HEAPPROOF, PRELUDE, ScratchTest

# The defect needs both files, and the build's own -D.
MAIN = PRELUDE + """void release(int *);
int main(void) {
    int *p = malloc(sizeof *p);
    release(p);
    free(p);
    return 0;
}
"""
RELEASE = PRELUDE + "void release(int *p) {\n#ifdef OWNS\n    free(p);\n#endif\n}\n"
MAKEFILE = "CFLAGS = -DOWNS\nprogram: main.o lib/release.o\n\t$(CC) -o $@ $^\n"


class Scan(ScratchTest):
    def setUp(self):
        super().setUp()
        self.write("main.c", MAIN)
        self.write("lib/release.c", RELEASE)

    def assert_found(self, *command, status=1):
        report = json.loads(self.heapproof("scan", "--format=json", "--", *command,
                                           status=status).stdout)
        self.assertEqual([(each["check"], each["file"]) for each in report["findings"]],
                         [("double-free", "main.c")])
        self.assertEqual({each["name"] for each in report["functions"]}, {"main", "release"})

    def test_make_with_each_compiler(self):
        self.write("Makefile", MAKEFILE)
        for compiler in "cc", "gcc", "clang-19":
            self.assert_found("make", "-B", "-j4", f"CC={compiler}")
            self.assertTrue((self.folder / "program").exists())

    def test_ccache_also_on_a_hit(self):
        self.write("Makefile", MAKEFILE)
        for _ in range(2):
            self.assert_found("env", f"CCACHE_DIR={self.folder}/cache", "make", "-B",
                              "CC=ccache gcc")

    def test_cmake_with_its_configuration(self):
        self.write("CMakeLists.txt", "cmake_minimum_required(VERSION 3.20)\nproject(p C)\n"
                   "add_compile_definitions(OWNS)\nadd_executable(p main.c lib/release.c)\n")
        self.assert_found("sh", "-c", "cmake -B out && cmake --build out -j2")

    def test_autotools_with_its_configuration(self):
        self.write("configure.ac", "AC_INIT([p], [1])\nAM_INIT_AUTOMAKE([foreign subdir-objects])\n"
                   "AC_PROG_CC\nAC_DEFINE([OWNS])\nAC_CONFIG_FILES([Makefile])\nAC_OUTPUT\n")
        self.write("Makefile.am", "bin_PROGRAMS = p\np_SOURCES = main.c lib/release.c\n")
        self.assertEqual(self.execute("autoreconf", "-i").returncode, 0)
        self.assert_found("sh", "-c", "./configure && make -j2")

    def test_a_failed_build_gives_its_status_and_a_report(self):
        self.assert_found("sh", "-c", "gcc -DOWNS main.c lib/release.c; exit 42", status=42)

    def test_the_default_is_html(self):
        done = self.heapproof("scan", "--", "gcc", "main.c", "lib/release.c")
        self.assertIn("heapproof-report/index.html", done.stdout + done.stderr)
        self.assertIn("0 defects", (self.folder / "heapproof-report/index.html").read_text())

    def test_odd_names(self):
        name = self.write('a "b"\\ \u00e9.c', FAULTY)
        done = self.heapproof("scan", "--format=json", "--", "gcc", "-c", name, status=1)
        self.assertEqual(json.loads(done.stdout)["findings"][0]["file"], name)

    def test_nothing_to_check_is_no_success(self):
        self.assert_rejected("compiled no C file", "scan", "--", "gcc", "-M", "-o", "d", "main.c")
        self.assert_rejected("after '--'", "scan", "make")
        self.assertIn("cannot run", self.heapproof("scan", "--", "./none", status=127).stderr)
        self.assertFalse((self.folder / "heapproof-report").exists())

    def test_a_bad_folder_is_refused_before_the_build(self):
        self.write("report/index.html", "mine")
        self.assert_rejected("did not write", "scan", "-o", "report", "--", "touch", "built")
        self.assertFalse((self.folder / "built").exists())

    def test_an_interruption_ends_the_build_and_writes_nothing(self):
        with subprocess.Popen([HEAPPROOF, "scan", "-o", "report", "--", "sh", "-c",
                               "gcc -c main.c; echo started; exec sleep 600"],
                              cwd=self.folder, stdout=subprocess.PIPE) as run:
            self.assertEqual(run.stdout.readline(), b"started\n")
            run.terminate()
            self.assertEqual(run.stdout.read(), b"")  # which waits for the build too
        self.assertEqual(run.returncode, -signal.SIGTERM)
        self.assertFalse((self.folder / "report").exists())
