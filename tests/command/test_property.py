"""`heapproof check --property`, under the rules of SV-COMP."""

import hashlib
import json
from xml.etree import ElementTree

from support import HEAPPROOF, PRELUDE, ScratchTest


def checks(*formulas):
    return "".join(f"CHECK( init(main()), LTL({formula}) )\n" for formula in formulas)


SAFETY = checks("G valid-free", "G valid-deref", "G valid-memtrack")
CLEANUP = checks("G valid-memcleanup")
UNREACH = checks("G ! call(reach_error())")
GRAPHML = "{http://graphml.graphdrawing.org/xmlns}"

LIST = PRELUDE + """int __VERIFIER_nondet_int(void); void exit(int), abort(void);
void __assert_fail(const char *, const char *, unsigned, const char *);
void reach_error(void) { __assert_fail("0", "task.c", 3, "reach_error"); }
struct node { struct node *next; int key; } *kept;
struct node *build(void) {
    struct node *list = 0;
    while (__VERIFIER_nondet_int()) {
        struct node *n = malloc(sizeof *n);
        n->next = list, n->key = 1, list = n;
    }
    return list;
}
void destroy(struct node *list) {
    while (list) { struct node *next = list->next; free(list); list = next; }
}
void quit(void) { exit(0); }
int quit_if(int condition) { int local[2] = {0}; if (condition) quit(); return local[1]; }
"""


class Tasks(ScratchTest):
    def run_task(self, specification, text, *options):
        self.write("task.prp", specification)
        return self.execute(HEAPPROOF, "check", "--property", "task.prp", *options,
                            self.write("task.c", text))

    def assert_answers(self, specification, answers, *options):
        for body, expected in answers.items():
            with self.subTest(body):
                main = f"int main(void) {{\nstruct node *l = build();\n{body}\nreturn 0;\n}}\n"
                done = self.run_task(specification, LIST + main, *options)
                self.assertEqual(done.stderr, "")
                self.assertEqual(done.stdout.splitlines()[-1], expected, done.stdout)


class Answers(Tasks):
    def test_memory_safety(self):
        for model in ("ILP32", "LP64"):
            self.assert_answers(SAFETY, {
                "destroy(l);": "true",
                "kept = l;": "true",
                "quit();": "true",
                "if (l) reach_error();": "true",
                "": "false(valid-memtrack)",
                "if (l && l->next) l->next = 0; destroy(l);": "false(valid-memtrack)",
                "l->key = 0; destroy(l);": "false(valid-deref)",
                "destroy(l); if (l) l->key = 0;": "false(valid-deref)",
                "if (l) l[1].key = 0; destroy(l);": "false(valid-deref)",
                "destroy(l); struct node *unset; unset->key = 0;": "false(valid-deref)",
                "destroy(l); free(l);": "false(valid-free)",
                "destroy(l); free(&l);": "false(valid-free)",
                "destroy(l); struct node *unset; free(unset);": "false(valid-free)",
                "destroy(l); struct node *unset; if (unset == kept) quit();": "unknown",
                "void foreign(struct node *); foreign(l); destroy(l);": "unknown",
            }, "--data-model", model)

    def test_memory_cleanup(self):
        self.assert_answers(CLEANUP, {
            "destroy(l);": "true",
            "kept = l; destroy(kept);": "true",
            "quit_if(!l); destroy(l);": "true",
            "destroy(l); quit(); malloc(1);": "true",
            "kept = l;": "false(valid-memcleanup)",
            "kept = l; quit();": "false(valid-memcleanup)",
            "quit_if(l && l->next); destroy(l);": "false(valid-memcleanup)",
            "if (l) abort();": "false(valid-memcleanup)",
            "if (l) reach_error();": "false(valid-memcleanup)",
            "l = 0;": "false(valid-memcleanup)",
            "l = 0; for (;;) {}": "unknown",
        })

    def test_unreachability(self):
        self.assert_answers(UNREACH, {
            "for (; l; l = l->next) if (l->key != 1) reach_error();": "true",
            'if (l) __assert_fail("", "", 0, "");': "true",
            "if (!malloc(1)) reach_error();": "true",
            "if (l && l->next && l->next->next) reach_error();": "false(unreach-call)",
            "l->key = 0;": "unknown",
            "void (*volatile call)(void) = reach_error; call();": "unknown",
        })

    def test_the_property_names_the_forbidden_function(self):
        self.assert_answers(checks("G ! call(quit())"), {
            "reach_error(); quit();": "true",
            "quit_if(l != 0);": "false(unreach-call)",
        })

    def test_a_function_that_nothing_calls_does_not_count(self):
        text = "void unused(void) { *(int *)0 = 1; }\nint main(void) { return 0; }\n"
        self.assertEqual(self.run_task(SAFETY, text).stdout.splitlines()[-1], "true")

    def test_a_body_of_reach_error_runs_where_the_call_is_allowed(self):
        text = "void reach_error(void) {}\nint main(void) { reach_error(); return *(int *)0; }\n"
        self.assertEqual(self.run_task(SAFETY, text).stdout.splitlines()[-1], "false(valid-deref)")

    def test_the_data_model_decides_sizes(self):
        body = "destroy(l); void **p = malloc(4); *p = 0; free(p);"
        self.assert_answers(SAFETY, {body: "true"}, "--data-model=ILP32")
        self.assert_answers(SAFETY, {body: "false(valid-deref)"}, "--data-model=LP64")

    def test_a_check_that_is_off_or_silenced_proves_nothing(self):
        self.assert_answers(SAFETY, {"l->key = 0; destroy(l);": "unknown"},
                            "--disable=null-dereference")
        self.assert_answers(SAFETY, {
            "l->key = 0; // heapproof-ignore(null-dereference): test\ndestroy(l);": "unknown"})

    def test_a_json_report_stays_readable(self):
        done = self.run_task(SAFETY, "int main(void) { return 0; }", "--format=json")
        self.assertEqual((json.loads(done.stdout)["verdict"], done.stderr), ("proved", "true\n"))

    def test_files_that_gcc_has_preprocessed(self):
        self.write("task.prp", SAFETY)
        self.write("task.c", "#define _GNU_SOURCE\n#include <math.h>\n#include <stdio.h>\n"
                   "#include <stdlib.h>\n#include <string.h>\n#undef linux\n"
                   "int main(void) { char *linux = malloc(1); free(linux); return *linux; }\n")
        for compiler in (["gcc"], ["gcc", "-P"], ["clang-19"]):
            self.execute(*compiler, "-E", "task.c", "-o", "task.i").check_returncode()
            done = self.heapproof("check", "--property=task.prp", "task.i", status=1)
            self.assertEqual(done.stdout.splitlines()[-1], "false(valid-deref)")


