// Two lists share counted texts, each of which owns its characters.
// expect: proved
#include <stdlib.h>
#include <string.h>

int __VERIFIER_nondet_int(void);

struct text {
    unsigned long holders;
    char *characters;
};

struct use {
    struct use *next;
    struct text *text;
};

static void *need(size_t size) {
    void *block = malloc(size);
    if (!block)
        abort();
    return block;
}

static struct use *add_use(struct use *uses, struct text *text) {
    struct use *use = need(sizeof *use);
    use->next = uses;
    use->text = text;
    text->holders++;
    return use;
}

static struct use *drop_use(struct use *use) {
    struct use *rest = use->next;
    struct text *text = use->text;
    free(use);
    text->characters[0] = 0;
    if (--text->holders == 0) {
        free(text->characters);
        free(text);
    }
    return rest;
}

int main(void) {
    struct use *first = NULL;
    struct use *second = NULL;
    while (__VERIFIER_nondet_int()) {
        int action = __VERIFIER_nondet_int();
        if (first && action == 1) {
            second = add_use(second, first->text);
        } else if (first && action == 2) {
            first = drop_use(first);
        } else {
            struct text *text = need(sizeof *text);
            text->holders = 0;
            text->characters = need(8);
            first = add_use(first, text);
        }
    }
    while (first)
        first = drop_use(first);
    while (second)
        second = drop_use(second);
}
