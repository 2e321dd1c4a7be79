/* Reading compile_commands.json, with libclang's reader. */
#ifndef HP_DATABASE_H
#define HP_DATABASE_H

#include "frontend/project/compilation.h"

typedef HP_VECTOR(hp_compilation) hp_compilations;

/* The file that `-p` means by `place`, which may be its folder. */
const char *hp_database_file(hp_arena *arena, const char *place);

/* The commands that compile C: all of them, or those for the files and folders in `selection`.
 * There are none once the reason is on standard error. */
hp_compilations hp_read_database(hp_arena *arena, const char *file, hp_strings selection);

#endif
