#include "frontend/cache/sources.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "frontend/cache/directives.h"
#include "frontend/command/parse.h"
#include "frontend/lower/cursor.h"
#include "frontend/system/paths.h"
#include "frontend/system/streams.h"

/* With these, the parser reads files that it does not tell of. */
static const char opaque_flags[] = "-ivfsoverlay* -vfsoverlay* -include-pch* -fmodule* "
                                   "-fcxx-modules @* --config* -F* -iframework*";

typedef struct {
    const char *path;
    hp_key key;
} known_file;

struct hp_sources {
    hp_arena *arena;
    const hp_cache *cache;
    CXIndex index;
    hp_overlay overlay;
    hp_table contents, presence; /* of `known_file` */
    bool has_folders;
    hp_strings flags, folders; /* the search path that was last asked for */
};

typedef struct {
    hp_strings files;
    hp_strings names;   /* each after its opening `<` or `"` */
    hp_strings folders; /* those of the files, in which only quoted names are looked for */
    hp_key key;
} manifest;

hp_sources *hp_sources_new(hp_arena *arena, const hp_cache *cache, CXIndex index,
                           hp_overlay overlay) {
    hp_sources sources = {.arena = arena, .cache = cache, .index = index, .overlay = overlay};
    return cache ? hp_copy(arena, &sources, sizeof sources) : NULL;
}

static hp_key remembered(hp_sources *s, hp_table *table, const char *path,
                         hp_key (*look)(const char *path)) {
    uint64_t hash = hp_hash_text(path, strlen(path));
    unsigned probe = 0;
    for (const known_file *known; (known = hp_table_next(table, hash, &probe));)
        if (strcmp(known->path, path) == 0)
            return known->key;
    known_file file = {hp_format(s->arena, "%s", path), look(path)};
    hp_table_add(table, s->arena, hash, hp_copy(s->arena, &file, sizeof file));
    return file.key;
}

static hp_key look_for(const char *path) {
    return (hp_key){access(path, R_OK) == 0 && !hp_is_folder(path), 0};
}

static hp_key look_into(const char *path) {
    hp_arena *scratch = hp_arena_new();
    hp_bytes text = {0};
    text.data = hp_is_file(path) ? hp_read_file(scratch, path, &text.size) : NULL;
    hp_key key = text.data ? hp_key_of(text) : (hp_key){0, 0};
    hp_arena_delete(scratch);
    return key;
}

static hp_key contents_of(hp_sources *s, const char *path) {
    const hp_file_text *given = hp_text_of(s->overlay, path);
    return given ? hp_key_of((hp_bytes){given->text, given->size})
                 : remembered(s, &s->contents, path, look_into);
}

static void pack_manifest(hp_packer *p, manifest *m) {
    hp_pack_words(p, &m->files);
    hp_pack_words(p, &m->names);
    hp_pack_words(p, &m->folders);
    m->key = hp_pack_key(p, m->key);
}

/* Where its manifest is kept; nowhere if it can have none. It sets `folders`. */
static hp_key place_of(hp_sources *s, hp_arena *scratch, hp_recipe recipe) {
    for (unsigned i = 0; i < recipe.flags.count; i++)
        if (hp_matches(recipe.flags.items[i], opaque_flags))
            return (hp_key){0, 0};
    if (!s->has_folders || !hp_same_words(s->flags, recipe.flags)) {
        s->flags = (hp_strings){0};
        hp_add_words(s->arena, &s->flags, recipe.flags);
        s->has_folders = hp_search_path(s->arena, s->index, recipe.flags, &s->folders);
    }
    hp_packer p = {.arena = scratch};
    hp_pack_text(&p, "manifest");
    hp_pack_text(&p, hp_real_path(scratch, "."));
    hp_pack_text(&p, recipe.path);
    hp_pack_words(&p, &recipe.flags);
    hp_pack_words(&p, &s->folders);
    return s->has_folders ? hp_key_of(hp_packed(&p)) : (hp_key){0, 0};
}

static void probe(hp_sources *s, hp_packer *p, hp_strings folders, const char *name) {
    for (unsigned i = 0; i < folders.count; i++) {
        char path[PATH_MAX];
        (void)snprintf(path, sizeof path, "%s/%s", *name == '/' ? "" : folders.items[i], name);
        hp_pack(p, remembered(s, &s->presence, path, look_for).low);
    }
}

/* `p` has the contents of its files. */
static hp_key key_of(hp_sources *s, hp_packer *p, const manifest *m, hp_key place) {
    hp_pack_key(p, place);
    for (unsigned i = 0; i < m->files.count; i++)
        hp_pack_text(p, m->files.items[i]);
    for (unsigned i = 0; i < m->names.count; i++) {
        probe(s, p, s->folders, m->names.items[i] + 1);
        if (*m->names.items[i] == '"')
            probe(s, p, m->folders, m->names.items[i] + 1);
    }
    return hp_key_of(hp_packed(p));
}

