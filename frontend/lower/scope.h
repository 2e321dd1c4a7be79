/* Blocks and their variables. A variable lives from any entry into its block to any exit from it
 * (C11 6.2.4), so objects are made and ended on the jumps between scopes. */
#ifndef HP_SCOPE_H
#define HP_SCOPE_H

#include "frontend/lower/builder.h"

/* A new location in the current scope. */
hp_label *hp_new_label(hp_builder *b);

/* The place of the labelled `statement`. Its scope is set when the statement is reached. */
hp_label *hp_label_for(hp_builder *b, CXCursor statement);

/* Sends control from here to `to`, whose scope may be set later. No path leads to what follows. */
void hp_jump_to(hp_builder *b, CXCursor cursor, const hp_label *to);

void hp_open_scope(hp_builder *b, CXCursor cursor);

/* Its variables die at the end of `cursor`. */
void hp_close_scope(hp_builder *b, CXCursor cursor);

/* Starts a scope that ends with the current block, and that no jump may enter. */
void hp_open_rest_of_block(hp_builder *b, CXCursor cursor);

/* Starts a scope that has one object, and gives its address. Control must go straight on to a
 * `hp_return_to_scope`, which ends it. */
hp_value hp_open_temporary(hp_builder *b, CXCursor cursor, const char *name, int64_t size);
void hp_return_to_scope(hp_builder *b, CXCursor cursor, hp_scope *outer);

/* A variable of the current block: a slot that holds it, or one that points to its object. */
hp_value hp_add_variable(hp_builder *b, const char *name, hp_type type, bool in_memory);

/* The same for a local's declaration, by which it is found later. */
hp_value hp_declare_local(hp_builder *b, CXCursor declaration);

/* Makes the object of a variable-length array, of `size` bytes. */
void hp_declare_array(hp_builder *b, CXCursor declaration, hp_value size);

/* A pointer variable that lasts for the whole function, and is null at its start. */
hp_value hp_add_lasting_pointer(hp_builder *b, const char *name);

/* An object on the stack, as `alloca` makes it. */
hp_value hp_allocate_until_return(hp_builder *b, CXCursor cursor, hp_value size);

/* Emits the jumps, when the function is otherwise complete. */
void hp_emit_jumps(hp_builder *b);

#endif
