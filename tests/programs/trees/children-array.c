// A trie whose children are in a short array.
// expect: proved
// known-miss: a subscript that varies is not tied to one element of the array
// flags: --malloc-never-fails
#include <assert.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct trie {
    struct trie *child[3];
};

static void add(struct trie *node) {
    for (int digit; (digit = __VERIFIER_nondet_int()) >= 0 && digit < 3; node = node->child[digit])
        if (!node->child[digit])
            node->child[digit] = calloc(1, sizeof *node);
}

static void destroy(struct trie *node) {
    if (!node)
        return;
    for (int i = 0; i < 3; i++)
        destroy(node->child[i]);
    free(node);
}

int main(void) {
    struct trie *root = calloc(1, sizeof *root);
    while (__VERIFIER_nondet_int())
        add(root);
    destroy(root);
}
