"""What the tests of `heapproof tvp` share."""

import json
import re
from pathlib import Path
from typing import Any

from support import ScratchTest

HERE = Path(__file__).resolve().parent
LIST = str(HERE / "list.tvs")
REVERSE = str(HERE / "reverse.tvp")
STACK = str(HERE / "stack.tvp")

EMPTY = "%n = {} %p = {}"


class TvpTest(ScratchTest):
    def analyse(self, *arguments: str, status: int = 0) -> Any:
        return json.loads(self.heapproof("tvp", "--format=json", *arguments, status=status).stdout)

    def messages(self, *arguments: str) -> list[tuple[str, str]]:
        return [(each["location"], each["text"]) for each in self.analyse(*arguments)["messages"]]

    def files(self, program: str, structures: str = EMPTY) -> tuple[str, str]:
        return self.write("a.tvp", program), self.write("a.tvs", structures)

    def after(self, declarations: str, action: str, structures: str, *options: str) -> list[str]:
        """The structures that one action gives, each on one line."""
        program = f"{declarations} %% %action Act() {{ {action} }} %% s Act() t %% t"
        self.heapproof("tvp", *self.files(program, structures), "--tvs=out.tvs", *options)
        text = (self.folder / "out.tvs").read_text().partition("%location t")[2]
        return [" ".join(each.split()) for each in re.findall(r"%p = \{\n(.*?)^  \}", text,
                                                              re.S | re.M)]
