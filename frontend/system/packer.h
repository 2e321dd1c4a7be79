/* Values as bytes, for another process of the same build. One function describes a type in both
 * directions: each call here writes its argument and returns it, or else returns what it reads. */
#ifndef HP_PACKER_H
#define HP_PACKER_H

#include <stdbool.h>
#include <stdint.h>

#include "frontend/system/words.h"

typedef struct {
    const char *data; /* NULL for none at all */
    size_t size;
} hp_bytes;

/* With only its arena set, it writes. */
typedef struct {
    hp_arena *arena; /* for what is written, or read */
    bool reading;
    bool bad; /* what it reads is not what was asked for; it then gives zeroes and empty texts */
    hp_bytes input;
    char *output;
    size_t size, capacity;
} hp_packer;

static inline hp_packer hp_unpacker(hp_arena *arena, hp_bytes input) {
    return (hp_packer){.arena = arena, .reading = true, .bad = !input.data, .input = input};
}

static inline hp_bytes hp_packed(const hp_packer *p) {
    return (hp_bytes){p->output ? p->output : "", p->size};
}

uint64_t hp_pack(hp_packer *p, uint64_t value);

/* One that is below `end`. */
unsigned hp_pack_index(hp_packer *p, unsigned index, unsigned end);

/* What is read has a zero byte after it. */
hp_bytes hp_pack_bytes(hp_packer *p, hp_bytes bytes);

/* It may be NULL. */
const char *hp_pack_text(hp_packer *p, const char *text);

void hp_pack_words(hp_packer *p, hp_strings *words);

/* For HP_PACK_EACH. */
void *hp_pack_items(hp_packer *p, void *items, unsigned *count, unsigned *capacity, size_t size);

#define HP_PACK(p, field) ((field) = (__typeof__(field))hp_pack(p, (uint64_t)(field)))
#define HP_PACK_TEXT(p, field) ((field) = hp_pack_text(p, field))

/* Packs the length of an HP_VECTOR, and loops over the indices. Items to be read start as zero. */
#define HP_PACK_EACH(p, i, vector)                                                                 \
    (vector).items = (__typeof__((vector).items))hp_pack_items(                                    \
        p, (void *)(vector).items, &(vector).count, &(vector).capacity,                            \
        sizeof(__typeof__(*(vector).items)));                                                      \
    for (unsigned(i) = 0; (i) < (vector).count; (i)++)

#endif
