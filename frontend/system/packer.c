#include "frontend/system/packer.h"

#include <string.h>

/* A number takes a byte for each 7 bits. All but the last have this one set. */
enum { DIGIT_BITS = 7, MORE = 1 << DIGIT_BITS, LONGEST_NUMBER = 10, FIRST_CAPACITY = 256 };

static char *room_for(hp_packer *p, size_t size) {
    if (p->size + size > p->capacity) {
        p->capacity = (2 * (p->size + size)) + FIRST_CAPACITY;
        p->output = memcpy(hp_alloc_raw(p->arena, p->capacity), hp_packed(p).data, p->size);
    }
    return p->output + p->size;
}

static uint64_t read_number(hp_packer *p) {
    uint64_t value = 0;
    for (unsigned n = 0; !p->bad && n < LONGEST_NUMBER && p->input.size; n++) {
        unsigned char digit = (unsigned char)*p->input.data++;
        p->input.size--;
        value |= (uint64_t)(digit % MORE) << (n * DIGIT_BITS);
        if (digit < MORE)
            return value;
    }
    p->bad = true;
    return 0;
}

uint64_t hp_pack(hp_packer *p, uint64_t value) {
    if (p->reading)
        return read_number(p);
    char *at = room_for(p, LONGEST_NUMBER);
    uint64_t rest = value;
    for (; rest >= MORE; rest /= MORE)
        *at++ = (char)((rest % MORE) | MORE);
    *at++ = (char)rest;
    p->size = (size_t)(at - p->output);
    return value;
}

unsigned hp_pack_index(hp_packer *p, unsigned index, unsigned end) {
    uint64_t value = hp_pack(p, index);
    p->bad |= value >= end;
    return value < end ? (unsigned)value : 0;
}

/* Of things that take a byte each at least. */
static size_t pack_count(hp_packer *p, size_t count) {
    uint64_t value = hp_pack(p, count);
    p->bad |= p->reading && value > p->input.size;
    return p->reading && p->bad ? 0 : (size_t)value;
}

hp_bytes hp_pack_bytes(hp_packer *p, hp_bytes bytes) {
    size_t size = pack_count(p, bytes.size);
    if (!size)
        return (hp_bytes){"", 0};
    if (!p->reading) {
        memcpy(room_for(p, size), bytes.data, size);
        p->size += size;
        return bytes;
    }
    bytes = (hp_bytes){memcpy(hp_alloc(p->arena, size + 1), p->input.data, size), size};
    p->input.data += size;
    p->input.size -= size;
    return bytes;
}

const char *hp_pack_text(hp_packer *p, const char *text) {
    if (hp_pack(p, text == NULL))
        return NULL;
    const char *written = text ? text : "";
    return hp_pack_bytes(p, (hp_bytes){written, strlen(written)}).data;
}

void hp_pack_words(hp_packer *p, hp_strings *words) {
    HP_PACK_EACH(p, i, *words) {
        HP_PACK_TEXT(p, words->items[i]);
    }
}

void *hp_pack_items(hp_packer *p, void *items, unsigned *count, unsigned *capacity, size_t size) {
    *count = (unsigned)pack_count(p, *count);
    if (!p->reading)
        return items;
    *capacity = *count;
    return hp_alloc(p->arena, *count * size);
}
