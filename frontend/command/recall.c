#include "frontend/command/recall.h"

#include "frontend/cache/packed_report.h"
#include "frontend/cache/version.h"
#include "frontend/system/status.h"

const hp_cache *hp_cache_for(hp_arena *arena, const hp_options *options) {
    if (!options->cache)
        return NULL;
    hp_key version = hp_version_key();
    if (hp_is_key(version))
        return hp_cache_open(arena, options->cache,
                             options->cache_size ? options->cache_size : UINT64_MAX, version);
    hp_warn("cannot use the cache '%s': this program cannot read its own files", options->cache);
    return NULL;
}

static void put_declared(hp_packer *p, hp_declared_function function) {
    hp_pack_text(p, function.name);
    hp_pack_text(p, function.like);
    HP_PACK(p, function.role);
    HP_PACK(p, function.handle);
    HP_PACK(p, function.never_fails);
    HP_PACK(p, function.unowned);
    HP_PACK_EACH(p, i, function.positions) {
        hp_pack(p, function.positions.items[i]);
    }
}

static void put_request(hp_packer *p, hp_c_request request) {
    HP_PACK(p, request.checks);
    HP_PACK(p, request.malloc_never_fails);
    HP_PACK(p, request.pictures);
    HP_PACK(p, request.runs);
    HP_PACK(p, request.defects_only);
    HP_PACK(p, request.memory);
    HP_PACK(p, request.entry_count);
    for (unsigned i = 0; i < request.entry_count; i++)
        hp_pack_text(p, request.entries[i]);
    HP_PACK_EACH(p, i, request.declared) {
        put_declared(p, request.declared.items[i]);
    }
}

/* Exclusions count because no fix may edit those files. */
static hp_key key_of(const hp_analysis *analysis) {
    const hp_c_request *request = &analysis->request;
    hp_packer p = {.arena = hp_arena_new()};
    bool known = request->cache && !request->hurried && !request->rules.in_force;
    hp_pack_text(&p, "report");
    put_request(&p, *request);
    hp_pack(&p, request->unit_count);
    for (unsigned i = 0; i < request->unit_count; i++) {
        known &= hp_is_key(hp_pack_key(&p, analysis->recipes[i].key));
        hp_pack(&p, request->judged_elsewhere && request->judged_elsewhere[i]);
    }
    for (unsigned i = 0; i < analysis->options.exclusions.count; i++) {
        hp_pack_text(&p, analysis->options.exclusions.items[i].pattern);
        hp_pack_text(&p, analysis->options.exclusions.items[i].folder);
    }
    hp_key key = known ? hp_key_of(hp_packed(&p)) : (hp_key){0, 0};
    hp_arena_delete(p.arena);
    return key;
}

bool hp_recall_report(const hp_analysis *analysis, hp_report *report) {
    hp_key key = key_of(analysis);
    if (!hp_is_key(key))
        return false;
    hp_report known = *report;
    hp_packer p = hp_unpacker(known.arena, hp_cache_get(analysis->request.cache, known.arena, key));
    hp_pack_report(&p, &known);
    if (!p.bad)
        *report = known;
    return !p.bad;
}

void hp_remember_report(const hp_analysis *analysis, hp_report *report) {
    hp_key key = key_of(analysis);
    if (!hp_is_key(key))
        return;
    hp_packer p = {.arena = hp_arena_new()};
    hp_pack_report(&p, report);
    hp_cache_put(analysis->request.cache, key, hp_packed(&p));
    hp_arena_delete(p.arena);
}
