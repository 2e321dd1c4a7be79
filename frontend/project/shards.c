#include "frontend/project/shards.h"

#include "frontend/report/digest.h"
#include "frontend/system/paths.h"

/* Folders are left out, since each machine may keep the project in another. */
static const char *plan_of(hp_arena *arena, const hp_options *options, const hp_strings *programs,
                           unsigned count) {
    uint64_t digest = hp_digest_text(
        HP_EMPTY_DIGEST, hp_format(arena, "%u %u %d", options->shard.count,
                                   (unsigned)options->checks, options->malloc_never_fails));
    for (unsigned i = 0; i < options->entries.count; i++)
        digest = hp_digest_text(digest, options->entries.items[i]);
    for (unsigned p = 0; p < count; p++) {
        digest = hp_digest_text(digest, "");
        for (unsigned i = 0; i < programs[p].count; i++)
            digest = hp_digest_text(digest, hp_base_name(programs[p].items[i]));
    }
    return hp_digest_name(arena, digest);
}

/* How many of `count` programs the first `shards` take. It rounds up, so the first is never idle.
 */
static unsigned taken_by(uint64_t shards, unsigned all_shards, unsigned count) {
    return (unsigned)(((shards * count) + all_shards - 1) / all_shards);
}

hp_share hp_share_of(hp_arena *arena, const hp_options *options, const hp_strings *programs,
                     unsigned count) {
    hp_shard shard = options->shard;
    if (!shard.count)
        return (hp_share){.end = count};
    shard.plan = plan_of(arena, options, programs, count);
    return (hp_share){taken_by(shard.number - 1, shard.count, count),
                      taken_by(shard.number, shard.count, count), shard};
}
