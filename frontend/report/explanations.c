#include "frontend/report/explanations.h"

#include <assert.h>

static const hp_explanation null_dereference = {
    .weakness = 476,
    .summary = "a null pointer is dereferenced",
    .meaning = "Some run reads or writes through a pointer that is null. The usual causes are\n"
               "an empty list, a search that finds nothing, and a walk that goes one step too\n"
               "far.",
    .faulty = "#include <stddef.h>\n"
              "\n"
              "struct node { struct node *next; };\n"
              "\n"
              "int main(void) {\n"
              "    struct node only = {NULL};\n"
              "    struct node *second = only.next;\n"
              "    return second->next != NULL; // defect: null-dereference\n"
              "}\n",
    .advice = "test the pointer on every path that leads to the access.",
    .fixed = "#include <stddef.h>\n"
             "\n"
             "struct node { struct node *next; };\n"
             "\n"
             "int main(void) {\n"
             "    struct node only = {NULL};\n"
             "    struct node *second = only.next;\n"
             "    return second != NULL && second->next != NULL;\n"
             "}\n",
};

static const hp_explanation unchecked_allocation = {
    .weakness = 690,
    .summary = "the result of an allocation is used without a test",
    .meaning = "An allocator returns null when memory runs out, and some run dereferences that\n"
               "null. If your program may ignore this, pass --malloc-never-fails.",
    .faulty = "#include <stdlib.h>\n"
              "\n"
              "int main(void) {\n"
              "    int *count = malloc(sizeof *count);\n"
              "    *count = 0; // defect: unchecked-allocation\n"
              "    free(count);\n"
              "    return 0;\n"
              "}\n",
    .advice = "handle the failure before the first use.",
    .fixed = "#include <stdlib.h>\n"
             "\n"
             "int main(void) {\n"
             "    int *count = malloc(sizeof *count);\n"
             "    if (count == NULL)\n"
             "        return 1;\n"
             "    *count = 0;\n"
             "    free(count);\n"
             "    return 0;\n"
             "}\n",
};

static const hp_explanation use_after_free = {
    .weakness = 416,
    .summary = "freed memory is read or written",
    .meaning = "Some run accesses a block after it was given to free, through the same pointer\n"
               "or through another one. Copying a dangling pointer is not a defect; following\n"
               "it is.",
    .faulty = "#include <stdlib.h>\n"
              "\n"
              "struct node { struct node *next; };\n"
              "\n"
              "int main(void) {\n"
              "    struct node *head = malloc(sizeof *head);\n"
              "    if (head == NULL)\n"
              "        return 1;\n"
              "    head->next = NULL;\n"
              "    while (head != NULL) {\n"
              "        free(head);\n"
              "        head = head->next; // defect: use-after-free\n"
              "    }\n"
              "    return 0;\n"
              "}\n",
    .advice = "take what you need from the block before you free it.",
    .fixed = "#include <stdlib.h>\n"
             "\n"
             "struct node { struct node *next; };\n"
             "\n"
             "int main(void) {\n"
             "    struct node *head = malloc(sizeof *head);\n"
             "    if (head == NULL)\n"
             "        return 1;\n"
             "    head->next = NULL;\n"
             "    while (head != NULL) {\n"
             "        struct node *next = head->next;\n"
             "        free(head);\n"
             "        head = next;\n"
             "    }\n"
             "    return 0;\n"
             "}\n",
};

static const hp_explanation use_after_scope = {
    .weakness = 825,
    .summary = "a local is used after its block or function ended",
    .meaning = "A local variable lives until its block ends or its function returns. Some run\n"
               "keeps its address for longer, and then reads or writes through it.",
    .faulty = "int main(void) {\n"
              "    int *limit;\n"
              "    {\n"
              "        int fallback = 0;\n"
              "        limit = &fallback;\n"
              "    }\n"
              "    return *limit; // defect: use-after-scope\n"
              "}\n",
    .advice = "declare the variable where it outlives the pointer, or allocate it.",
    .fixed = "int main(void) {\n"
             "    int fallback = 0;\n"
             "    int *limit;\n"
             "    {\n"
             "        limit = &fallback;\n"
             "    }\n"
             "    return *limit;\n"
             "}\n",
};

