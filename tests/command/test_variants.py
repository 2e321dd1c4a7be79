"""Files as people have them give the same findings, at the right columns."""

import json
import plistlib

from support import FAULTY, ROOT, ScratchTest

MARK = "\ufeff"
FAULT = "    *p = 1;"


def on_windows(text):
    return MARK + text.replace("\n", "\r\n")


class Sources(ScratchTest):
    def assert_found(self, name, line=7, column=5):
        [finding] = self.report(name, status=1)["findings"]
        self.assertEqual((finding["check"], finding["line"], finding["column"]),
                         ("use-after-free", line, column))
        self.assertEqual(finding["trace"][-1]["line"], line - 1)
        self.assertIn(f":{line}:{column}: warning", self.heapproof("check", name, status=1).stdout)
        json.loads(self.heapproof("check", "--format=sarif", name, status=1).stdout.encode())
        plistlib.loads(self.heapproof("check", "--format=plist", name, status=1).stdout.encode())
        return finding

    def test_encodings_and_line_ends(self):
        for what, text in {"mark": MARK + FAULTY, "crlf": FAULTY.replace("\n", "\r\n"),
                           "cr": FAULTY.replace("\n", "\r"), "no newline": FAULTY.rstrip(),
                           "latin-1": FAULTY.replace("// defect", "// caf\udce9"),
                           "#line": FAULTY.replace("\n", '\n#line 90 "grammar.y"\n', 1)
                           .replace("{\n", "{", 1)}.items():
            with self.subTest(what):
                self.assert_found(self.write("a.c", text))

    def test_columns_count_bytes(self):
        for start, column in {"\t": 2, "/* \udce9 */": 8, "/* é */": 9}.items():
            self.assert_found(self.write("a.c", FAULTY.replace(FAULT, start + "*p = 1;")),
                              column=column)

    def test_unicode_identifiers(self):
        text = FAULTY.replace("*p", "*größe").replace("!p", "!größe").replace("(p)", "(größe)")
        self.assertIn("'größe'", self.assert_found(self.write("a.c", text))["message"])

    def test_odd_paths_and_links(self):
        for name in ("my dir/a b.c", "it's \"x\".c", "café/ü.c", "caf\udce9.c", "a&<b>\\.c"):
            with self.subTest(name):
                self.assert_found(self.write(name, FAULTY))
        (self.folder / "link.c").symlink_to("café/ü.c")
        self.assertEqual(self.assert_found("link.c")["file"], "link.c")

    def test_a_comment_silences_whatever_the_line_ends(self):
        text = FAULTY.replace("defect: use-after-free", "heapproof-ignore(use-after-free): meant")
        self.heapproof("check", self.write("a.c", on_windows(text)))

    def test_what_cannot_be_read_is_named(self):
        (self.folder / "wide.c").write_text(FAULTY, encoding="utf-16")
        self.assert_rejected("UTF-16", "check", "wide.c")
        (self.folder / "loop.c").symlink_to("loop.c")
        self.assert_rejected("symbolic links", "check", "loop.c")


class OtherFiles(ScratchTest):
    def setUp(self):
        super().setUp()
        self.source = self.write("café 'a'/a b.c", FAULTY)

    def test_a_compilation_database(self):
        entry = {"directory": str(self.folder), "file": self.source,
                 "arguments": ["cc", "-c", self.source]}
        for escaped in (True, False):
            self.write("compile_commands.json",
                       on_windows(json.dumps([entry], indent="\t", ensure_ascii=escaped)))
            self.assertEqual(self.report("-p", ".", status=1)["findings"][0]["file"], self.source)

    def test_a_configuration(self):
        self.write(".heapproof.json", on_windows('{\n"version": 1,\n"exclude": ["café*/*"]\n}'))
        self.heapproof("check", self.source)

    def test_a_baseline_and_a_report_to_merge(self):
        self.write("old.json", on_windows(json.dumps(self.report(self.source, status=1), indent=1)))
        self.write(self.source, on_windows(FAULTY))
        self.heapproof("check", "--baseline=old.json", self.source)
        self.heapproof("merge", "old.json", status=1)

    def test_utf_16_is_named(self):
        (self.folder / "wide.json").write_text('{"version": 1}', encoding="utf-16")
        for option in ("--config", "--baseline"):
            self.assert_rejected("UTF-16", "check", option, "wide.json", self.source)
        self.assert_rejected("UTF-16", "check", "-p", "wide.json")
        self.assert_rejected("UTF-16", "tvp", "wide.json", "wide.json")

    def test_a_specification(self):
        for path in (ROOT / "tests/tvp").glob("*.tv[ps]"):
            self.write(f"plain/{path.name}", path.read_text())
            self.write(f"odd é/{path.name}",
                       on_windows("// caf\udce9\n" + path.read_text().rstrip()))
        results = [json.loads(self.heapproof("tvp", "--format=json", f"{name}/reverse.tvp",
                                             f"{name}/list.tvs").stdout)
                   for name in ("plain", "odd é")]
        self.assertEqual(*[(each["messages"], each["stats"]["structures"]) for each in results])
