"""The folder of an HTML report, and the pictures in it. tests/browser/ tests the pages."""

import json
import os
import re
import resource
import subprocess

from support import CORRECT, FAULTY, HEAPPROOF, PRELUDE, ROOT, ScratchTest

HTML = "check", "--format=html", "-o", "report"

PAIR = PRELUDE + """struct pair { int count; struct pair *other; };
static void drop(struct pair *first) {
    free(first->other);
    first->other->count = 0;
}
int main(void) {
    struct pair local = {7, malloc(sizeof local)};
    if (local.other && local.count)
        drop(&local);
    free(local.other);
    return 0;
}
"""


class Folder(ScratchTest):
    def contents(self):
        return {path.name: path.read_bytes() for path in (self.folder / "report").iterdir()}

    def test_pages_refer_only_to_each_other(self):
        self.heapproof(*HTML, self.write("a.c", FAULTY), status=1)
        pages = self.contents()
        self.assertEqual(set(pages), {"index.html", "defect-1.html", "source-1.html"})
        for text in pages.values():
            links = set(re.findall(r'(?:href|src)="([^"#]+)', text.decode()))
            self.assertTrue(links)
            self.assertLessEqual(links, set(pages))

    def test_a_new_report_replaces_our_pages_and_nothing_else(self):
        self.heapproof(*HTML, self.write("a.c", FAULTY), status=1)
        self.write("report/notes.html", "mine")
        self.heapproof(*HTML, self.write("a.c", CORRECT))
        self.assertEqual(set(self.contents()), {"index.html", "source-1.html", "notes.html"})

    def test_a_foreign_file_with_a_name_of_ours_is_kept(self):
        self.write("a.c", FAULTY)
        for name in "index.html", "defect-7.html":
            self.write(f"report/{name}", "mine")
            self.assert_rejected(f"'{name}' that heapproof did not write", *HTML, "a.c")
            self.assertEqual(self.contents(), {name: b"mine"})
            (self.folder / "report" / name).unlink()

    def test_a_report_needs_a_folder(self):
        self.write("a.c", FAULTY)
        self.assert_rejected("needs a folder", "check", "--format=html", "a.c")
        self.assert_rejected("a folder of pages", "check", "--format=html", "-o", "a.c", "a.c")

    def test_a_report_that_cannot_be_written_leaves_the_last_one(self):
        self.heapproof(*HTML, self.write("a.c", CORRECT))
        before = self.contents()
        done = subprocess.run(
            [HEAPPROOF, *HTML, self.write("a.c", FAULTY)], cwd=self.folder, capture_output=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (12000, 12000)))
        self.assertNotIn(done.returncode, (0, 1))
        self.assertEqual(self.contents(), before)

    def test_without_graphviz_the_steps_remain(self):
        done = subprocess.run([HEAPPROOF, *HTML, self.write("a.c", FAULTY)], cwd=self.folder,
                              capture_output=True, text=True, env={**os.environ, "PATH": "."})
        self.assertEqual(done.returncode, 1)
        self.assertIn("Graphviz", done.stderr)
        self.assertIn(b"freed here", self.contents()["defect-1.html"])

    def test_a_merge_gives_the_same_pages(self):
        self.write("a.c", (ROOT / "examples/list-faulty.c").read_text())
        self.heapproof(*HTML, "a.c", status=1)
        direct = self.contents()
        self.write("a.json", json.dumps(self.report("--pictures", "a.c", status=1)))
        self.heapproof("merge", *HTML[1:], "a.json", status=1)
        self.assertEqual(self.contents(), direct)


class Pictures(ScratchTest):
    def test_a_picture_has_frames_fields_and_the_freed_block(self):
        [finding] = self.report("--pictures", self.write("a.c", PAIR), status=1)["findings"]
        heap = finding["heap"]
        self.assertEqual([frame["function"] for frame in heap["frames"]], ["drop", "main"])
        objects = {each["id"]: each for each in heap["objects"]}
        [first] = heap["frames"][0]["variables"]
        local = objects[first["targets"][0]]
        count, other = local["fields"]
        self.assertEqual((local["title"], count), ("local", {"name": "count", "value": "7"}))
        self.assertEqual([objects[other["targets"][0]][key] for key in ("kind", "culprit")],
                         ["freed", True])

    def test_a_block_is_freed_from_the_step_that_frees_it(self):
        [finding] = self.report("--pictures", self.write("a.c", FAULTY), status=1)["findings"]
        kinds = {step["line"]: step["heap"]["objects"][0]["kind"] for step in finding["trace"]}
        self.assertEqual((kinds[3], kinds[6]), ("heap", "freed"))

    def test_every_step_of_a_labelled_defect_has_one(self):
        steps = 0
        for program in sorted((ROOT / "tests/programs/calls").glob("*.c")):
            if not re.search("// defect: ", text := program.read_text()) or "// flags:" in text:
                continue
            for finding in self.report("--pictures", str(program), status=1)["findings"]:
                for step in finding["trace"] + [finding] * (finding["level"] == "defect"):
                    self.assertIn("heap", step, program)
                    steps += 1
        self.assertGreater(steps, 20)

    def test_a_report_has_none_unless_asked(self):
        self.assertNotIn('"heap"', json.dumps(self.report(self.write("a.c", FAULTY), status=1)))
