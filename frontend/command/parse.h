/* From the files and compiler flags of a command line to libclang's syntax trees. */
#ifndef HP_PARSE_H
#define HP_PARSE_H

#include <clang-c/Index.h>

#include "frontend/command/options.h"

CXIndex hp_new_index(void);

/* Whether Clang can parse an empty file with these flags. */
bool hp_accepts_flags(hp_arena *arena, CXIndex index, hp_strings flags);

/* The folders in which it looks for headers, in order. False if that is not the whole story. */
bool hp_search_path(hp_arena *arena, CXIndex index, hp_strings flags, hp_strings *folders);

/* A unit, which may have errors; or NULL once the reason is on standard error. */
CXTranslationUnit hp_parse_file(hp_arena *arena, CXIndex index, const char *path, hp_strings flags,
                                hp_overlay overlay);

/* The same in silence, and NULL if it has errors. */
CXTranslationUnit hp_parse_quietly(CXIndex index, const char *path, hp_strings flags,
                                   hp_overlay overlay);

/* One unit for each operand, or NULL once the errors are on standard error. The units last until
 * the process ends. */
const CXTranslationUnit *hp_parse_files(hp_arena *arena, CXIndex index, const hp_options *options);

#endif
