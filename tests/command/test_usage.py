"""Help, and bad usage: status 2 with a message that names the cause."""

import re

from support import CORRECT, ROOT, ScratchTest


class Usage(ScratchTest):
    def test_version(self):
        self.assertRegex(self.heapproof("--version").stdout, r"^heapproof \d+\.\d+\.\d+\n$")

    def test_the_manual_has_all_that_the_help_has(self):
        text = self.heapproof("--help").stdout
        commands = re.findall(r"^  heapproof (\S+)", text, re.M)
        options = re.findall(r"^  (-\S+)", text, re.M)
        self.assertLessEqual({"check", "lower", "explain", "plugin-path"}, set(commands))
        self.assertIn("--strict", options)
        self.assertNotIn("internal", text)
        manual = (ROOT / "docs/usage.md").read_text()
        for word in commands + options:
            self.assertIn(word, manual)

    def test_a_command_shows_only_its_own_options(self):
        self.assertIn("--format", self.heapproof("check", "--help").stdout)
        self.assertNotIn("--format", self.heapproof("lower", "--help").stdout)

    def test_bad_commands(self):
        self.assert_rejected("Usage")
        self.assert_rejected("unknown command 'chekc'", "chekc")
        self.assert_rejected("unknown option '--fast'", "--fast")
        self.assert_rejected("no input files", "check")
        self.assert_rejected("no input files", "lower")
        self.assert_rejected("unknown option '--strict'", "explain", "--strict")
        self.assert_rejected("unknown check 'leek'", "explain", "leek")
        self.assert_rejected("one check", "explain", "leak", "assertion")

    def test_bad_options(self):
        file = self.write("a.c", CORRECT)
        for option, cause in {
            "--fast": "unknown option '--fast'",
            "--stric": "unknown option '--stric'",
            "-DX": "unknown option '-DX'",
            "--strict=yes": "takes no value",
            "--entry": "needs a value",
            "--entry=": "needs a value",
            "-o": "needs a value",
            "--format=xml": "'xml'",
            "--disable=leak,leek": "leek",
            "--disable=leak,": "names of checks",
            "--timeout=soon": "seconds",
            "--timeout=-1": "seconds",
            "--timeout=nan": "seconds",
            "--max-memory=1GB": "megabytes",
            "--max-memory=1e30": "megabytes",
            "--entry=absent": "absent",
        }.items():
            with self.subTest(option):
                self.assert_rejected(cause, "check", file, option)

    def test_plugin_path_needs_a_clang_that_has_a_plugin(self):
        self.assert_rejected("cannot run './absent'", "plugin-path", "./absent")
        for macros, cause in {"__GNUC__ 12": "not Clang", "__clang_major__ 3": "Clang 3"}.items():
            self.write("cc", f"#!/bin/sh\necho '#define {macros}'\n")
            (self.folder / "cc").chmod(0o755)
            self.assert_rejected(cause, "plugin-path", "./cc")
