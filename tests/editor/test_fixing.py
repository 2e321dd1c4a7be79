"""A leak's fix, as a code action."""

from lsp import ours
from session import EditorTest
from support import PRELUDE

SOURCE = PRELUDE + """int main(void) {
    int *p = malloc(4);
    int *q = malloc(4);
    if (p)
        *p = 1;
    return 0;
}
"""


def edited(text, edits):
    """Edits at one place stand in their order."""
    lines = text.splitlines(keepends=True)

    def offset(position):
        return sum(map(len, lines[:position["line"]])) + position["character"]

    for edit in reversed(sorted(edits, key=lambda edit: offset(edit["range"]["start"]))):
        start, end = offset(edit["range"]["start"]), offset(edit["range"]["end"])
        text = text[:start] + edit["newText"] + text[end:]
    return text


class Fixing(EditorTest):
    def test_one_action_makes_all_the_edits_in_the_unsaved_text(self):
        self.write("a.c", "")
        server = self.start()
        shown = server.after_full_check(self.file, server.open(self.file, SOURCE))
        leak = self.assert_defect(shown, 7, "leak")
        actions = server.request(
            "textDocument/codeAction", textDocument={"uri": self.file.as_uri()},
            range=leak["range"], context={"diagnostics": [leak]})
        [action] = [each for each in actions if "can be freed" in each["title"]]
        text = edited(SOURCE, action["arguments"][0]["changes"][self.file.as_uri()])
        self.assertEqual(text, SOURCE.replace(
            "    if (p)\n        *p = 1;\n",
            "    free(q);\n    if (p) {\n        *p = 1;\n        free(p);\n    }\n"))
        self.assertEqual(ours(server.after_full_check(self.file, server.change(self.file, text))),
                         [])
