"""What the tests of the command and the plugin share: the build, a scratch folder, programs."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("HP_BUILD", ROOT / "build"))
HEAPPROOF = BUILD / "bin/heapproof"

Finished = subprocess.CompletedProcess[str]

# These include no header, so they compile for every target.
PRELUDE = "void *malloc(__SIZE_TYPE__); void free(void *);\n"

CORRECT = PRELUDE + """int main(void) {
    int *p = malloc(sizeof *p);
    free(p);
    return 0;
}
"""

# Allocates on line 3, frees on line 6 and fails on line 7.
FAULTY = PRELUDE + """int main(void) {
    int *p = malloc(sizeof *p);
    if (!p)
        return 1;
    free(p);
    *p = 1; // defect: use-after-free
    return 0;
}
"""

# Nothing can be known about what line 4 does to the pointer.
UNPROVABLE = PRELUDE + """int main(void) {
    int *p = malloc(sizeof *p);
    __asm__("call recycle" : "+r"(p) : : "memory");
    free(p);
    return 0;
}
"""


class ScratchTest(unittest.TestCase):
    """Each test runs its commands in an empty folder of its own."""

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name: str, text: str) -> str:
        """Lone surrogates in `name` and `text` stand for bytes that are not UTF-8."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8", errors="surrogateescape")
        return name

    def execute(self, *command: str | Path, stdin: str = "") -> Finished:
        return subprocess.run(command, cwd=self.folder, input=stdin, capture_output=True,
                              encoding="utf-8", errors="surrogateescape", timeout=120)

    def heapproof(self, *arguments: str, status: int = 0) -> Finished:
        done = self.execute(HEAPPROOF, *arguments)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def report(self, *arguments: str, status: int = 0) -> Any:
        """The JSON report, which must be strict UTF-8."""
        done = self.heapproof("check", "--format=json", *arguments, status=status)
        return json.loads(done.stdout.encode("utf-8"))

    def assert_rejected(self, cause: str, *arguments: str) -> None:
        done = self.heapproof(*arguments, status=2)
        self.assertIn(cause, done.stderr)
        self.assertEqual(done.stdout, "")
