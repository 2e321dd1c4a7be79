/* Structures in the user's terms, as the JSON of a heap picture (docs/json.md). */
#ifndef HP_SKETCH_H
#define HP_SKETCH_H

#include <jansson.h>

#include "frontend/translate/translate.h"

typedef struct hp_sketch hp_sketch;

/* A failing run and a proof know different things about an object. */
typedef struct {
    /* What names it across all the structures of one picture; not 0. */
    uint32_t (*id)(const hp_sketch *sketch, const hp_structure *s, unsigned node);
    /* NULL for a default. */
    const char *(*title)(const hp_sketch *sketch, const hp_structure *s, unsigned node);
    /* NULL leaves the cell out. */
    const char *(*field)(const hp_sketch *sketch, const hp_structure *s, unsigned node,
                         unsigned cell);
} hp_sketch_names;

struct hp_sketch {
    hp_arena *arena;
    const hp_translation *translation;
    const hp_sketch_names *names;
    const void *context;
    uint32_t culprit; /* the id of the object that the picture is about, or 0 */
    bool shows_lost;  /* `target` marks the blocks that are leaked */
    json_t *frames, *objects;
};

/* Adds the variables of `function`, which go below those of the frames so far, and the objects of
 * `s` that are not in `hidden`, a set of nodes or NULL. */
void hp_sketch_frame(hp_sketch *sketch, const hp_function *function, const hp_structure *s,
                     const uint64_t *hidden);

/* The text of the picture, in `arena`, without the objects that are too far away to fit. */
const char *hp_finish_sketch(hp_sketch *sketch, hp_arena *arena);

#endif
