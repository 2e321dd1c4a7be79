/* What an entry needs in its vocabulary, above all the cells of its objects. A missing cell costs
 * precision, never soundness: a number there is unknown, and storing a pointer there ends the
 * proof. */
#ifndef HP_LAYOUT_H
#define HP_LAYOUT_H

#include "frontend/entry/entry.h"
#include "frontend/shape/vocabulary.h"

/* What the pointers stored in a member are taken for. Any choice is sound. */
typedef enum {
    HP_OWNING,
    HP_WEAK,         /* such as `prev` or `parent` */
    HP_LOOSE,        /* weak, and it may point into the middle of any structure */
    HP_CHAINED,      /* loose, and it forms lists of its own */
    HP_COUNTED_LINK, /* loose, to an object with a reference count; only where numbers are related
                      */
} hp_role;

typedef struct {
    int64_t offset, size;
    bool pointer;
    HP_VECTOR(const hp_member *) members; /* those that may be accessed here */
    hp_number_type type;                  /* of an access to one that `measures`; else all zeroes */
} hp_cell_use;

typedef struct {
    hp_cell_use *items;
    unsigned count, capacity;
    HP_VECTOR(const hp_instruction *) recursive_calls; /* one in every cycle of calls */
} hp_layout;

hp_layout hp_layout_of(hp_arena *arena, const hp_entry *entry);

/* Adds cells for the first elements of every array that is subscripted or walked. Only exact
 * numbers can pick one, so they are of no use to a proof that summarises. */
hp_layout hp_with_elements(hp_arena *arena, const hp_entry *entry, hp_layout layout);

/* For each cell, whether `function` or one that it calls loads a member there that is not owning.
 */
const bool *hp_weak_reads(hp_arena *arena, const hp_entry *entry, hp_layout layout,
                          const hp_role *roles, const hp_function *function);

/* The cells are in the order of `layout`. `roles` has one for each member of the module. */
hp_dimensions hp_dimensions_of(hp_arena *arena, const hp_entry *entry, hp_layout layout,
                               const hp_role *roles, bool all_numbers, bool related);

/* Adds cells for the first characters of strings, if any are read. */
void hp_add_characters(hp_dimensions *size);

#endif
