/* Telling, without a parse, that a unit would be parsed as it was before.
 *
 * The cache has a *manifest* for each way of compiling a file: the files that were read, the names
 * that they include, and the folders in which those are looked for. The unit's key covers the
 * contents of the files, and which names exist in which folders. So a new header that hides an old
 * one changes it too. */
#ifndef HP_SOURCES_H
#define HP_SOURCES_H

#include <clang-c/Index.h>

#include "frontend/cache/cache.h"
#include "frontend/report/patch.h"
#include "frontend/system/words.h"

/* How a unit is parsed. */
typedef struct {
    const char *path;
    hp_strings flags;
    hp_key key; /* of all that it is made from, if that is known */
} hp_recipe;

/* It looks at each file once. */
typedef struct hp_sources hp_sources;

/* NULL if `cache` is. */
hp_sources *hp_sources_new(hp_arena *arena, const hp_cache *cache, CXIndex index,
                           hp_overlay overlay);

/* The key that the unit had when it was last parsed without errors, if it still has that one. These
 * two give none if `sources` is NULL. */
hp_key hp_recall_unit(hp_sources *sources, const hp_recipe *recipe);

/* The key of `tree`, which has no errors. None if it may depend on more than files and flags. */
hp_key hp_remember_unit(hp_sources *sources, const hp_recipe *recipe, CXTranslationUnit tree);

#endif
