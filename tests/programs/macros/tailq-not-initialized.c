// A TAILQ that is only zeroed has no tail to insert at.
#include <stddef.h>
#include <sys/queue.h>

struct page {
    TAILQ_ENTRY(page) link;
};
static TAILQ_HEAD(, page) cache;

int main(void) {
    struct page page;
    TAILQ_INSERT_TAIL(&cache, &page, link); // defect: null-dereference
    return 0;
}
