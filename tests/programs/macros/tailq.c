// A TAILQ is filled at the tail, has one element moved to the front, and is drained.
// expect: proved
#include <stdlib.h>
#include <sys/queue.h>

int __VERIFIER_nondet_int(void);

struct page {
    int number;
    TAILQ_ENTRY(page) link;
};
TAILQ_HEAD(cache, page);

int main(void) {
    struct cache cache;
    struct page *page;
    TAILQ_INIT(&cache);
    while (__VERIFIER_nondet_int() && (page = malloc(sizeof *page))) {
        page->number = __VERIFIER_nondet_int();
        TAILQ_INSERT_TAIL(&cache, page, link);
    }
    TAILQ_FOREACH(page, &cache, link) {
        if (page->number == 7) {
            TAILQ_REMOVE(&cache, page, link);
            TAILQ_INSERT_HEAD(&cache, page, link);
            break;
        }
    }
    while ((page = TAILQ_FIRST(&cache))) {
        TAILQ_REMOVE(&cache, page, link);
        free(page);
    }
    return 0;
}