static const hp_explanation uninitialized = {
    .weakness = 824,
    .summary = "a pointer that was never set is used",
    .meaning = "Some run dereferences, compares or frees a pointer that was never given a\n"
               "value. Locals start without one, and so do the fields of a block from malloc.\n"
               "Numbers are not checked.",
    .faulty = "#include <stdlib.h>\n"
              "\n"
              "struct entry { char *name; };\n"
              "\n"
              "int main(void) {\n"
              "    struct entry *entry = malloc(sizeof *entry);\n"
              "    if (entry == NULL)\n"
              "        return 1;\n"
              "    free(entry->name); // defect: uninitialized\n"
              "    free(entry);\n"
              "    return 0;\n"
              "}\n",
    .advice = "set every pointer when its variable or block comes into being.",
    .fixed = "#include <stdlib.h>\n"
             "\n"
             "struct entry { char *name; };\n"
             "\n"
             "int main(void) {\n"
             "    struct entry *entry = malloc(sizeof *entry);\n"
             "    if (entry == NULL)\n"
             "        return 1;\n"
             "    entry->name = NULL;\n"
             "    free(entry->name);\n"
             "    free(entry);\n"
             "    return 0;\n"
             "}\n",
};

static const hp_explanation double_free = {
    .weakness = 415,
    .summary = "a block is freed twice",
    .meaning = "Some run gives free a block that is freed already. Most often two pointers\n"
               "each count as its owner. Freeing a null pointer is fine, however often it\n"
               "happens.",
    .faulty = "#include <stdlib.h>\n"
              "\n"
              "int main(void) {\n"
              "    int *owner = malloc(sizeof *owner);\n"
              "    int *borrowed = owner;\n"
              "    free(borrowed);\n"
              "    free(owner); // defect: double-free\n"
              "    return 0;\n"
              "}\n",
    .advice = "give each block one owner, and clear a pointer that hands its block on.",
    .fixed = "#include <stdlib.h>\n"
             "\n"
             "int main(void) {\n"
             "    int *owner = malloc(sizeof *owner);\n"
             "    int *new_owner = owner;\n"
             "    owner = NULL;\n"
             "    free(new_owner);\n"
             "    free(owner);\n"
             "    return 0;\n"
             "}\n",
};

static const hp_explanation invalid_free = {
    .weakness = 763,
    .summary = "what is freed is not the start of a heap block",
    .meaning = "Some run gives free the address of a local, of a global, or of the inside of a\n"
               "block. Only what an allocator returned may be freed.",
    .faulty = "#include <stdlib.h>\n"
              "\n"
              "struct pair { int first, second; };\n"
              "\n"
              "int main(void) {\n"
              "    struct pair *pair = malloc(sizeof *pair);\n"
              "    if (pair == NULL)\n"
              "        return 1;\n"
              "    free(&pair->second); // defect: invalid-free\n"
              "    return 0;\n"
              "}\n",
    .advice = "free the pointer that the allocator returned.",
    .fixed = "#include <stdlib.h>\n"
             "\n"
             "struct pair { int first, second; };\n"
             "\n"
             "int main(void) {\n"
             "    struct pair *pair = malloc(sizeof *pair);\n"
             "    if (pair == NULL)\n"
             "        return 1;\n"
             "    free(pair);\n"
             "    return 0;\n"
             "}\n",
};

