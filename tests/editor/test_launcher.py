"""`heapproof-clangd` finds a clangd, and leaves a working one whatever goes wrong."""

import os
from pathlib import Path

from lsp import ours
from session import CLANGD, LAUNCHER, EditorTest
from support import FAULTY


class Launcher(EditorTest):
    def script(self, name, text):
        path = self.folder / self.write(name, f"#!/bin/sh\n{text}\n")
        path.chmod(0o755)
        return str(path)

    def version(self, *environment, status=0):
        done = self.execute("env", *environment, self.launcher, "--version")
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def test_arguments_go_to_clangd(self):
        done = self.version()
        self.assertEqual((done.stdout, done.stderr), (self.execute(CLANGD, "--version").stdout, ""))

    def test_a_wrong_option_of_ours_is_refused(self):
        for option in "--heapproof-timeout=soon", "--heapproof-format=json", "--heapproof-":
            done = self.execute(LAUNCHER, option)
            self.assertEqual(done.returncode, 2)
            self.assertIn("heapproof: error: ", done.stderr)

    def test_without_a_clangd(self):
        self.assertIn("cannot find 'absent'", self.version("CLANGD=absent", status=2).stderr)
        self.assertIn("cannot find 'clangd'",
                      self.version("CLANGD=", f"PATH={self.folder}", status=2).stderr)

    def test_linked_as_clangd_it_finds_a_numbered_one(self):
        wanted = self.execute(CLANGD, "--version").stdout
        major = wanted.partition("version ")[2].partition(".")[0]
        (self.folder / "clangd").symlink_to(LAUNCHER)
        (self.folder / f"clangd-{major}").symlink_to(CLANGD)
        self.assertEqual(self.version("CLANGD=", f"PATH={self.folder}").stdout, wanted)

    def test_a_version_without_a_plugin(self):
        done = self.version("CLANGD=" + self.script("old", "echo clangd version 9.0.1"))
        self.assertIn("runs without heapproof: there is no plugin for Clang 9", done.stderr)
        self.assertEqual(done.stdout, "clangd version 9.0.1\n")

    def test_a_clangd_that_cannot_load_the_plugin_still_serves(self):
        server = self.start(CLANGD=self.script("wrapper", f'exec {CLANGD} "$@"'))
        diagnostics = server.open(self.file, FAULTY + "static void f(void) { 1 == 2; }\n")
        self.assertNotEqual(diagnostics, [])
        self.assertEqual(ours(diagnostics), [])
        self.assertIn("runs without heapproof: it cannot load the plugin", server.log())

    def test_clangd_ends_with_its_input_and_gets_what_is_not_the_protocol(self):
        message = '{"jsonrpc": "2.0", "id": 7, "method": "initialize", "params": {}}'
        for arguments, text in (([], f"Content-Length: {len(message)}\r\n\r\n{message}"),
                                (["--input-style=delimited"], message + "\n---\n")):
            self.assertIn('"id":7', self.execute(LAUNCHER, *arguments, stdin=text).stdout)

    def test_a_prefix_that_ld_preload_cannot_spell(self):
        self.copy_installation("my tools: 1")
        self.assert_defect(self.start().open(self.file, FAULTY), 7)

    def test_the_compilers_that_clangd_asks_get_the_users_environment(self):
        driver = self.script("my-gcc", f"env >'{self.folder}/seen'")
        self.write("compile_commands.json",
                   f'[{{"directory": "{self.folder}", "file": "a.c", "command": "{driver} a.c"}}]')
        self.assert_defect(self.start(f"--query-driver={driver}").open(self.file, FAULTY), 7)
        seen = Path(self.folder, "seen").read_text()
        self.assertIn(f"PATH={os.environ['PATH']}\n", seen)
        self.assertNotRegex(seen, "LD_PRELOAD|HEAPPROOF_INTERNAL")
