"""What the tests of `check -p` share."""

import json
from typing import Any

from support import ScratchTest


class BuildTest(ScratchTest):
    def database(self, *commands: str, folder: str = ".") -> None:
        """Writes build/compile_commands.json. Each command ends with its source file."""
        entries = [{"directory": str(self.folder / folder), "command": command,
                    "file": command.split()[-1]} for command in commands]
        self.write("build/compile_commands.json", json.dumps(entries))

    def build_report(self, *arguments: str, status: int = 0) -> Any:
        return self.report("-p", "build", *arguments, status=status)

    def verdicts(self, report: Any) -> list[tuple[str, str, str]]:
        return sorted((f["file"], f["name"], f["verdict"]) for f in report["functions"])

    def defects(self, report: Any) -> list[tuple[str, str, int]]:
        return sorted((f["check"], f["file"], f["line"]) for f in report["findings"]
                      if f["level"] == "defect")
