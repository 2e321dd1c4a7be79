/* The pointer expressions that can be written at a point, and what they lead to in a structure. */
#ifndef HP_REFERENTS_H
#define HP_REFERENTS_H

#include "frontend/fix/points.h"
#include "frontend/translate/translate.h"

enum { HP_MOST_LOADS = 2 };

/* A variable, a member such as `p->next` or `s.head`, or `*p`. */
typedef struct {
    const char *text;
    const char *variable; /* that it starts at */
    CXType type;
    CXType owner; /* the struct that has it; of the kind CXType_Invalid if it is no member */
    hp_value root;
    unsigned loads; /* from the root, at these offsets */
    int64_t offsets[HP_MOST_LOADS];
} hp_referent;

typedef HP_VECTOR(hp_referent) hp_referents;

/* Those that start at one of the variables, or at a global that the function mentions. */
hp_referents hp_referents_of(hp_arena *arena, const hp_function *function,
                             const hp_visible *visible);

/* A set of nodes, in the `may` plane. */
typedef struct {
    hp_bits row[HP_MAX_WORDS];
} hp_nodes;

/* Adds what `value`, an operand in `function`, may point to. */
void hp_add_targets(const hp_translation *t, const hp_function *function, const hp_structure *s,
                    hp_value value, hp_nodes *nodes);

/* Adds all that links may lead to from `nodes`. */
void hp_add_reachable(const hp_translation *t, const hp_structure *s, hp_nodes *nodes);

/* Finds what it may point to, and the objects that are `read` on the way. False unless it can be
 * evaluated, and gives null or the start of an object. */
bool hp_resolve(const hp_translation *t, const hp_function *function, const hp_structure *s,
                const hp_referent *referent, hp_nodes *targets, hp_nodes *read);

#endif
