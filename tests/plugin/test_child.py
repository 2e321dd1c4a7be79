"""The plugin finds the command beside itself, and outlives whatever happens to it."""

import shutil
from pathlib import Path

from host import CLANG, DEFECT, PluginTest
from support import BUILD, FAULTY, ROOT


class Child(PluginTest):
    def move_plugin(self, script=None):
        """Copies the plugin to where its command is a shell script, or is missing."""
        (self.folder / "lib/heapproof").mkdir(parents=True, exist_ok=True)
        self.plugin = Path(shutil.copy(self.plugin, self.folder / "lib/heapproof"))
        if script:
            self.write("bin/heapproof", f"#!/bin/sh\n{script}\n")
            (self.folder / "bin/heapproof").chmod(0o755)

    def assert_not_checked(self, reason, *flags, source=FAULTY):
        self.assertRegex(self.compile(source, "-Werror", *flags),
                         rf"^remark: heapproof: 'a\.c' was not checked{reason}\n$")
        self.assertTrue((self.folder / "a.o").exists())

    def test_missing(self):
        self.move_plugin()
        self.assert_not_checked(": cannot run '.*/bin/heapproof': No such file or directory")

    def test_killed_without_reading_a_large_file(self):
        self.move_plugin("kill -KILL $$")
        self.assert_not_checked(": .* signal 9", source=FAULTY + "// filler\n" * 100000)

    def test_fails_with_a_message(self):
        self.move_plugin("echo 'heapproof: error: out of memory' >&2; echo more >&2; exit 3")
        self.assert_not_checked(": out of memory")

    def test_fails_in_silence(self):
        self.move_plugin("exit 3")
        self.assert_not_checked(": .* status 3")

    def test_answers_nonsense(self):
        self.move_plugin(r"printf 'warning\0a.c\0'")
        self.assert_not_checked(": .* unreadable")

    def test_hangs(self):
        self.move_plugin("exec sleep 100")
        self.assert_not_checked(": out of time", "-fplugin-arg-heapproof-timeout=0.1")

    def test_runs_out_of_time_by_itself(self):
        options = ("strict", "malloc-never-fails", "timeout=0.000001")
        flags = [f"-fplugin-arg-heapproof-{option}" for option in options]
        self.assert_not_checked(".*: out of time", *flags,
                                source=(ROOT / "tests/programs/lists/merge.c").read_text())

    def test_a_file_without_code_starts_no_command(self):
        self.move_plugin()
        self.assertEqual(self.compile("#include <stdlib.h>\nint table[3];\n"), "")

    def test_an_installation_works_through_links(self):
        prefix = self.folder.resolve() / "some prefix"
        done = self.execute("cmake", "--install", BUILD, "--prefix", prefix)
        self.assertEqual(done.returncode, 0, done.stderr)
        (self.folder / "command").symlink_to(prefix / "bin/heapproof")
        installed = Path(self.execute("./command", "plugin-path", CLANG).stdout.rstrip("\n"))
        self.assertEqual(installed, prefix / "lib/heapproof" / self.plugin.name)
        self.plugin = self.folder / "link.so"
        self.plugin.symlink_to(installed)
        self.assertIn(DEFECT, self.compile(FAULTY))
