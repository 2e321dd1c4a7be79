/* Which functions look as if they set up an object. This only holds back defects, so a wrong answer
 * makes no wrong proof. */
#ifndef HP_INITIALISER_H
#define HP_INITIALISER_H

#include "frontend/lower/ir.h"

enum { HP_GLOBALS = -1 };

/* Whether `function` stores a pointer in what `parameter` points to, or in a global, and loads none
 * from there that it has not stored. The code is read in the order in which it is written. */
bool hp_initialises(const hp_function *function, int parameter);

#endif
