"""The plugin obeys comments and the project's configuration, as the command does."""

import json

from host import DEFECT, PluginTest
from support import FAULTY, UNPROVABLE


class Silencing(PluginTest):
    def configure(self, **settings):
        self.write(".heapproof.json", json.dumps({"version": 1, **settings}))

    def test_a_comment(self):
        silenced = FAULTY.replace("defect: use-after-free", "heapproof-ignore(use-after-free): ok")
        self.assertEqual(self.compile(silenced + "// heapproof-ignore(leak)\n", "-Werror"), "")
        self.assertIn(DEFECT, self.compile(silenced.replace("use-after-free", "leak")))

    def test_the_configuration(self):
        self.heapproof("check", "--format=json", "-o", "old.json", self.write("a.c", FAULTY),
                       status=1)
        for settings in {"baseline": "old.json"}, {"exclude": ["a.c"]}:
            self.configure(**settings)
            self.assertEqual(self.compile("\n" + FAULTY, "-Werror"), "")
        self.configure(strict=True)
        self.assertIn("[heapproof-unproved]", self.compile(UNPROVABLE))
