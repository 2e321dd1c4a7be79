"""The plugin takes `--cache` too."""

from host import DEFECT, PluginTest
from support import CORRECT, FAULTY

CACHE = "-fplugin-arg-heapproof-cache=cache"


class Cache(PluginTest):
    def stamps(self):
        """An entry that is made again is a new file."""
        return {path.name: path.stat().st_ino for path in (self.folder / "cache").glob("*/*")}

    def test_a_second_compile_makes_no_entry_and_says_the_same(self):
        first = self.compile(FAULTY, CACHE)
        stamps = self.stamps()
        self.assertIn(DEFECT, first)
        self.assertTrue(stamps)
        self.assertEqual(self.compile(FAULTY, CACHE), first)
        self.assertEqual(self.stamps(), stamps)

    def test_an_edit_is_noticed(self):
        self.assertEqual(self.compile(CORRECT, CACHE), "")
        self.assertIn(DEFECT, self.compile(FAULTY, CACHE))
        self.assertIn("a.c:8:5", self.compile("\n" + FAULTY, CACHE))
