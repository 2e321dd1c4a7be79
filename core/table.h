/* A hash table from 64-bit hashes to pointers. Several values may have one hash, so the
 * caller compares what it finds. All zeroes is the empty table. */
#ifndef HP_TABLE_H
#define HP_TABLE_H

#include <stdint.h>

#include "core/arena.h"

typedef struct {
    uint64_t hash;
    void *value;
} hp_table_slot;

typedef struct {
    hp_table_slot *slots;
    unsigned count, capacity;
} hp_table;

/* `value` is not NULL. */
void hp_table_add(hp_table *table, hp_arena *arena, uint64_t hash, void *value);

/* The next value with `hash`, or NULL. `*probe` is 0 before the first call. */
void *hp_table_next(const hp_table *table, uint64_t hash, unsigned *probe);

uint64_t hp_hash_text(const char *text, size_t length);

#endif
