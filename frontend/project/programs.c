#include "frontend/project/programs.h"

#include <string.h>

#include "frontend/project/parts.h"
#include "frontend/system/paths.h"

typedef struct {
    const char *name;
    hp_units definers;
} definition;

typedef struct {
    hp_arena *arena;
    hp_units units;
    hp_units mains;
    hp_table definitions;
    bool *needed; /* by the index of a unit: some program has it */
    hp_linked_programs programs;
} linker;

/* One program while it is put together. */
typedef struct {
    linker *linker;
    hp_linked_program program;
    bool *has;          /* by the index of a unit */
    const char *target; /* of its first unit */
    bool library;
    unsigned variant;  /* which to take of the units that one file makes with different flags */
    unsigned variants; /* the most that there were to choose from */
} draft;

static definition *definition_of(linker *l, const char *name) {
    uint64_t hash = hp_hash_text(name, strlen(name));
    unsigned probe = 0;
    definition *found = NULL;
    while ((found = hp_table_next(&l->definitions, hash, &probe)))
        if (strcmp(found->name, name) == 0)
            return found;
    found = hp_copy(l->arena, &(definition){.name = name}, sizeof *found);
    hp_table_add(&l->definitions, l->arena, hash, found);
    return found;
}

static void index_definitions(linker *l, hp_unit *unit) {
    for (unsigned i = 0; i < unit->linkage.symbols.count; i++) {
        const hp_link_symbol *symbol = unit->linkage.symbols.items[i];
        if (symbol->binding != HP_USED) {
            definition *d = definition_of(l, symbol->name);
            HP_PUSH(l->arena, d->definers, unit);
        }
    }
}

/* The strongest that the draft has. */
static hp_binding binding_of(const draft *d, const char *name) {
    hp_units definers = definition_of(d->linker, name)->definers;
    hp_binding best = HP_USED;
    for (unsigned i = 0; i < definers.count; i++) {
        const hp_unit *unit = definers.items[i];
        if (d->has[unit->index] && hp_binding_in(&unit->linkage, name) > best)
            best = hp_binding_in(&unit->linkage, name);
    }
    return best;
}

static bool clashes(const draft *d, const hp_unit *unit) {
    for (unsigned i = 0; i < unit->linkage.symbols.count; i++) {
        const hp_link_symbol *symbol = unit->linkage.symbols.items[i];
        if (symbol->binding == HP_STRONG && binding_of(d, symbol->name) == HP_STRONG)
            return true;
    }
    return false;
}

static bool is_executable(const linker *l, const char *target) {
    for (unsigned i = 0; *target && i < l->mains.count; i++)
        if (hp_has_word(l->mains.items[i]->targets, target))
            return true;
    return false;
}

/* The objects of an executable's target are its own. */
static bool is_available(const draft *d, const hp_unit *unit) {
    if (d->has[unit->index] || (d->library && hp_binding_in(&unit->linkage, "main") != HP_USED))
        return false;
    bool open = false;
    for (unsigned i = 0; i < unit->targets.count; i++)
        open |= strcmp(unit->targets.items[i], d->target) == 0 ||
                !is_executable(d->linker, unit->targets.items[i]);
    return open && !clashes(d, unit);
}

static void add(draft *d, hp_unit *unit) {
    d->has[unit->index] = true;
    HP_PUSH(d->linker->arena, d->program.units, unit);
}

/* The units that could supply a better definition of `name` than the draft has. */
static hp_units candidates_for(const draft *d, const char *name) {
    hp_units definers = definition_of(d->linker, name)->definers;
    hp_units best = {0};
    hp_binding least = binding_of(d, name) + 1;
    if (least > HP_TENTATIVE)
        return best;
    for (unsigned i = 0; i < definers.count; i++) {
        hp_binding binding = hp_binding_in(&definers.items[i]->linkage, name);
        binding = binding == HP_STRONG ? HP_TENTATIVE : binding; /* an initialiser is no claim */
        if (binding < least || !is_available(d, definers.items[i]))
            continue;
        if (binding > least)
            best.count = 0;
        least = binding;
        HP_PUSH(d->linker->arena, best, definers.items[i]);
    }
    return best;
}

typedef bool kinship(const hp_unit *a, const hp_unit *b);

static bool share_flags(const hp_unit *a, const hp_unit *b) {
    return hp_same_words(a->flags, b->flags);
}

static bool share_folder(const hp_unit *a, const hp_unit *b) {
    size_t length = (size_t)(hp_base_name(a->source) - a->source);
    return hp_base_name(b->source) == b->source + length &&
           strncmp(a->source, b->source, length) == 0;
}

static bool share_file(const hp_unit *a, const hp_unit *b) {
    return strcmp(a->source, b->source) == 0;
}

static hp_units kin_of(hp_arena *arena, const hp_unit *unit, hp_units among, kinship *related) {
    hp_units kin = {0};
    for (unsigned i = 0; i < among.count; i++)
        if (related(unit, among.items[i]))
            HP_PUSH(arena, kin, among.items[i]);
    return kin;
}

/* NULL if it would be a guess. Kinship with the first unit tells nothing if another `main` has it
 * too: of two tests in one folder, only one may use the mock beside them. */
