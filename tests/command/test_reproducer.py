"""`heapproof check --reproducer`: each harness is built as it says, and must fail natively."""

import os
import re
from unittest import mock

from support import CORRECT, FAULTY, PRELUDE, ScratchTest

STACK = PRELUDE + """struct node { struct node *next; };
struct stack { struct node *top; };
struct stack *stack_new(void) {
    struct stack *s = malloc(sizeof *s);
    if (s)
        s->top = 0;
    return s;
}
void stack_push(struct stack *s) {
    struct node *n = malloc(sizeof *n);
    if (n)
        n->next = s->top, s->top = n;
}
void stack_free(struct stack *s) {
    for (struct node *n = s->top; n; n = n->next)
        free(n);
    free(s);
}
"""


class Reproducers(ScratchTest):
    def replay(self, *arguments):
        """What the first harness prints when it fails."""
        self.heapproof("check", "--reproducer", "out", *arguments, status=1)
        [harness] = (self.folder / "out").glob("replay-1-*.c")
        command = re.search(r"^ \* +(cd .*)$", harness.read_text(), re.MULTILINE)[1]
        built = self.execute("sh", "-c", command)
        self.assertEqual(built.returncode, 0, built.stderr)
        with mock.patch.dict(os.environ, ASAN_OPTIONS="handle_abort=1", LSAN_OPTIONS=""):
            done = self.execute(harness.with_suffix(""))
        self.assertNotEqual(done.returncode, 0, harness.read_text())
        return done.stderr

    def replay_main(self, body, parameters="void"):
        return self.replay(self.write("a.c", "#include <stdio.h>\n#include <stdlib.h>\n"
                                      "#include <string.h>\n"
                                      "int __VERIFIER_nondet_int(void); void reach_error(void);\n"
                                      "unsigned long __VERIFIER_nondet_ulong(void);\n"
                                      f"int main({parameters}) {{\n{body}\nreturn 0;\n}}\n"))

    def test_inputs_are_fed_in_their_order(self):
        self.assertIn("ABRT", self.replay_main("""
            __VERIFIER_nondet_int();
            int a = __VERIFIER_nondet_int(), b = __VERIFIER_nondet_int();
            if (a == -77 && b > 1000 && __VERIFIER_nondet_ulong() == -1UL && rand() == 12345)
                reach_error();"""))

    def test_scanned_integers_are_fed(self):
        self.assertIn("ABRT", self.replay_main("""
            int a; short b; long c; char word[8];
            if (scanf("%%%d %*d%7s,%hd", &a, word, &b) != 3 || fscanf(stdin, "%ld", &c) != 1)
                return 0;
            if (a == 5 && b == -3 && c > 1L << 40 && scanf("%d", &a) == EOF)
                reach_error();"""))

    def test_the_right_allocation_fails(self):
        errors = self.replay_main("""
            char *a = malloc(1), *b = strdup("b");
            if (!a || !b) exit(0);
            char *c = calloc(1, 1);
            *c = 0;
            free(a), free(b), free(c);""")
        self.assertRegex(errors, r"SEGV(.|\n)*a\.c:11")

    def test_a_leak(self):
        self.assertIn("LeakSanitizer", self.replay_main(
            "char *p = malloc(9); if (getchar() != 'x') free(p);"))

    def test_a_leak_in_a_run_that_aborts_or_spins(self):
        for ending in ("abort();", "for (;;) {}"):
            self.assertIn("LeakSanitizer", self.replay_main(
                "static char *volatile p; for (int i = 0; i < 9; i++) p = malloc(9);" + ending))

    def test_a_leak_in_a_run_that_reads_much_more(self):
        self.assertIn("LeakSanitizer", self.replay_main(
            "char *p = malloc(9); if (getchar() != 'x') free(p); p = 0;"
            "for (int i = 0; i < 500000; i++) getchar();"))

    def test_the_number_of_arguments(self):
        self.assertIn("double-free", self.replay_main(
            "char *p = malloc(1); free(p); if (argc == 3) free(p);", "int argc, char **argv"))

    def test_the_calls_of_a_client(self):
        self.assertIn("heap-use-after-free", self.replay(self.write("stack.c", STACK)))

    def test_a_function_alone(self):
        text = "static void f(int n) { int *p = malloc(4); free(p); if (n == 5) free(p); }\n"
        self.assertIn("double-free", self.replay(self.write("a.c", CORRECT + text)))

    def test_several_files_flags_and_odd_names(self):
        main = self.write("it's */a b.c", PRELUDE + "void drop(void *);\n"
                          "int main(void) { void *p = malloc(SIZE); drop(p); drop(p); }\n")
        other = self.write("it's */\"é\".c", PRELUDE + "void drop(void *p) { free(p); }\n")
        self.assertIn("double-free", self.replay(main, other, "--", "-DSIZE=(2 * 4)"))

    def test_what_cannot_be_fed_in_is_listed(self):
        self.write("a.c", "#include <stdio.h>\nint main(void) { return fclose(tmpfile()); }\n")
        self.heapproof("check", "--reproducer=out", "a.c", status=1)
        [harness] = (self.folder / "out").glob("*.c")
        self.assertIn("a.c:2: the call fails", harness.read_text())

    def test_a_correct_program_gets_none(self):
        self.heapproof("check", "--reproducer=out", self.write("a.c", CORRECT))
        self.assertEqual(list((self.folder / "out").iterdir()), [])

    def test_refusals(self):
        self.write("a.c", FAULTY)
        self.assert_rejected("Not a directory", "check", "--reproducer=a.c", "a.c")
        self.assert_rejected("not '-p'", "check", "--reproducer=out", "-p", ".")
