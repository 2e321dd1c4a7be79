"""`lower --summaries`: a function's entries and exits, in the user's names."""

import re

from support import PRELUDE, ScratchTest

PROGRAM = PRELUDE + """
int __VERIFIER_nondet_int(void);
struct node { struct node *next; };
static struct node *create(void) {
    struct node *list = 0;
    do {
        struct node *node = malloc(sizeof *node);
        node->next = list;
        list = node;
    } while (__VERIFIER_nondet_int());
    return list;
}
static void destroy(struct node *list) {
    if (list) {
        destroy(list->next);
        free(list);
    }
}
static struct node *rest_of(struct node *first) {
    struct node *rest = first->next;
    first->next = 0;
    return rest;
}
int main(void) {
    struct node *a = create(), *b = create(), *c = create();
    destroy(rest_of(a));
    destroy(a);
    destroy(b);
    destroy(c);
}
"""


class Summaries(ScratchTest):
    def summaries(self, function, *options):
        return self.heapproof("lower", "--malloc-never-fails", "--summaries", function, *options,
                              self.write("list.c", PROGRAM)).stdout

    def test_three_calls_share_one_entry(self):
        text = self.summaries("create")
        self.assertTrue(text.startswith("create, from main: 1 entry\n"), text)
        self.assertRegex(text, r"exit 1 of entry 1\n +result -> n0\n")
        self.assertIn("n1: any number of blocks; next -> n1 or null", text)

    def test_a_cutpoint_is_followed_from_entry_to_exit(self):
        text = self.summaries("rest_of")
        self.assertRegex(text, r"entry 1\n +first -> n0\n +cutpoint 1 -> n0\n")
        exits = re.split(r"exit \d+ of entry 1\n", text)[1:]
        self.assertEqual(len(exits), 2)
        for shown in exits:
            cutpoint = re.search(r"cutpoint 1 -> (n\d)", shown).group(1)
            self.assertIn(f"{cutpoint}: one block; next -> null\n", shown)

    def test_graphviz_draws_a_picture_for_each(self):
        text = self.summaries("destroy", "--dot", "destroy.dot")
        drawn = self.execute("dot", "-Tsvg", "destroy.dot")
        self.assertEqual((drawn.returncode, drawn.stderr), (0, ""))
        titles = re.findall(r"^  ((?:entry|exit) .*)$", text, re.M)
        self.assertGreater(len(titles), 2)
        for title in [*titles, "one freed block", "next"]:
            self.assertIn(f">{title}<", drawn.stdout)

    def test_bad_requests(self):
        program = self.write("list.c", PROGRAM)
        self.assert_rejected("no entry calls a function 'cons'", "lower", "--summaries", "cons",
                             program)
        self.assert_rejected("needs '--summaries", "lower", "--dot", "list.dot", program)
