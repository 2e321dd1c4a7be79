// A hash table whose buckets lie inside its struct, between two numbers.
// expect: proved
#include <stdlib.h>
#include <string.h>

int __VERIFIER_nondet_int(void);

enum { BUCKETS = 32 };

struct entry {
    unsigned key;
    struct entry *next;
};

struct table {
    size_t count;
    struct entry *buckets[BUCKETS];
    int generation;
};

static void insert(struct table *table, unsigned key) {
    struct entry *entry = malloc(sizeof *entry);
    if (!entry)
        return;
    entry->key = key;
    entry->next = table->buckets[key % BUCKETS];
    table->buckets[key % BUCKETS] = entry;
    table->count++;
}

int main(void) {
    struct table *table = calloc(1, sizeof *table);
    if (!table)
        return 1;
    table->generation = 1;
    while (__VERIFIER_nondet_int())
        insert(table, (unsigned)__VERIFIER_nondet_int());
    for (int i = 0; i < BUCKETS; i++) {
        while (table->buckets[i]) {
            struct entry *entry = table->buckets[i];
            table->buckets[i] = entry->next;
            free(entry);
        }
    }
    free(table);
}
