/* Formulas as text, so that a frontend can state its logic as one would on paper.
 *
 *     formula = or [ "->" formula | "?" formula ":" formula ]
 *     or      = and { "|" and }
 *     and     = unary { "&" unary }
 *     unary   = "!" unary | "(" formula ")" | "0" | "1" | "1/2" | "may" unary | "must" unary
 *             | ("E" | "A") "(" variable { "," variable } ")" formula
 *             | "TC" "(" x "," y ")" "(" from "," to ")" formula
 *             | variable ("==" | "!=") variable
 *             | name [ "+" | "*" ] "(" [ variable [ "," variable ] ] ")"
 *
 * The variables are the letters, `a` being 0. A name is a predicate or an abbreviation. */
#ifndef HP_NOTATION_H
#define HP_NOTATION_H

#include <stdio.h>

#include "core/formula.h"

/* Reads the text that printf would write. It is our own, so a mistake in it aborts. */
const hp_formula *hp_read(hp_vocab *vocab, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

void hp_print_formula(FILE *out, const hp_formula *f);

#endif
