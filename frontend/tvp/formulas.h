/* The formulas of TVP.
 *
 *     formula = implied { "<->" implied }
 *     implied = or { "->" or }
 *     or      = and { "|" and }
 *     and     = unary { "&" unary }
 *     unary   = "!" unary | "(" formula [ "?" formula ":" formula ] ")" | "0" | "1" | "1/2"
 *             | ("E" | "A") variables formula | "TC" variables variables formula
 *             | ("&" | "|") "/" "{" formula ":" word "in" set "}"
 *             | word ("==" | "!=") word | name [ "+" | "*" ] variables */
#ifndef HP_TVP_FORMULAS_H
#define HP_TVP_FORMULAS_H

#include "frontend/tvp/reader.h"

/* The names of variables. A predicate's parameters are 0 and 1, and bound variables follow by
 * depth. Free ones count down from the top, where no quantifier can capture them. */
typedef struct {
    const hp_symbol *names[HP_VARIABLES];
    unsigned bound, free; /* how many of each */
    bool open;            /* whether an unknown name is a new free variable, or an error */
    unsigned nesting;
} hp_scope;

/* The free variables of `scope`. */
uint64_t hp_scope_free(const hp_scope *scope);

/* Reads `(v, w)` into variables 0 and 1 of `scope`, and returns how many there are. */
unsigned hp_read_parameters(hp_reader *r, hp_scope *scope);

/* An arrow before the text of a message ends the formula. When skimming, any formula results. */
const hp_formula *hp_read_formula(hp_reader *r, hp_scope *scope);

/* The same, for a formula whose quantifiers the engine takes apart, so that each needs a variable
 * of its own. */
const hp_formula *hp_read_small_formula(hp_reader *r, hp_scope *scope);

#endif
