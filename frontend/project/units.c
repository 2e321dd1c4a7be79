#include "frontend/project/units.h"

#include <string.h>

#include "frontend/command/compile_errors.h"
#include "frontend/command/parse.h"
#include "frontend/system/paths.h"
#include "frontend/system/pool.h"
#include "frontend/system/status.h"

/* A tree takes some megabytes. In a larger build, they are parsed again when they are needed. */
enum { MOST_KEPT_TREES = 64 };

/* All that these flags change shows in the preprocessed text. */
static const char textual_flags[] = "-fpic -fPIC -fpie -fPIE -O*";

typedef struct {
    const hp_unit_reader *reader;
    hp_arena *arena;
    hp_dialects dialects;
    hp_table by_source; /* of all the units */
    hp_units unread;
} maker;

static const char *target_of(hp_arena *arena, const char *object) {
    const char *folder = object ? hp_folder_of(arena, object) : "";
    for (; strlen(folder) > 1; folder = hp_folder_of(arena, folder))
        if (hp_matches(hp_base_name(folder), "*.dir *.p"))
            return hp_real_path(arena, folder);
    return "";
}

static hp_unit described(maker *m, const hp_compilation *compilation) {
    hp_unit unit = {.source = compilation->source,
                    .dialect =
                        hp_dialect_of(m->arena, m->reader->index, &m->dialects, compilation)};
    /* Clang 19 rejects old C that the build's compiler may have only warned about. */
    HP_PUSH(m->arena, unit.flags, "-Wno-everything");
    HP_PUSH(m->arena, unit.flags, "-Xclang");
    HP_PUSH(m->arena, unit.flags,
            hp_format(m->arena, "-working-directory=%s", compilation->folder));
    hp_add_words(m->arena, &unit.flags, unit.dialect->flags);
    hp_add_words(m->arena, &unit.flags, compilation->preprocessor);
    hp_add_words(m->arena, &unit.flags, m->reader->options->compiler_flags);
    return unit;
}

static enum CXChildVisitResult mix_declaration(CXCursor cursor, CXCursor parent,
                                               CXClientData data) {
    (void)parent;
    uint64_t *hash = data;
    CXString printed = clang_getCursorPrettyPrinted(cursor, NULL);
    const char *text = clang_getCString(printed);
    /* The text does not show `#pragma pack`. */
    bool record = clang_getCursorKind(cursor) == CXCursor_StructDecl;
    uint64_t parts[] = {*hash, text ? hp_hash_text(text, strlen(text)) : 0,
                        record ? (uint64_t)clang_Type_getAlignOf(clang_getCursorType(cursor)) : 0};
    *hash = hp_hash_text((const char *)parts, sizeof parts);
    clang_disposeString(printed);
    return CXChildVisit_Continue;
}

static uint64_t fingerprint_of(hp_arena *arena, const hp_unit *unit) {
    const char *dialect = "";
    for (unsigned i = 0; i < unit->dialect->asked.count; i++)
        if (!hp_matches(unit->dialect->asked.items[i], textual_flags))
            dialect = hp_format(arena, "%s %s", dialect, unit->dialect->asked.items[i]);
    uint64_t hash = hp_hash_text(dialect, strlen(dialect));
    clang_visitChildren(clang_getTranslationUnitCursor(unit->tree), mix_declaration, &hash);
    return hash;
}

bool hp_load_unit(const hp_unit_reader *reader, hp_unit *unit) {
    if (unit->tree)
        return true;
    hp_arena *scratch = hp_arena_new();
    hp_recipe recipe = hp_recipe_of(unit);
    unit->tree =
        hp_parse_file(scratch, reader->index, unit->source, unit->flags, reader->options->overlay);
    unit->broken = !unit->tree || hp_print_compile_errors(scratch, unit->tree, stderr);
    unit->key = hp_remember_unit(unit->broken ? NULL : reader->sources, &recipe, unit->tree);
    hp_arena_delete(scratch);
    return !unit->broken;
}

void hp_unload_unit(hp_unit *unit) {
    clang_disposeTranslationUnit(unit->tree);
    unit->tree = NULL;
}

/* All that a parse tells of a unit before its programs are known. */
static void pack_outline(hp_packer *p, hp_unit *unit) {
    unit->key = hp_pack_key(p, unit->key);
    HP_PACK(p, unit->broken);
    HP_PACK(p, unit->fingerprint);
    hp_pack_linkage(p, &unit->linkage);
}

static hp_key outline_key(hp_arena *arena, const hp_unit *unit) {
    hp_packer p = {.arena = arena};
    hp_pack_text(&p, "outline");
    hp_pack_key(&p, unit->key);
    hp_pack(&p, unit->repeated);
    return hp_key_of(hp_packed(&p));
}

static bool take_outline(maker *m, hp_unit *unit, hp_bytes bytes) {
    hp_packer p = hp_unpacker(m->arena, bytes);
    hp_unit read = *unit;
    read.linkage = (hp_linkage){0};
    pack_outline(&p, &read);
    if (!p.bad)
        *unit = read;
    return !p.bad;
}

