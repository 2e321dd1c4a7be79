/* A folder of results, which many processes can share. Each entry is a file that is named by its
 * key and replaced in one step. What is damaged, or cannot be written, is just not there. */
#ifndef HP_CACHE_H
#define HP_CACHE_H

#include "frontend/system/packer.h"

/* A hash of all that a result depends on. All zeroes stands for none. */
typedef struct {
    uint64_t low, high;
} hp_key;

static inline bool hp_is_key(hp_key key) {
    return key.low || key.high;
}

static inline bool hp_same_key(hp_key a, hp_key b) {
    return a.low == b.low && a.high == b.high;
}

hp_key hp_key_of(hp_bytes bytes);
hp_key hp_pack_key(hp_packer *p, hp_key key);

typedef struct hp_cache hp_cache;

/* Its entries take at most `limit` bytes of the disk. They are of no use to any other `version` of
 * the code that asks. NULL, after a warning, if the folder cannot be made. */
hp_cache *hp_cache_open(hp_arena *arena, const char *folder, uint64_t limit, hp_key version);

/* Without data if there is no such entry. */
hp_bytes hp_cache_get(const hp_cache *cache, hp_arena *arena, hp_key key);

/* Past the limit, the entries that have gone unused for longest are removed. */
void hp_cache_put(const hp_cache *cache, hp_key key, hp_bytes value);

#endif
