/* Lowering the declarations within a function, and its parameters. */
#ifndef HP_DECLARATION_H
#define HP_DECLARATION_H

#include "frontend/lower/builder.h"

void hp_lower_declaration(hp_builder *b, CXCursor cursor);

/* Takes the arguments of the function, and opens its outermost scope. */
void hp_lower_parameters(hp_builder *b);

#endif