static bool recall_outline(maker *m, hp_unit *unit) {
    hp_recipe recipe = hp_recipe_of(unit);
    unit->key = hp_recall_unit(m->reader->sources, &recipe);
    if (!hp_is_key(unit->key))
        return false;
    hp_arena *scratch = hp_arena_new();
    bool known =
        take_outline(m, unit, hp_cache_get(m->reader->cache, scratch, outline_key(scratch, unit)));
    hp_arena_delete(scratch);
    return known;
}

static void make_outline(void *context, unsigned number, hp_packer *result) {
    const maker *m = context;
    hp_unit *unit = m->unread.items[number];
    if (hp_load_unit(m->reader, unit) && unit->repeated)
        unit->fingerprint = fingerprint_of(result->arena, unit);
    hp_unit outline = *unit;
    if (unit->tree)
        outline.linkage =
            hp_linkage_of(result->arena, unit->tree, hp_has_word(unit->flags, "-fcommon"));
    pack_outline(result, &outline);
    if (hp_is_key(unit->key))
        hp_cache_put(m->reader->cache, outline_key(result->arena, unit), hp_packed(result));
    if (unit->broken || m->unread.count > MOST_KEPT_TREES)
        hp_unload_unit(unit);
}

/* Trees that are to be kept are made by this process. */
static void read_the_rest(maker *m) {
    hp_arena *scratch = hp_arena_new();
    unsigned count = m->unread.count;
    const hp_bytes *outlines = hp_share_out(scratch, &(hp_work){make_outline, m, count, "files"},
                                            count > MOST_KEPT_TREES ? m->reader->options->jobs : 1);
    for (unsigned i = 0; i < count; i++)
        take_outline(m, m->unread.items[i], outlines[i]);
    hp_arena_delete(scratch);
}

static uint64_t hash_of(const hp_unit *unit) {
    return hp_hash_text(unit->source, strlen(unit->source));
}

/* The next unit of the same file, or NULL. */
static hp_unit *next_sibling(const maker *m, const hp_unit *unit, unsigned *probe) {
    hp_unit *other = NULL;
    while ((other = hp_table_next(&m->by_source, hash_of(unit), probe)))
        if (strcmp(other->source, unit->source) == 0)
            break;
    return other;
}

static hp_unit *unit_for(maker *m, const hp_compilation *compilation) {
    hp_unit unit = described(m, compilation);
    unit.broken = compilation->problem != NULL;
    if (unit.broken)
        (void)hp_reject("cannot parse '%s': %s", hp_shown_path(m->arena, unit.source),
                        compilation->problem);
    unsigned probe = 0;
    for (hp_unit *other; (other = next_sibling(m, &unit, &probe));) {
        if (!unit.broken && !other->broken && other->dialect == unit.dialect &&
            hp_same_words(other->flags, unit.flags))
            return other;
        unit.repeated = other->repeated = true;
    }
    hp_unit *made = hp_copy(m->arena, &unit, sizeof unit);
    hp_table_add(&m->by_source, m->arena, hash_of(made), made);
    return made;
}

/* The unit that stands for it: one with the same declarations that is listed already, or itself. */
static hp_unit *twin_of(const maker *m, hp_unit *unit) {
    unsigned probe = 0;
    for (hp_unit *other; unit->fingerprint && (other = next_sibling(m, unit, &probe));)
        if (other->targets.count && other->fingerprint == unit->fingerprint)
            return other;
    return unit;
}

hp_units hp_make_units(const hp_unit_reader *reader, hp_compilations compilations) {
    hp_arena *arena = reader->arena;
    maker m = {.reader = reader, .arena = arena};
    hp_units wanted = {0};
    hp_units distinct = {0};
    for (unsigned i = 0; i < compilations.count; i++) {
        HP_PUSH(arena, wanted, unit_for(&m, &compilations.items[i]));
        if (m.by_source.count > distinct.count)
            HP_PUSH(arena, distinct, wanted.items[i]);
    }
    for (unsigned i = 0; i < distinct.count; i++)
        if (!distinct.items[i]->broken && !recall_outline(&m, distinct.items[i]))
            HP_PUSH(arena, m.unread, distinct.items[i]);
    read_the_rest(&m);
    hp_units units = {0};
    for (unsigned i = 0; i < wanted.count; i++) {
        hp_unit *unit = twin_of(&m, wanted.items[i]);
        if (unit != wanted.items[i])
            hp_unload_unit(wanted.items[i]);
        if (!unit->targets.count) {
            unit->index = units.count;
            HP_PUSH(arena, units, unit);
        }
        const char *target = target_of(arena, compilations.items[i].object);
        if (!hp_has_word(unit->targets, target))
            HP_PUSH(arena, unit->targets, target);
    }
    return units;
}