static const hp_explanation leak = {
    .weakness = 401,
    .summary = "a block becomes unreachable",
    .meaning = "Some run loses the last pointer to a block that is not freed. The warning\n"
               "stands where that pointer is lost, with a note at the allocation. The locals\n"
               "of main die when it returns; what a global holds, and what is live at a call\n"
               "of exit, is not leaked.",
    .faulty = "#include <stdlib.h>\n"
              "\n"
              "struct entry { char *name; };\n"
              "\n"
              "int main(void) {\n"
              "    struct entry *entry = malloc(sizeof *entry);\n"
              "    if (entry == NULL)\n"
              "        return 1;\n"
              "    entry->name = malloc(16);\n"
              "    free(entry); // defect: leak\n"
              "    return 0;\n"
              "}\n",
    .advice = "free the block, or store its address, before the last pointer goes.",
    .fixed = "#include <stdlib.h>\n"
             "\n"
             "struct entry { char *name; };\n"
             "\n"
             "int main(void) {\n"
             "    struct entry *entry = malloc(sizeof *entry);\n"
             "    if (entry == NULL)\n"
             "        return 1;\n"
             "    entry->name = malloc(16);\n"
             "    free(entry->name);\n"
             "    free(entry);\n"
             "    return 0;\n"
             "}\n",
};

static const hp_explanation assertion = {
    .weakness = 617,
    .summary = "an assertion can fail",
    .meaning = "Some run reaches an assert whose condition is false, or calls reach_error. An\n"
               "assert that NDEBUG removes is neither checked nor assumed.",
    .faulty = "#include <assert.h>\n"
              "#include <stddef.h>\n"
              "\n"
              "struct node { struct node *next, *prev; };\n"
              "\n"
              "int main(void) {\n"
              "    struct node first = {NULL, NULL};\n"
              "    struct node second = {NULL, NULL};\n"
              "    first.next = &second;\n"
              "    assert(first.next->prev == &first); // defect: assertion\n"
              "    return 0;\n"
              "}\n",
    .advice = "follow the notes to the step that breaks the condition, and repair that.",
    .fixed = "#include <assert.h>\n"
             "#include <stddef.h>\n"
             "\n"
             "struct node { struct node *next, *prev; };\n"
             "\n"
             "int main(void) {\n"
             "    struct node first = {NULL, NULL};\n"
             "    struct node second = {NULL, NULL};\n"
             "    first.next = &second;\n"
             "    second.prev = &first;\n"
             "    assert(first.next->prev == &first);\n"
             "    return 0;\n"
             "}\n",
};

static const hp_explanation out_of_bounds = {
    .weakness = 119,
    .summary = "an access lies outside its object, or writes to a string literal",
    .meaning = "Some run reads or writes bytes that do not belong to the object that its pointer\n"
               "came from. A proof relates indices, sizes and the ends of strings by linear\n"
               "bounds. Where that is not enough, --disable out-of-bounds proves the rest.",
    .faulty = "#include <stdlib.h>\n"
              "\n"
              "struct node { struct node *next; int value; };\n"
              "\n"
              "int main(void) {\n"
              "    struct node *node = malloc(sizeof node);\n"
              "    if (node != NULL)\n"
              "        node->value = 1; // defect: out-of-bounds\n"
              "    free(node);\n"
              "    return 0;\n"
              "}\n",
    .advice = "compare the size that was allocated with what is accessed.",
    .fixed = "#include <stdlib.h>\n"
             "\n"
             "struct node { struct node *next; int value; };\n"
             "\n"
             "int main(void) {\n"
             "    struct node *node = malloc(sizeof *node);\n"
             "    if (node != NULL)\n"
             "        node->value = 1;\n"
             "    free(node);\n"
             "    return 0;\n"
             "}\n",
};

static const hp_explanation endless_loop = {
    .weakness = 835,
    .summary = "a walk that waits for the end of a structure runs on a cycle",
    .meaning = "Some run of a loop or a recursion follows links round a cycle, and can do\n"
               "nothing else. The trace shows the store that closed the cycle. It is reported\n"
               "when a run shows it: 'proved' does not exclude it.",
    .faulty = "#include <stddef.h>\n"
              "\n"
              "struct node { struct node *next; };\n"
              "\n"
              "int main(void) {\n"
              "    struct node last = {NULL};\n"
              "    struct node first = {&last};\n"
              "    last.next = &first;\n"
              "    int count = 0;\n"
              "    for (struct node *p = &first; p != NULL; p = p->next) // defect: endless-loop\n"
              "        count = 1;\n"
              "    return count;\n"
              "}\n",
    .advice = "open the cycle before the walk, or stop where the walk began.",
    .fixed = "#include <stddef.h>\n"
             "\n"
             "struct node { struct node *next; };\n"
             "\n"
             "int main(void) {\n"
             "    struct node last = {NULL};\n"
             "    struct node first = {&last};\n"
             "    last.next = &first;\n"
             "    int count = 0;\n"
             "    for (struct node *p = first.next; p != &first; p = p->next)\n"
             "        count = 1;\n"
             "    return count;\n"
             "}\n",
};

