// A cache keeps its entries in a doubly-linked list, with the ends in globals, in order of use.
// expect: proved
// flags: --malloc-never-fails
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct entry {
    int key;
    struct entry *next, *prev;
};

static struct entry *head, *tail;

static void unhook(struct entry *e) {
    if (e->prev)
        e->prev->next = e->next;
    else
        head = e->next;
    if (e->next)
        e->next->prev = e->prev;
    else
        tail = e->prev;
}

static void hook_in_front(struct entry *e) {
    e->prev = NULL;
    e->next = head;
    if (head)
        head->prev = e;
    else
        tail = e;
    head = e;
}

int main(void) {
    while (__VERIFIER_nondet_int()) {
        int key = __VERIFIER_nondet_int();
        struct entry *e = head;
        while (e && e->key != key)
            e = e->next;
        if (e) {
            unhook(e);
        } else {
            e = malloc(sizeof *e);
            e->key = key;
        }
        hook_in_front(e);
        if (__VERIFIER_nondet_int()) {
            struct entry *oldest = tail;
            unhook(oldest);
            free(oldest);
        }
    }
}
