/* The translation units of a build. Commands that make the same unit of a file share one. */
#ifndef HP_UNITS_H
#define HP_UNITS_H

#include "frontend/cache/sources.h"
#include "frontend/command/options.h"
#include "frontend/project/database.h"
#include "frontend/project/dialect.h"
#include "frontend/project/linkage.h"

typedef struct {
    unsigned index;
    const char *source; /* a real path */
    const hp_dialect *dialect;
    hp_strings flags;       /* all that the parser gets */
    hp_key key;             /* see sources.h */
    hp_strings targets;     /* where CMake or Meson keep its objects; "" for any other place */
    hp_linkage linkage;     /* as far as it could be read */
    bool repeated;          /* the file is listed more than once */
    bool broken;            /* it does not compile */
    CXTranslationUnit tree; /* NULL while it is not in memory */
    uint64_t fingerprint;   /* of its declarations, if it is repeated */
} hp_unit;

typedef HP_VECTOR(hp_unit *) hp_units;

/* What it takes to parse the units of a build. */
typedef struct {
    hp_arena *arena;
    CXIndex index;
    const hp_options *options;
    const hp_cache *cache; /* both may be NULL */
    hp_sources *sources;
} hp_unit_reader;

/* Parses each file that the cache does not know, with the options' flags after its own, and puts
 * errors on standard error. */
hp_units hp_make_units(const hp_unit_reader *reader, hp_compilations compilations);

/* Brings back the tree of a unit that is not broken, and renews its key. False, with the errors on
 * standard error, if its files have changed for the worse. */
bool hp_load_unit(const hp_unit_reader *reader, hp_unit *unit);

static inline hp_recipe hp_recipe_of(const hp_unit *unit) {
    return (hp_recipe){unit->source, unit->flags, unit->key};
}

void hp_unload_unit(hp_unit *unit);

#endif
