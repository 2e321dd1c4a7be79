/* What the text of a source file can make the preprocessor look at. */
#ifndef HP_DIRECTIVES_H
#define HP_DIRECTIVES_H

#include "frontend/system/packer.h"
#include "frontend/system/words.h"

/* Adds each name that it may include or test for, after its opening `<` or `"`, unless `names` has
 * it. Comments and skipped branches count too. False if the text may depend on something else: the
 * time, an embedded file, or a test for a header that a macro names. */
bool hp_add_included_names(hp_arena *arena, hp_bytes text, hp_strings *names);

#endif
