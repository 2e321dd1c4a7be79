#include "tests/unit/world.h"

#include <string.h>

#include "core/derive.h"

world *empty_world(void) {
    hp_arena *arena = hp_arena_new();
    world *w = HP_NEW(arena, world);
    w->arena = arena;
    w->vocab = w->program.vocab = hp_vocab_new(arena);
    w->store = hp_store_new(arena, w->vocab);
    w->budget.limit = UINT64_MAX;
    w->machine = (hp_machine){.arena = arena, .budget = &w->budget};
    return w;
}

world *graph_world(void) {
    world *w = empty_world();
    hp_declare(w->vocab, "flag", 0, HP_ABSTRACTION);
    hp_declare(w->vocab, "red", 1, HP_ABSTRACTION);
    hp_declare(w->vocab, "blue", 1, 0);
    hp_declare(w->vocab, "e", 2, 0);
    hp_declare(w->vocab, "f", 2, 0);
    return w;
}

world *list_world(void) {
    world *w = empty_world();
    hp_declare(w->vocab, "x", 1, HP_ABSTRACTION | HP_UNIQUE);
    hp_declare(w->vocab, "y", 1, HP_ABSTRACTION | HP_UNIQUE);
    hp_declare(w->vocab, "red", 1, 0);
    hp_declare(w->vocab, "n", 2, HP_FUNCTION);
    define(w, "t", 2, HP_REFLEXIVE | HP_TRANSITIVE, "n*(a,b)");
    define(w, "rx", 1, HP_ABSTRACTION, "E(b) x(b) & t(b,a)");
    define(w, "ry", 1, HP_ABSTRACTION, "E(b) y(b) & n*(b,a)");
    define(w, "shared", 1, HP_ABSTRACTION, "E(b,c) n(b,a) & n(c,a) & b != c");
    define(w, "cyclic", 1, HP_ABSTRACTION, "n+(a,a)");
    define(w, "alternates", 1, 0, "A(b) n(a,b) -> (red(a) ? !red(b) : red(b))");
    define(w, "nonnull", 0, HP_ABSTRACTION, "E(a) x(a)");
    for (unsigned i = 0; i < w->vocab->predicates.count; i++)
        hp_derive_constraints(w->vocab, w->vocab->predicates.items[i]);
    return w;
}

hp_predicate *define(world *w, const char *name, unsigned arity, unsigned properties,
                     const char *definition) {
    hp_predicate *p = hp_declare(w->vocab, name, arity, properties);
    hp_define(w->vocab, p, hp_read(w->vocab, "%s", definition));
    return p;
}

const hp_predicate *predicate(const world *w, const char *name) {
    return hp_meaning(w->vocab, name, strlen(name))->predicate;
}

hp_action *assign(world *w, const char *name, const char *value) {
    return hp_do_assign(w->vocab, predicate(w, name), hp_read(w->vocab, "%s", value));
}

hp_structure *results_of(world *w, hp_action *action, const hp_structure *s) {
    hp_structure *results = NULL;
    hp_apply(&w->machine, action, hp_structure_copy(s), &results);
    return results;
}

unsigned list_length(const hp_structure *list) {
    unsigned length = 0;
    for (; list; list = list->next)
        length++;
    return length;
}
