/* What the code of a module shows before it is run. Each answer is worked out when first needed. */
#ifndef HP_SURVEY_H
#define HP_SURVEY_H

#include "core/table.h"
#include "frontend/lower/ir.h"

/* A function and those that it calls directly or not, the nearest first, and what they do. */
typedef struct {
    hp_functions functions;
    HP_VECTOR(const hp_global *) globals; /* those that they mention */
    unsigned size;                        /* in instructions */
    bool runs_unseen;
    bool meets_outside; /* see frontend/shape/outside.h */
    bool frees, stores_pointers, measures_strings, reads_characters;
    unsigned
        flexible_stride; /* of the elements of a flexible array member that they subscript, or 0 */
    int64_t slot_size;   /* of the pointers in an array that they subscript or walk, or 0 */
    uint64_t strides;    /* a bit for each size, up to 63, of the elements that they subscript */
    bool compares;       /* two pointers, for equality */
    bool allocates[2];   /* on the heap, and on the stack */
    bool has_handles, notes_cells;
    bool counts; /* they add a constant to a number, or take one away */
} hp_footprint;

typedef struct hp_survey hp_survey;

/* It lives in the module's arena. Functions may still be added to the module, but not changed. */
hp_survey *hp_survey_of(const hp_module *module);

const hp_footprint *hp_footprint_of(hp_survey *survey, const hp_function *function);

/* A function is vast if its footprint has more instructions than this. */
enum { HP_VAST = 20000 };

/* The footprint without the vast functions that are called, other than `kept`. */
const hp_footprint *hp_near_footprint(hp_survey *survey, const hp_function *function,
                                      const hp_function *kept);

/* Whether unseen code can change `global`: by its name, through a function whose address is taken,
 * or, if it `calls_back` by name, through an exported one. */
bool hp_is_exposed(hp_survey *survey, const hp_global *global, bool calls_back);

/* Whether a run that goes on after `i` relies on unseen code to return from a branch that does
 * nothing more, as one that reports a fatal error would not. */
bool hp_may_halt_at(hp_survey *survey, const hp_instruction *i);

/* Whether its own code frees, or accesses memory other than a named variable's. */
bool hp_dereferences(const hp_function *function);

/* The struct with pointers that is last subscripted or walked before `at`; or any; or zeroes. */
hp_element hp_element_near(const hp_footprint *all, const hp_instruction *at);

#endif
