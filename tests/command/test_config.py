"""The configuration file: where it is found, what its entries mean, and its mistakes."""

import json
import unittest
from pathlib import Path

from builds import BuildTest

SAMPLE = Path(__file__).with_name("config-v1.json")

DECLARATIONS = """typedef __SIZE_TYPE__ size_t;
void *xmalloc(size_t), *heap_get(int, size_t), *heap_resize(int, void *, size_t);
void *pool_alloc(int, size_t), heap_free(int, void *), trace(int, const char *, ...), panic(int);
"""


def program(body: str) -> str:
    """The body is on line 5."""
    return DECLARATIONS + f"int main(void) {{\n{body}\nreturn 0;\n}}\n"


FREES_TWICE = program("int *p = xmalloc(4); heap_free(0, p); heap_free(0, p);")


class Config(BuildTest):
    def test_correct_uses_of_the_sample_are_proved(self) -> None:
        for body in ["int *p = xmalloc(4); *p = 1; heap_free(0, p);",
                     "int *p = heap_get(0, 4); if (!p) panic(1); *p = 1; heap_free(0, p);",
                     "int *p = pool_alloc(0, 4); if (p) *p = 1;",
                     "int *p = xmalloc(4), *q = heap_resize(0, p, 8); heap_free(0, q ? q : p);"]:
            with self.subTest(body):
                report = self.report("--config", str(SAMPLE), self.write("a.c", program(body)))
                self.assertEqual(report["verdict"], "proved")

    def test_faulty_uses_of_the_sample_are_defects(self) -> None:
        for check, body in {
                "unchecked-allocation": "int *p = heap_get(0, 4); *p = 1; heap_free(0, p);",
                "leak": "xmalloc(4);",
                "invalid-free": "heap_free(0, pool_alloc(0, 4));",
                "use-after-free": 'char *p = xmalloc(1); heap_free(0, p); trace(0, "%s", p);',
        }.items():
            with self.subTest(check):
                report = self.report(f"--config={SAMPLE}", self.write("a.c", program(body)),
                                     status=1)
                self.assertEqual(self.defects(report), [(check, "a.c", 5)])

    def test_the_nearest_file_above_the_source_is_read(self) -> None:
        source = self.write("project/src/a.c", FREES_TWICE)
        self.assertEqual(self.report(source)["verdict"], "conditional")
        self.write(".heapproof.json", "not read")
        self.write("project/.heapproof.json", SAMPLE.read_text())
        self.assertEqual(self.report(source, status=1)["verdict"], "defect")
        self.database("cc -c project/src/a.c")
        self.assertEqual(self.defects(self.build_report(status=1)), [("double-free", source, 5)])
        empty = self.write("empty.json", '{"version": 1}')
        self.assertEqual(self.report("--config", empty, source)["verdict"], "conditional")

    def test_a_body_outranks_a_declaration(self) -> None:
        source = self.write("a.c", FREES_TWICE + "void heap_free(int h, void *p) {}\n")
        report = self.report("--config", str(SAMPLE), source, status=1)
        self.assertEqual([each[0] for each in self.defects(report)], ["leak"])

    def test_a_call_that_does_not_fit_is_unproved(self) -> None:
        self.write(".heapproof.json", '{"version": 1, "functions": {"panic": {"like": "free"}}}')
        report = self.report(self.write("a.c", program("panic(1);")))
        self.assertEqual(report["verdict"], "unproved")
        self.assertIn("does not fit 'free'", report["functions"][0]["reason"])

    def test_mistakes_in_the_file(self) -> None:
        source = self.write("a.c", FREES_TWICE)
        self.assert_rejected("cannot read 'none.json'", "check", "--config=none.json", source)
        self.assert_rejected("cannot read '.'", "check", "--config=.", source)
        for text, cause in {
                '{"version": 1,\n"functions": }': ".heapproof.json:2: ",
                '{"version": 1, "version": 1}': "duplicate",
                '{"version": 2}': "'version' must be 1",
                "[]": "'version' must be 1",
                '{"version": 1, "functions": []}': "'functions' must be an object",
        }.items():
            with self.subTest(text):
                self.write(".heapproof.json", text)
                self.assert_rejected(cause, "check", source)

    def test_mistakes_in_an_entry(self) -> None:
        source = self.write("a.c", FREES_TWICE)
        for entry, cause in [
                ("free", "'like' must name"),
                ({"like": "frob"}, "there is no model of 'frob'"),
                ({"like": "free", "args": [1]}, "unknown key 'args'"),
                ({"like": "free", "arguments": [0]}, "'arguments' must be a list"),
                ({"like": "free", "arguments": 1}, "'arguments' must be a list"),
                ({"like": "free", "arguments": [1, 2]}, "'free' takes 1 argument"),
                ({"like": "malloc", "fails": "no"}, "'fails' must be true or false"),
                ({"like": "free", "fails": False}, "'fails' is only for"),
                ({"like": "realloc", "owned": False}, "'owned' is only for"),
                ({"opens": 1}, "'opens' must be true"),
                ({"like": "free", "closes": 1}, "only one of"),
        ]:
            with self.subTest(entry):
                self.write(".heapproof.json", json.dumps({"version": 1, "functions": {"f": entry}}))
                self.assert_rejected(f"function 'f': {cause}", "check", source)

    def test_an_unknown_key_at_the_top_is_a_warning(self) -> None:
        self.write(".heapproof.json", '{"version": 1, "later": true}')
        done = self.heapproof("check", self.write("a.c", program("")))
        self.assertIn("warning: .heapproof.json: unknown key 'later'", done.stderr)


if __name__ == "__main__":
    unittest.main()