hp_key hp_recall_unit(hp_sources *sources, const hp_recipe *recipe) {
    if (!sources)
        return (hp_key){0, 0};
    hp_arena *scratch = hp_arena_new();
    hp_key place = place_of(sources, scratch, *recipe);
    hp_packer stored = hp_unpacker(
        scratch, hp_is_key(place) ? hp_cache_get(sources->cache, scratch, place) : (hp_bytes){0});
    manifest m = {0};
    pack_manifest(&stored, &m);
    hp_packer now = {.arena = scratch};
    for (unsigned i = 0; i < m.files.count; i++)
        hp_pack_key(&now, contents_of(sources, m.files.items[i]));
    bool holds = !stored.bad && hp_same_key(m.key, key_of(sources, &now, &m, place));
    hp_arena_delete(scratch);
    return holds ? m.key : (hp_key){0, 0};
}

typedef struct {
    hp_sources *sources;
    CXTranslationUnit tree;
    hp_packer contents;
    manifest manifest;
    bool opaque;
} survey;

static void add_once(hp_arena *arena, hp_strings *words, const char *word) {
    if (!hp_has_word(*words, word))
        HP_PUSH(arena, *words, word);
}

/* The contents are those that were parsed, whatever is on disk by now. */
static void add_file(CXFile file, CXSourceLocation *stack, unsigned depth, CXClientData data) {
    (void)stack;
    (void)depth;
    survey *v = data;
    hp_arena *arena = v->contents.arena;
    const char *path = hp_take_string(arena, clang_getFileName(file));
    if (hp_has_word(v->manifest.files, path))
        return;
    hp_bytes text = {0};
    text.data = clang_getFileContents(v->tree, file, &text.size);
    v->opaque |= !text.data || !hp_add_included_names(arena, text, &v->manifest.names);
    hp_pack_key(&v->contents, hp_key_of(text));
    HP_PUSH(arena, v->manifest.files, path);
    add_once(arena, &v->manifest.folders, hp_folder_of(arena, path));
}

/* A flag or a macro may have named a file. */
static void add_implied_names(hp_arena *arena, manifest *m, hp_strings folders, const char *path) {
    for (unsigned i = 0; i < folders.count; i++) {
        size_t length = strlen(folders.items[i]);
        if (strncmp(path, folders.items[i], length) == 0 && path[length] == '/' &&
            !hp_has_word(m->names, hp_format(arena, "<%s", path + length + 1)))
            add_once(arena, &m->names, hp_format(arena, "\"%s", path + length + 1));
    }
}

static bool has_relative(hp_strings paths) {
    for (unsigned i = 0; i < paths.count; i++)
        if (*paths.items[i] != '/')
            return true;
    return false;
}

static void complete(survey *v, const hp_recipe *recipe) {
    hp_arena *arena = v->contents.arena;
    manifest *m = &v->manifest;
    for (unsigned i = 0; i < m->files.count; i++) {
        add_implied_names(arena, m, v->sources->folders, m->files.items[i]);
        add_implied_names(arena, m, m->folders, m->files.items[i]);
    }
    for (unsigned i = 0; i < recipe->flags.count; i++) {
        const char *flag = recipe->flags.items[i];
        v->opaque |= !hp_add_included_names(arena, (hp_bytes){flag, strlen(flag)}, &m->names);
        if (hp_matches(flag, "-working-directory*"))
            v->opaque |= has_relative(m->files) || has_relative(v->sources->folders);
        if (hp_matches(flag, "-include* --include* -imacros* --imacros*"))
            add_once(arena, &m->folders, ".");
    }
}

hp_key hp_remember_unit(hp_sources *sources, const hp_recipe *recipe, CXTranslationUnit tree) {
    if (!sources)
        return (hp_key){0, 0};
    hp_arena *scratch = hp_arena_new();
    hp_key place = place_of(sources, scratch, *recipe);
    survey v = {sources, tree, .contents = {.arena = scratch}, .opaque = !hp_is_key(place)};
    clang_getInclusions(tree, add_file, &v);
    complete(&v, recipe);
    if (!v.opaque) {
        hp_packer packed = {.arena = scratch};
        v.manifest.key = key_of(sources, &v.contents, &v.manifest, place);
        pack_manifest(&packed, &v.manifest);
        hp_cache_put(sources->cache, place, hp_packed(&packed));
    }
    hp_arena_delete(scratch);
    return v.manifest.key;
}