class Witnesses(Tasks):
    def test_a_violation_has_the_inputs_and_the_line(self):
        text = LIST + ("int main(void) {\n    if (__VERIFIER_nondet_int() == -42)\n"
                       "        reach_error();\n}\n")
        self.run_task(UNREACH, text, "--witness=w.graphml", "--data-model=ILP32")
        root = ElementTree.parse(self.folder / "w.graphml").getroot()
        graph = root.find(GRAPHML + "graph")

        def data(element):
            return {each.get("key"): each.text for each in element.findall(GRAPHML + "data")}

        self.assertEqual(data(graph)["programhash"], hashlib.sha256(text.encode()).hexdigest())
        self.assertEqual(data(graph)["specification"], UNREACH.strip())
        self.assertEqual(data(graph)["architecture"], "32bit")
        self.assertEqual([data(edge) for edge in graph.findall(GRAPHML + "edge")], [
            {"startline": "20", "assumption": "\\result == -42;",
             "assumption.resultfunction": "__VERIFIER_nondet_int"}, {"startline": "21"}])
        self.assertEqual([data(node) for node in graph.findall(GRAPHML + "node")],
                         [{"entry": "true"}, {}, {"violation": "true"}])
        self.assertLessEqual({each.get("key") for each in root.iter(GRAPHML + "data")},
                             {each.get("id") for each in root.findall(GRAPHML + "key")})

    def test_a_proof_has_none(self):
        self.run_task(SAFETY, "int main(void) { return 0; }", "--witness=w.graphml")
        self.assertFalse((self.folder / "w.graphml").exists())


class Refusals(ScratchTest):
    def test_bad_properties(self):
        program = self.write("a.c", "int main(void) { return 0; }")
        for text, cause in {"": "expected 'CHECK(", checks("F end"): "can be checked are",
                            SAFETY + CLEANUP: "together", "a\0b": "not text",
                            SAFETY + UNREACH.replace("main", "other"): "different"}.items():
            self.assert_rejected(cause, "check", "--property", self.write("p", text), program)
        self.assert_rejected("No such file", "check", "--property=absent", program)

    def test_options_that_do_not_fit(self):
        program = self.write("a.c", "int main(void) { return 0; }")
        self.write("p", "\ufeff" + SAFETY.replace("\n", "\r\n"))
        self.heapproof("check", "--property=p", program)
        self.assert_rejected("cannot be used", "check", "--property=p", "--fix", program)
        self.assert_rejected("needs '--property'", "check", "--witness=w", program)
        self.assert_rejected("'ILP32' or 'LP64'", "check", "--data-model=16", program)
        self.assert_rejected("input file", "check", "--property=p", "--witness=a.c", program)
