/* Finding the model of a function of the C library, of the compiler or of SV-COMP. */
#ifndef HP_LIBRARY_H
#define HP_LIBRARY_H

#include "frontend/models/model_notation.h"

/* Whether `name` is one of `names`, which are written as in a row of the table. */
bool hp_is_among(const char *name, const char *names);

/* The row that has exactly this name, or NULL. */
const hp_model *hp_model_named(const char *name);

/* The row for the function of `declaration`, also under another of its names; or NULL. */
const hp_model *hp_find_model(hp_arena *arena, CXCursor declaration);

/* Whether the function is first declared in a system header. */
bool hp_is_from_system(CXCursor declaration);

/* Turns a call of a function of _FORTIFY_SOURCE into one of the function that it stands for. */
void hp_unfortify(hp_arena *arena, hp_call *call);

#endif
