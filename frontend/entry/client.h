/* A client for the search: it calls a module's operations one after another, in any order, with the
 * few handles that it has at a time.
 *
 * It keeps to the rules that a module may expect. It calls one initialiser, first. It lets go of a
 * handle that has been freed, or has become a part of something else, and of all that a call gives
 * it but a separate handle; whether such a block is ever freed is then its own affair. */
#ifndef HP_CLIENT_H
#define HP_CLIENT_H

#include "frontend/entry/exports.h"

/* Adds it to the module. NULL if it could call nothing. */
const hp_function *hp_write_client(hp_module *module, hp_survey *survey, const hp_exports *exports);

#endif
