/* The vocabularies that the engine's tests share. */
#ifndef HP_TESTS_WORLD_H
#define HP_TESTS_WORLD_H

#include "core/machine.h"
#include "core/notation.h"

typedef struct {
    hp_arena *arena; /* holds everything here, the world included */
    hp_vocab *vocab;
    hp_store *store;
    hp_program program;
    hp_budget budget;
    hp_machine machine; /* abstract, with no limit and no observer */
} world;

/* No predicates yet. */
world *empty_world(void);

/* Core predicates with no properties: flag(), red(a), blue(a), e(a,b) and f(a,b). */
world *graph_world(void);

/* Variables x and y, a colour `red` and a functional field n; reachability from each variable
 * (rx, ry) and between nodes (t), sharing, cycles and more, with their derived constraints. */
world *list_world(void);

/* Declares a predicate with this definition, in the notation of `hp_read`. */
hp_predicate *define(world *w, const char *name, unsigned arity, unsigned properties,
                     const char *definition);

const hp_predicate *predicate(const world *w, const char *name);

/* The update that gives one predicate a new value. */
hp_action *assign(world *w, const char *name, const char *value);

/* The results of `action` on a copy of `s`. */
hp_structure *results_of(world *w, hp_action *action, const hp_structure *s);

unsigned list_length(const hp_structure *list);

#endif
