"""Compiling with the plugin, under the Clang that HP_CLANG names."""

import os
from pathlib import Path

from support import Finished, ScratchTest

CLANG = os.environ.get("HP_CLANG", "clang-19")
DEFECT = "[heapproof-use-after-free]"


class PluginTest(ScratchTest):
    def setUp(self) -> None:
        super().setUp()
        self.plugin = Path(self.heapproof("plugin-path", CLANG).stdout.rstrip("\n"))

    def clang(self, *arguments: str, status: int = 0, stdin: str = "") -> Finished:
        done = self.execute(CLANG, f"-fplugin={self.plugin}", *arguments, stdin=stdin)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def compile(self, source: str, *flags: str, status: int = 0) -> str:
        """Compiles `source` from a.c to a.o, and returns the diagnostics."""
        return self.clang(*flags, "-c", self.write("a.c", source), status=status).stderr
