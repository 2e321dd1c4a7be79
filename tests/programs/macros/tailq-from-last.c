// A TAILQ is drained through TAILQ_LAST, which reads an element's link as a head.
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
    struct cache cache = TAILQ_HEAD_INITIALIZER(cache);
    struct page *page;
    while (__VERIFIER_nondet_int() && (page = malloc(sizeof *page)))
        TAILQ_INSERT_TAIL(&cache, page, link);
    while ((page = TAILQ_LAST(&cache, cache))) {
        TAILQ_REMOVE(&cache, page, link);
        free(page);
    }
    return 0;
}