static hp_unit *choose(draft *d, hp_units candidates) {
    static kinship *const kinships[] = {share_folder, share_flags};
    hp_arena *arena = d->linker->arena;
    const hp_unit *first = d->program.units.items[0];
    for (size_t i = 0; i < HP_COUNT(kinships); i++) {
        hp_units kin = kin_of(arena, first, candidates, kinships[i]);
        bool one_file =
            kin_of(arena, candidates.items[0], candidates, share_file).count == candidates.count;
        if (kin.count &&
            (one_file || kin_of(arena, first, d->linker->mains, kinships[i]).count <= 1))
            candidates = kin;
    }
    if (kin_of(arena, candidates.items[0], candidates, share_file).count < candidates.count)
        return NULL;
    if (candidates.count > d->variants)
        d->variants = candidates.count;
    return candidates.items[d->variant % candidates.count];
}

/* Adds the units that have no rival, or if `choosing`, the first that can be told from its
 * rivals. True if it added any. */
static bool resolve(draft *d, bool choosing) {
    unsigned before = d->program.units.count;
    d->program.ambiguous.count = 0;
    for (unsigned u = 0; u < d->program.units.count; u++) {
        const hp_linkage *linkage = &d->program.units.items[u]->linkage;
        for (unsigned i = 0; i < linkage->symbols.count; i++) {
            const char *name = linkage->symbols.items[i]->name;
            hp_units candidates = candidates_for(d, name);
            if (candidates.count == 1) {
                add(d, candidates.items[0]);
            } else if (candidates.count && choosing) {
                hp_unit *chosen = choose(d, candidates);
                if (chosen) {
                    add(d, chosen);
                    return true;
                }
                if (!hp_has_word(d->program.ambiguous, name))
                    HP_PUSH(d->linker->arena, d->program.ambiguous, name);
            }
        }
    }
    return d->program.units.count > before;
}

static bool uses_the_draft(const draft *d, const hp_unit *unit) {
    for (unsigned i = 0; i < unit->linkage.symbols.count; i++)
        if (binding_of(d, unit->linkage.symbols.items[i]->name) >
            unit->linkage.symbols.items[i]->binding)
            return true;
    return false;
}

/* Nothing calls a file that registers itself, yet it changes the program whose names it uses. */
static bool add_unasked(draft *d) {
    for (unsigned i = 0; i < d->linker->units.count; i++) {
        hp_unit *unit = d->linker->units.items[i];
        if (unit->linkage.acts_unasked && is_available(d, unit) && uses_the_draft(d, unit)) {
            add(d, unit);
            return true;
        }
    }
    return false;
}

static bool same_units(const draft *d, const hp_linked_program *other) {
    for (unsigned i = 0; i < other->units.count; i++)
        if (!d->has[other->units.items[i]->index])
            return false;
    return other->units.count == d->program.units.count &&
           hp_same_words(other->entries, d->program.entries);
}

static void finish(draft *d) {
    linker *l = d->linker;
    while (resolve(d, false) || add_unasked(d) || resolve(d, true))
        ;
    for (unsigned i = 0; i < l->programs.count; i++)
        if (same_units(d, &l->programs.items[i]))
            return;
    for (unsigned i = 0; i < d->program.units.count; i++)
        l->needed[d->program.units.items[i]->index] = true;
    if (d->library)
        hp_add_unrelated_parts(l->arena, d->program, &l->programs);
    else
        HP_PUSH(l->arena, l->programs, d->program);
}

static draft start(linker *l, hp_unit *first, const char *target) {
    draft d = {.linker = l, .has = HP_NEW_ARRAY(l->arena, bool, l->units.count), .target = target};
    add(&d, first);
    return d;
}

static void link_program(linker *l, hp_unit *first, const char *target, hp_strings entries) {
    for (unsigned variant = 0, variants = 1; variant < variants; variant++) {
        draft d = start(l, first, target);
        d.variant = variant;
        d.program.entries = entries;
        for (unsigned i = 0; *target && i < l->units.count; i++)
            if (hp_has_word(l->units.items[i]->targets, target) &&
                is_available(&d, l->units.items[i]))
                add(&d, l->units.items[i]);
        finish(&d);
        if (d.variants > variants)
            variants = d.variants;
    }
}

static bool is_left_over(const linker *l, const hp_unit *unit) {
    return !l->needed[unit->index] && !unit->broken;
}

/* Takes every unit that is left over and fits with those before it. */
static void link_library(linker *l, hp_unit *first) {
    draft d = start(l, first, first->targets.items[0]);
    d.library = true;
    for (unsigned i = first->index + 1; i < l->units.count; i++)
        if (is_left_over(l, l->units.items[i]) && is_available(&d, l->units.items[i]))
            add(&d, l->units.items[i]);
    finish(&d);
}

static void link_from(linker *l, hp_unit *unit, hp_strings entries) {
    hp_strings own = {0};
    for (unsigned i = 0; i < entries.count; i++)
        if (hp_has_word(unit->linkage.functions, entries.items[i]))
            HP_PUSH(l->arena, own, entries.items[i]);
    bool starts = entries.count ? own.count : hp_binding_in(&unit->linkage, "main") != HP_USED;
    for (unsigned i = 0; starts && !unit->broken && i < unit->targets.count; i++)
        link_program(l, unit, unit->targets.items[i], own);
}

hp_linked_programs hp_link_programs(hp_arena *arena, hp_units units, hp_strings entries) {
    linker l = {.arena = arena, .units = units, .needed = HP_NEW_ARRAY(arena, bool, units.count)};
    for (unsigned i = 0; i < units.count; i++)
        index_definitions(&l, units.items[i]);
    l.mains = definition_of(&l, "main")->definers;
    for (unsigned i = 0; i < units.count; i++)
        link_from(&l, units.items[i], entries);
    for (unsigned i = 0; i < units.count && !entries.count; i++)
        if (is_left_over(&l, units.items[i]))
            link_library(&l, units.items[i]);
    return l.programs;
}
