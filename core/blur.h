/* Canonical abstraction. A node's name is its abstraction predicates, its exact numbers, and the
 * program's relations to it from each landmark. Nodes with one name are merged. */
#ifndef HP_BLUR_H
#define HP_BLUR_H

#include "core/program.h"

/* Names are hashes. Two that collide are merged, which loses precision and nothing else. */
typedef uint64_t hp_name;

/* A blurred structure has its landmarks first, and each group in the order of its names. So two
 * of them are isomorphic only if they are equal. */
typedef struct {
    hp_structure *structure;
    hp_name *names;
    unsigned landmarks;
} hp_blurred;

/* Consumes `s`. `names` has room for its nodes, and the result refers to it. */
hp_blurred hp_blur(hp_program *program, hp_structure *s, hp_name *names);

/* The name of a structure apart from its nodes: nullary abstraction predicates and registers. */
hp_name hp_global_name(const hp_structure *s);

#endif
