// The back link of one struct and the only link of another have the same offset.
// expect: proved
// flags: --malloc-never-fails
#include <assert.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct tag {
    long name;
    struct tag *next;
};

struct page {
    struct page *next, *prev;
    struct tag *tags;
};

int main(void) {
    struct page *first = NULL, *last = NULL;
    while (__VERIFIER_nondet_int()) {
        struct page *page = calloc(1, sizeof *page);
        while (__VERIFIER_nondet_int()) {
            struct tag *tag = calloc(1, sizeof *tag);
            tag->next = page->tags;
            page->tags = tag;
        }
        page->prev = last;
        *(last ? &last->next : &first) = page;
        last = page;
    }
    while (last) {
        struct page *page = last;
        last = page->prev;
        for (struct tag *tag = page->tags, *next; tag; tag = next) {
            next = tag->next;
            free(tag);
        }
        free(page);
    }
}
