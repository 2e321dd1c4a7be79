/* The module invariant: all that a client can make of a module's handles and state, by calling its
 * operations in any order (Rinetzky, "Interprocedural and Modular Local Heap Shape Analysis").
 *
 * It is the fixpoint of a made-up program. While handles are separate from each other and from the
 * state, an operation on some cannot change the rest, so each can be described by itself:
 *
 *   make_T():      make the arguments of any operation; make_state(); call it; put the state back
 *                  to its start; return any live argument or result of type T, and drop the others
 *   make_state():  do nothing, or make the arguments of any operation; make_state(); call it
 *
 * The summary of make_T is the invariant of T. A handle that is not separate ends the proof. */
#ifndef HP_INVARIANT_H
#define HP_INVARIANT_H

#include "frontend/entry/exports.h"

/* Adds that program to the module, and returns the function at which it starts. It is NULL if there
 * is no invariant to find. */
const hp_function *hp_write_invariant(hp_module *module, const hp_exports *exports);

#endif
