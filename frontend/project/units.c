#include "frontend/project/units.h"

#include <string.h>

#include "frontend/command/compile_errors.h"
#include "frontend/command/parse.h"
#include "frontend/system/paths.h"
#include "frontend/system/status.h"

/* A tree takes some megabytes. The rest are parsed again for the programs that need them. */
enum { MOST_KEPT_TREES = 64 };

/* All that these flags change shows in the preprocessed text. */
static const char textual_flags[] = "-fpic -fPIC -fpie -fPIE -O*";

typedef struct {
    hp_arena *arena;
    CXIndex index;
    hp_strings extra_flags;
    hp_overlay overlay;
    hp_dialects dialects;
    hp_units units;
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
                    .overlay = m->overlay,
                    .dialect = hp_dialect_of(m->arena, m->index, &m->dialects, compilation)};
    /* Clang 19 rejects old C that the build's compiler may have only warned about. */
    HP_PUSH(m->arena, unit.flags, "-Wno-everything");
    HP_PUSH(m->arena, unit.flags, "-Xclang");
    HP_PUSH(m->arena, unit.flags,
            hp_format(m->arena, "-working-directory=%s", compilation->folder));
    hp_add_words(m->arena, &unit.flags, unit.dialect->flags);
    hp_add_words(m->arena, &unit.flags, compilation->preprocessor);
    hp_add_words(m->arena, &unit.flags, m->extra_flags);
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

bool hp_load_unit(hp_arena *arena, CXIndex index, hp_unit *unit) {
    if (unit->tree)
        return true;
    unit->tree = hp_parse_file(arena, index, unit->source, unit->flags, unit->overlay);
    unit->broken = !unit->tree || hp_print_compile_errors(arena, unit->tree, stderr);
    return !unit->broken;
}

void hp_unload_unit(hp_unit *unit) {
    clang_disposeTranslationUnit(unit->tree);
    unit->tree = NULL;
}

static void parse(maker *m, hp_unit *unit, const char *problem, bool repeated) {
    if (problem) {
        (void)hp_reject("cannot parse '%s': %s", hp_shown_path(m->arena, unit->source), problem);
        unit->broken = true;
    } else if (hp_load_unit(m->arena, m->index, unit) && repeated) {
        unit->fingerprint = fingerprint_of(m->arena, unit);
    }
    if (unit->tree)
        unit->linkage = hp_linkage_of(m->arena, unit->tree, hp_has_word(unit->flags, "-fcommon"));
    if (unit->broken || m->units.count >= MOST_KEPT_TREES)
        hp_unload_unit(unit);
}

static hp_unit *twin_of(const maker *m, const hp_unit *unit) {
    for (unsigned i = 0; i < m->units.count; i++) {
        hp_unit *other = m->units.items[i];
        if (strcmp(other->source, unit->source) == 0 &&
            (unit->fingerprint ? other->fingerprint == unit->fingerprint
                               : !other->broken && other->dialect == unit->dialect &&
                                     hp_same_words(other->flags, unit->flags)))
            return other;
    }
    return NULL;
}

static hp_unit *unit_for(maker *m, const hp_compilation *compilation, bool repeated) {
    hp_unit unit = described(m, compilation);
    hp_unit *twin = repeated && !compilation->problem ? twin_of(m, &unit) : NULL;
    if (twin)
        return twin;
    parse(m, &unit, compilation->problem, repeated);
    twin = unit.fingerprint ? twin_of(m, &unit) : NULL;
    if (twin) {
        hp_unload_unit(&unit);
        return twin;
    }
    unit.index = m->units.count;
    HP_PUSH(m->arena, m->units, hp_copy(m->arena, &unit, sizeof unit));
    return m->units.items[unit.index];
}

static bool is_repeated(hp_compilations compilations, unsigned index) {
    for (unsigned i = 0; i < compilations.count; i++)
        if (i != index &&
            strcmp(compilations.items[i].source, compilations.items[index].source) == 0)
            return true;
    return false;
}

hp_units hp_make_units(hp_arena *arena, CXIndex index, hp_compilations compilations,
                       hp_strings extra_flags, hp_overlay overlay) {
    maker m = {.arena = arena, .index = index, .extra_flags = extra_flags, .overlay = overlay};
    for (unsigned i = 0; i < compilations.count; i++) {
        hp_unit *unit = unit_for(&m, &compilations.items[i], is_repeated(compilations, i));
        const char *target = target_of(arena, compilations.items[i].object);
        if (!hp_has_word(unit->targets, target))
            HP_PUSH(arena, unit->targets, target);
    }
    return m.units;
}
