#include "frontend/project/parts.h"

#include <string.h>

typedef struct {
    const char *name;
    unsigned unit;
} holder;

/* Units go by their positions in the library. */
typedef struct {
    hp_arena *arena;
    hp_table holders;  /* for each defined name and each struct, the first unit that has it */
    unsigned *leaders; /* a forest, in which each part's root is its first unit */
} splitter;

static unsigned leader_of(splitter *s, unsigned unit) {
    while (s->leaders[unit] != unit)
        unit = s->leaders[unit] = s->leaders[s->leaders[unit]];
    return unit;
}

/* Joins `unit` to the holder of `name`. If there is none and it `claims` the name, it is that. */
static void mention(splitter *s, unsigned unit, const char *name, bool claims) {
    uint64_t hash = hp_hash_text(name, strlen(name));
    unsigned probe = 0;
    for (const holder *known; (known = hp_table_next(&s->holders, hash, &probe));) {
        if (strcmp(known->name, name) == 0) {
            unsigned a = leader_of(s, unit);
            unsigned b = leader_of(s, known->unit);
            s->leaders[a] = s->leaders[b] = a < b ? a : b;
            return;
        }
    }
    if (claims)
        hp_table_add(&s->holders, s->arena, hash,
                     hp_copy(s->arena, &(holder){name, unit}, sizeof(holder)));
}

static void join_related(splitter *s, hp_units units) {
    for (unsigned round = 0; round < 2; round++) { /* a use may come before the definition */
        for (unsigned u = 0; u < units.count; u++) {
            const hp_linkage *linkage = &units.items[u]->linkage;
            for (unsigned i = 0; i < linkage->symbols.count; i++)
                mention(s, u, linkage->symbols.items[i]->name,
                        linkage->symbols.items[i]->binding != HP_USED);
            for (unsigned i = 0; i < linkage->structs.count; i++)
                mention(s, u, linkage->structs.items[i], true);
        }
    }
}

static void add_unit(hp_arena *arena, hp_linked_program *part, hp_unit *unit,
                     hp_strings ambiguous) {
    HP_PUSH(arena, part->units, unit);
    for (unsigned i = 0; ambiguous.count && i < unit->linkage.symbols.count; i++) {
        const char *name = unit->linkage.symbols.items[i]->name;
        if (hp_has_word(ambiguous, name) && !hp_has_word(part->ambiguous, name))
            HP_PUSH(arena, part->ambiguous, name);
    }
}

void hp_add_unrelated_parts(hp_arena *arena, hp_linked_program library, hp_linked_programs *parts) {
    hp_units units = library.units;
    splitter s = {.arena = hp_arena_new()};
    s.leaders = HP_NEW_ARRAY(s.arena, unsigned, units.count);
    unsigned *numbers = HP_NEW_ARRAY(s.arena, unsigned, units.count); /* in `parts`, by leader */
    for (unsigned u = 0; u < units.count; u++)
        s.leaders[u] = u;
    join_related(&s, units);
    for (unsigned u = 0; u < units.count; u++) {
        if (leader_of(&s, u) == u) {
            numbers[u] = parts->count;
            HP_PUSH(arena, *parts, (hp_linked_program){0});
        }
        add_unit(arena, &parts->items[numbers[leader_of(&s, u)]], units.items[u],
                 library.ambiguous);
    }
    hp_arena_delete(s.arena);
}
