/* What one command of a build says about the meaning of its source file. Only flags that are
 * known to bear on that are kept, so no command can load a plugin, run a tool or write a file. */
#ifndef HP_COMPILATION_H
#define HP_COMPILATION_H

#include "frontend/system/words.h"

typedef struct {
    const char *source; /* a real path */
    const char *folder; /* where the command runs */
    const char *object; /* what it writes, or NULL */
    bool is_c;
    const char *implied_target; /* by the compiler's name, which may mislead; or NULL */
    hp_strings machine;         /* the target and the sysroot */
    hp_strings dialect;         /* flags of one word each, some of which Clang may refuse */
    hp_strings preprocessor;    /* macros, forced includes, and search paths, which are absolute */
    const char *problem;        /* why the file cannot be read as the build reads it, or NULL */
} hp_compilation;

/* `command` starts with the compiler or its wrappers, and has its response files expanded. */
hp_compilation hp_read_compilation(hp_arena *arena, const char *folder, const char *file,
                                   hp_strings command);

#endif
