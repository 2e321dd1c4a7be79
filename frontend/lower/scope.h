/* Blocks and their variables. A variable lives from any entry into its block to any exit from it
 * (C11 6.2.4), so objects are made and ended on the jumps between scopes. */
#ifndef HP_SCOPE_H
#define HP_SCOPE_H

#include "frontend/lower/builder.h"

/* A new location in the current scope. */
hp_label *hp_new_label(hp_builder *b);

/* Sends control from here to `to`, whose scope may be set later. No path leads to what follows. */
void hp_jump_to(hp_builder *b, CXCursor cursor, const hp_label *to);

void hp_open_scope(hp_builder *b, CXCursor cursor);

/* Its variables die at the end of `cursor`. */
void hp_close_scope(hp_builder *b, CXCursor cursor);

/* A variable of the current scope: a slot that holds it, or one that points to its object. */
hp_value hp_add_variable(hp_builder *b, const char *name, hp_type type, bool in_memory);

/* The same for a local's declaration, by which it is found later. */
hp_value hp_declare_local(hp_builder *b, CXCursor declaration);

/* Emits the jumps, when the function is otherwise complete. */
void hp_emit_jumps(hp_builder *b);

#endif
