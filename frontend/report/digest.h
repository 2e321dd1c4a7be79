/* A hash for values that are stored or compared between machines: 64-bit FNV-1a. The engine's own
 * hashes are free to change, and this one is not. */
#ifndef HP_DIGEST_H
#define HP_DIGEST_H

#include <inttypes.h>

#include "core/arena.h"

#define HP_EMPTY_DIGEST UINT64_C(0xCBF29CE484222325)

static inline uint64_t hp_digest_byte(uint64_t digest, char byte) {
    return (digest ^ (unsigned char)byte) * UINT64_C(0x100000001B3);
}

/* With its final zero, so that the bounds between texts count. */
static inline uint64_t hp_digest_text(uint64_t digest, const char *text) {
    do
        digest = hp_digest_byte(digest, *text);
    while (*text++);
    return digest;
}

static inline const char *hp_digest_name(hp_arena *arena, uint64_t digest) {
    return hp_format(arena, "%016" PRIx64, digest);
}

#endif
