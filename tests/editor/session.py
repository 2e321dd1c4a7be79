"""Editing in the real clangd that CLANGD names, started by `heapproof-clangd`."""

import os
import shutil
from pathlib import Path

from lsp import Message, Server, ours
from support import BUILD, ScratchTest

CLANGD = shutil.which(os.environ.setdefault("CLANGD", "clangd-19")) or "clangd"
LAUNCHER = BUILD / "bin/heapproof-clangd"


class EditorTest(ScratchTest):
    def setUp(self) -> None:
        super().setUp()
        self.folder = self.folder.resolve()
        self.file = self.folder / "a.c"
        self.launcher: Path = LAUNCHER

    def start(self, *arguments: str, **environment: str) -> Server:
        """Without a time limit, so that only the budget of steps counts."""
        command = [str(self.launcher), "--heapproof-timeout=0", *arguments]
        self.write("settings/clangd/config.yaml", "Index: {StandardLibrary: No}\n")
        environment["XDG_CONFIG_HOME"] = str(self.folder / "settings")
        return self.enterContext(Server(command, self.folder, environment))

    def copy_installation(self, name: str) -> Path:
        prefix = self.folder / name
        for part in "bin", "lib":
            shutil.copytree(BUILD / part, prefix / part)
        self.launcher = prefix / "bin" / LAUNCHER.name
        return prefix

    def assert_defect(self, diagnostics: list[Message], line: int,
                      check: str = "use-after-free") -> Message:
        """Lines count from 1 here, and from 0 in the protocol."""
        self.assertEqual(len(ours(diagnostics)), 1, diagnostics)
        defect = ours(diagnostics)[0]
        self.assertIn(f"[heapproof-{check}]", defect["message"])
        self.assertEqual(defect["range"]["start"]["line"] + 1, line)
        return defect
