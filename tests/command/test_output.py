"""What a terminal is shown, and what `-o` does to files."""

import os
import pty
import resource
import signal
import subprocess

from support import FAULTY, HEAPPROOF, ROOT, ScratchTest


class Terminal(ScratchTest):
    def on_terminal(self, *options, **environment):
        screen, terminal = pty.openpty()
        settings = {k: v for k, v in os.environ.items() if k != "NO_COLOR"}
        with subprocess.Popen([HEAPPROOF, "check", self.write("a.c", FAULTY), *options],
                              cwd=self.folder, stdout=terminal, stderr=terminal,
                              env={**settings, "TERM": "xterm", **environment}):
            os.close(terminal)
            shown = b""
            try:
                while chunk := os.read(screen, 4096):
                    shown += chunk
            except OSError:  # how a terminal ends
                pass
        os.close(screen)
        return shown.decode()

    def test_progress_is_wiped_before_the_coloured_report(self):
        self.assertRegex(self.on_terminal(),
                         r"\rheapproof: analysing 'main' +\r\r +\r\x1b\[1ma\.c:7:5: ")

    def test_colour_can_be_refused(self):
        self.assertNotIn("\x1b", self.on_terminal(NO_COLOR="1"))
        self.assertNotIn("\x1b", self.on_terminal("--color=never"))
        self.assertIn("\x1b", self.on_terminal(NO_COLOR=""))
        self.assertRegex(self.on_terminal(TERM="dumb"), r"^a\.c:7:5: [^\x1b]*$")

    def test_files_and_pipes_get_neither(self):
        self.on_terminal("-o", "out")
        done = self.heapproof("check", "a.c", status=1)
        self.assertEqual((done.stdout, done.stderr), ((self.folder / "out").read_text(), ""))
        self.assertNotIn("\x1b", done.stdout)
        self.assertIn("\x1b", self.heapproof("check", "--color=always", "a.c", status=1).stdout)

    def test_names_and_source_cannot_steer_the_terminal(self):
        name = self.write("a\x1b[2J\n\u009b.c", FAULTY.replace("// defect", "// \x1b\u009b"))
        text = self.heapproof("check", name, status=1).stdout
        self.assertTrue(text.startswith("a?[2J??.c:7:5: warning"), text)
        self.assertNotRegex(text, "[\x1b\u009b]")
        self.assert_rejected("'b?.c'", "check", "b\x1b.c")


class Files(ScratchTest):
    def setUp(self):
        super().setUp()
        self.write("a.c", FAULTY)
        self.out = self.folder / self.write("reports/out", "the last report")

    def assert_untouched(self):
        self.assertEqual(self.out.read_text(), "the last report")
        self.assertEqual(os.listdir(self.out.parent), ["out"])

    def test_a_run_that_is_killed_during_the_analysis(self):
        screen, terminal = pty.openpty()
        with subprocess.Popen([HEAPPROOF, "check", ROOT / "tests/programs/lists/merge.c", "-o",
                               self.out], stderr=terminal,
                              env={**os.environ, "TERM": "xterm"}) as run:
            os.close(terminal)
            shown = b""
            while b"analysing" not in shown:
                shown += os.read(screen, 4096)
            run.kill()
        os.close(screen)
        # On a busy machine the run may end before the signal comes.
        self.assertRegex(self.out.read_text(), r"^the last report$|; verdict: \w+\n$")

    def test_a_report_that_is_cut_short(self):
        done = subprocess.run(
            [HEAPPROOF, "check", "a.c", "--format=sarif", "-o", self.out], cwd=self.folder,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
        self.assertEqual(done.returncode, -signal.SIGXFSZ)
        self.assert_untouched()

    def test_a_run_that_fails(self):
        for command in "check", "lower":
            self.assert_rejected("absent", command, "a.c", "--entry=absent", "-o", str(self.out))
            self.assert_untouched()

    def test_what_is_not_ours(self):
        self.assert_rejected("Is a directory", "check", "a.c", "-o", "reports")
        self.assert_untouched()
        for name in "b.c", "b.h", "build/compile_commands.json", "sub/.heapproof.json":
            self.assert_rejected("not a report", "check", "-o", self.write(name, "mine"), "a.c")
            self.assertEqual((self.folder / name).read_text(), "mine")

    def test_links_modes_and_devices_stay(self):
        self.out.chmod(0o640)
        (self.folder / "link").symlink_to(self.out)
        self.heapproof("check", "a.c", "-o", "link", status=1)
        self.assertTrue((self.folder / "link").is_symlink())
        self.assertEqual(self.out.stat().st_mode & 0o777, 0o640)
        self.assertEqual(os.listdir(self.out.parent), ["out"])
        self.assertEqual(self.heapproof("check", "a.c", "-o", "/dev/stdout", status=1).stdout,
                         self.out.read_text())
