// A table of 64 chains is torn down but for its last bucket.
// flags: --malloc-never-fails
#include <stdlib.h>

unsigned __VERIFIER_nondet_uint(void);

enum { BUCKETS = 64 };

struct item {
    struct item *next;
};

int main(void) {
    struct item **buckets = calloc(BUCKETS, sizeof *buckets);
    while (__VERIFIER_nondet_uint()) {
        unsigned at = __VERIFIER_nondet_uint() % BUCKETS;
        struct item *item = malloc(sizeof *item); // defect: leak
        item->next = buckets[at];
        buckets[at] = item;
    }
    for (unsigned i = 0; i < BUCKETS - 1; i++) {
        while (buckets[i]) {
            struct item *next = buckets[i]->next;
            free(buckets[i]);
            buckets[i] = next;
        }
    }
    free(buckets); // lost-here
}
