"""A leak's fix, as the compiler shows it to people and to tools."""

import re

from host import PluginTest
from support import PRELUDE

# Lines 7 and 9 each lose the block, and one release mends both.
SOURCE = PRELUDE + """int __VERIFIER_nondet_int(void);
int main(void) {
    int *p = malloc(4); // one block
    int a = 0;
    if (__VERIFIER_nondet_int())
        return 1;
    a++;
    return a;
}
"""


class FixIts(PluginTest):
    def test_the_release_is_printed_under_its_statement(self):
        shown = self.compile(SOURCE)
        self.assertRegex(shown, r"a\.c:4:5: note: 'p' can be freed after this statement.*\n"
                                r".*malloc.*\n.*\^~+\n[ |]+free\(p\);\n")
        self.assertNotIn("remark", shown)

    def test_a_tool_gets_the_exact_edit_once(self):
        shown = self.compile(SOURCE, "-fdiagnostics-parseable-fixits")
        self.assertEqual(shown.count("[heapproof-leak]"), 2)
        self.assertEqual(re.findall("fix-it:.*", shown),
                         ['fix-it:"a.c":{5:15-5:15}:"\\n    free(p);"'])

    def test_remarks_come_on_request(self):
        shown = self.compile(SOURCE, "-fplugin-arg-heapproof-remarks")
        self.assertRegex(shown, r"a\.c:4:5: remark: .* \[heapproof-free-here\]")