static const hp_explanation resource_leak = {
    .weakness = 772,
    .summary = "a stream or handle is lost while it is open",
    .meaning = "Some run loses the last reference to a stream, a directory, a descriptor, a\n"
               "mapping or a handle that the configuration declares, without closing it. What a\n"
               "global holds, and what is open at a call of exit, is not leaked.",
    .faulty = "#include <stdio.h>\n"
              "\n"
              "int main(void) {\n"
              "    FILE *log = fopen(\"log\", \"w\");\n"
              "    if (log == NULL)\n"
              "        return 1;\n"
              "    if (fputs(\"started\", log) == EOF)\n"
              "        return 1; // defect: resource-leak\n"
              "    fclose(log);\n"
              "    return 0;\n"
              "}\n",
    .advice = "close it on every path, also on those for errors.",
    .fixed = "#include <stdio.h>\n"
             "\n"
             "int main(void) {\n"
             "    FILE *log = fopen(\"log\", \"w\");\n"
             "    if (log == NULL)\n"
             "        return 1;\n"
             "    int status = fputs(\"started\", log);\n"
             "    fclose(log);\n"
             "    if (status == EOF)\n"
             "        return 1;\n"
             "    return 0;\n"
             "}\n",
};

static const hp_explanation use_after_close = {
    .weakness = 672,
    .summary = "a stream or handle is used, or closed, after it was closed",
    .meaning = "Some run gives a closed stream, directory, descriptor or declared handle to a\n"
               "function that needs an open one, or uses a mapping that it has unmapped. A\n"
               "descriptor's number may by then belong to another file.",
    .faulty = "#include <stdio.h>\n"
              "\n"
              "int main(void) {\n"
              "    FILE *log = fopen(\"log\", \"w\");\n"
              "    if (log == NULL)\n"
              "        return 1;\n"
              "    fclose(log);\n"
              "    fputs(\"stopped\", log); // defect: use-after-close\n"
              "    return 0;\n"
              "}\n",
    .advice = "close it after its last use, and forget every copy of it.",
    .fixed = "#include <stdio.h>\n"
             "\n"
             "int main(void) {\n"
             "    FILE *log = fopen(\"log\", \"w\");\n"
             "    if (log == NULL)\n"
             "        return 1;\n"
             "    fputs(\"stopped\", log);\n"
             "    fclose(log);\n"
             "    return 0;\n"
             "}\n",
};

const hp_explanation *hp_explain(hp_check check) {
    static const hp_explanation *const table[] = {
        [HP_NULL_DEREFERENCE] = &null_dereference,
        [HP_UNCHECKED_ALLOCATION] = &unchecked_allocation,
        [HP_USE_AFTER_FREE] = &use_after_free,
        [HP_USE_AFTER_SCOPE] = &use_after_scope,
        [HP_UNINITIALIZED] = &uninitialized,
        [HP_DOUBLE_FREE] = &double_free,
        [HP_INVALID_FREE] = &invalid_free,
        [HP_LEAK] = &leak,
        [HP_ASSERTION] = &assertion,
        [HP_OUT_OF_BOUNDS] = &out_of_bounds,
        [HP_ENDLESS_LOOP] = &endless_loop,
        [HP_RESOURCE_LEAK] = &resource_leak,
        [HP_USE_AFTER_CLOSE] = &use_after_close,
    };
    static_assert(HP_COUNT(table) == HP_CHECK_COUNT, "every check needs an explanation");
    assert(check < HP_CHECK_COUNT);
    return table[check];
}
