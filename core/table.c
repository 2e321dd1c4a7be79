#include "core/table.h"

#include "core/logic.h"

enum { FIRST_CAPACITY = 64 };

static void place(hp_table *table, hp_table_slot slot) {
    unsigned mask = table->capacity - 1;
    unsigned at = (unsigned)slot.hash & mask;
    while (table->slots[at].value)
        at = (at + 1) & mask;
    table->slots[at] = slot;
}

void hp_table_add(hp_table *table, hp_arena *arena, uint64_t hash, void *value) {
    if (table->count * 2 >= table->capacity) {
        hp_table old = *table;
        table->capacity = old.capacity ? old.capacity * 4 : FIRST_CAPACITY;
        table->slots = HP_NEW_ARRAY(arena, hp_table_slot, table->capacity);
        for (unsigned i = 0; i < old.capacity; i++)
            if (old.slots[i].value)
                place(table, old.slots[i]);
    }
    place(table, (hp_table_slot){hash, value});
    table->count++;
}

void *hp_table_next(const hp_table *table, uint64_t hash, unsigned *probe) {
    if (!table->capacity)
        return NULL;
    for (;;) {
        hp_table_slot slot = table->slots[((unsigned)hash + (*probe)++) & (table->capacity - 1)];
        if (!slot.value || slot.hash == hash)
            return slot.value;
    }
}

uint64_t hp_hash_text(const char *text, size_t length) {
    uint64_t hash = 0;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)text[i]) * 0x100000001b3U;
    return hp_mix(hash, length);
}
