#include "frontend/report/remarks.h"

#include <assert.h>
#include <string.h>

static const hp_explanation terminates = {
    .summary = "a loop or a recursive function always ends",
    .meaning = "It ends on every run that reaches it, however large the structures grow. The lack\n"
               "of this remark says nothing: a proof of safety does not depend on it.",
    .faulty = "#include <stdlib.h>\n"
              "\n"
              "struct node { struct node *next; };\n"
              "\n"
              "int main(void) {\n"
              "    struct node *head = NULL;\n"
              "    for (struct node *made; (made = malloc(sizeof *made)); head = made)\n"
              "        made->next = head;\n"
              "    while (head) { // remark: terminates\n"
              "        struct node *next = head->next;\n"
              "        free(head);\n"
              "        head = next;\n"
              "    }\n"
              "    return 0;\n"
              "}\n",
};

static const hp_explanation free_here = {
    .summary = "a block that leaks can be freed at this statement",
    .meaning = "No run uses the block again. The remark comes with an edit, which is offered only\n"
               "if the edited program has lost the leak and has gained no possible fault. Several\n"
               "remarks may be needed together.",
    .faulty = "#include <stdio.h>\n"
              "#include <stdlib.h>\n"
              "\n"
              "int main(void) {\n"
              "    int *count = calloc(1, sizeof *count);\n"
              "    if (!count)\n"
              "        return 1;\n"
              "    printf(\"%d\\n\", *count); // remark: free-here\n"
              "    puts(\"done\");\n"
              "    return 0;\n"
              "}\n",
    .advice = "'heapproof check --fix' makes the edit.",
    .fixed = "#include <stdio.h>\n"
             "#include <stdlib.h>\n"
             "\n"
             "int main(void) {\n"
             "    int *count = calloc(1, sizeof *count);\n"
             "    if (!count)\n"
             "        return 1;\n"
             "    printf(\"%d\\n\", *count);\n"
             "    free(count);\n"
             "    puts(\"done\");\n"
             "    return 0;\n"
             "}\n",
};

const hp_explanation *hp_explain_remark(hp_check remark) {
    assert(remark > HP_CHECK_COUNT);
    return remark == HP_TERMINATES ? &terminates : &free_here;
}

bool hp_same_fixit(const hp_fixit *a, const hp_fixit *b) {
    return a->place.line == b->place.line && a->place.column == b->place.column &&
           strcmp(a->place.file, b->place.file) == 0 && strcmp(a->text, b->text) == 0;
}

bool hp_is_part_of_fix(const hp_finding *remark, const hp_finding *finding) {
    if (remark->check != HP_FREE_HERE || finding->level == HP_LEVEL_REMARK)
        return false;
    for (unsigned i = 0; i < remark->fixits.count; i++) {
        bool found = false;
        for (unsigned k = 0; k < finding->fixits.count; k++)
            found |= hp_same_fixit(&remark->fixits.items[i], &finding->fixits.items[k]);
        if (!found)
            return false;
    }
    return remark->fixits.count > 0;
}

/* Moving a finding down leaves it among the first `count`, so it is still found. */
void hp_drop_stray_remarks(hp_report *report) {
    hp_findings *all = &report->findings;
    unsigned kept = 0;
    for (unsigned i = 0; i < all->count; i++) {
        bool wanted = all->items[i].check != HP_FREE_HERE;
        for (unsigned k = 0; k < all->count && !wanted; k++)
            wanted = hp_is_part_of_fix(&all->items[i], &all->items[k]);
        if (wanted)
            all->items[kept++] = all->items[i];
    }
    all->count = kept;
}
