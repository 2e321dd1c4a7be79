/* The translation units of a build. Commands that make the same unit of a file share one. */
#ifndef HP_UNITS_H
#define HP_UNITS_H

#include "frontend/project/database.h"
#include "frontend/project/dialect.h"
#include "frontend/project/linkage.h"
#include "frontend/report/patch.h"

typedef struct {
    unsigned index;
    const char *source; /* a real path */
    const hp_dialect *dialect;
    hp_strings flags; /* all that the parser gets */
    hp_overlay overlay;
    hp_strings targets;     /* where CMake or Meson keep its objects; "" for any other place */
    hp_linkage linkage;     /* as far as it could be read */
    bool broken;            /* it does not compile */
    CXTranslationUnit tree; /* NULL while it is not in memory */
    uint64_t fingerprint;   /* of its declarations, if the file is listed with other flags too */
} hp_unit;

typedef HP_VECTOR(hp_unit *) hp_units;

/* Parses each file, with `extra_flags` after its own, and puts errors on standard error. */
hp_units hp_make_units(hp_arena *arena, CXIndex index, hp_compilations compilations,
                       hp_strings extra_flags, hp_overlay overlay);

/* Brings back the tree of a unit that is not broken. False, with the errors on standard error, if
 * its files have changed for the worse. */
bool hp_load_unit(hp_arena *arena, CXIndex index, hp_unit *unit);

void hp_unload_unit(hp_unit *unit);

#endif
