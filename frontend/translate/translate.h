/* From instructions to a program for the engine. Each instruction becomes one edge, whose source
 * it is. An instruction is translated when it is first run. */
#ifndef HP_TRANSLATE_H
#define HP_TRANSLATE_H

#include "frontend/translate/layout.h"

typedef struct hp_keys hp_keys; /* see keys.h */

typedef struct {
    const hp_role *roles;
    const hp_keys *keys; /* or NULL */
    bool malloc_never_fails;
    bool clear_early; /* a proof clears each pointer variable after its last use */
    bool all_numbers; /* a proof keeps every number, whether or not a check seems to depend on it */
    /* Variables in memory pin what they point to, and a global's small values stay apart. */
    bool sharp_variables;
    bool rings;
    bool related, counts, indexes, broad; /* see `hp_dimensions` */
    hp_element element;                   /* of the arrays with segments, if they are of structs */
    bool unbounded;                       /* accesses are not checked against bounds */
    bool search;                          /* the program is for a search, rather than a proof */
    bool listed;                          /* it is only printed, with the steps of both */
    bool far_cells;                       /* that keeps pointers at any offset */
    bool fold_less;                       /* only at loop heads and in recursions */
    unsigned cutpoints; /* how many of its callers' a recursive call keeps apart */
} hp_translation_options;

typedef struct {
    const hp_entry *entry;
    hp_layout layout;
    hp_translation_options options;
    hp_shapes *shapes;
    hp_procedure *start;
    const hp_function **functions; /* by the index of their procedure */
    hp_procedure **procedures;     /* by the index of their function */
    const hp_predicate **globals;  /* by their index */
    const hp_formula *exposed;     /* over variable 0: the globals that unseen code can change */
} hp_translation;

hp_translation *hp_translate(hp_arena *arena, const hp_entry *entry, hp_layout layout,
                             hp_translation_options options);

#endif
