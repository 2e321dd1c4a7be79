/* A plain model of C heaps, to hold the predicates of frontend/shape against. */
#ifndef HP_TESTS_SHAPES_MODEL_H
#define HP_TESTS_SHAPES_MODEL_H

#include "frontend/shape/vocabulary.h"

enum { MODEL_OBJECTS = 7, MODEL_VARIABLES = 3, MODEL_FIELDS = 2, NOWHERE = -1 };

typedef struct {
    int count;
    int variables[MODEL_VARIABLES];
    int fields[MODEL_OBJECTS][MODEL_FIELDS];
    bool dead[MODEL_OBJECTS];
} model;

/* x = new, x = NULL, x = y, x = y->field, x->field = y, free(x), and a test of x == y. */
typedef enum { NEW, CLEAR, COPY, LOAD, STORE, FREE, SAME } operation_kind;

typedef struct {
    operation_kind kind;
    int x, y, field;
} operation;

typedef enum { RAN, BLOCKED, FAULTED, LEAKED } outcome;

/* Dead objects that nothing refers to are removed. */
outcome model_run(model *m, operation op);

/* Whether `s` stands for `m`: its objects can be mapped to nodes so that the variables, the links
 * and every instrumentation predicate, computed from its meaning, agree with the structure. */
bool model_embeds(const hp_shapes *shapes, const model *m, const hp_structure *s);

#endif
