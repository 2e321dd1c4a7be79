#include "frontend/project/dialect.h"

#include "frontend/command/parse.h"

/* Clang takes these with a warning, and goes on as if they were not there. */
static const char ignored_flags[] = "-funsigned-bitfields -fno-signed-bitfields";

/* If Clang refuses one of these, sizes or values may differ from the build's. A prefix without a
 * dash, as in `musl-gcc`, is seldom meant as a target. */
static const char meaningful_flags[] =
    "--target=*-* -m16 -m32 -m64 -mx32 -mabi=* -mint8 -mint32 -mshort -mlong32 -mlong64 "
    "-m*long-double* -mdouble=* -m*-endian -mstructure-size-boundary=* -malign-int -fpack-struct=* "
    "-fsso-struct=*-endian -f*exec-charset=*";

/* Adds each flag that Clang accepts after those before it. */
static void sift(hp_arena *arena, CXIndex index, hp_dialect *dialect, hp_strings optional) {
    for (unsigned i = 0; i < optional.count; i++) {
        HP_PUSH(arena, dialect->flags, optional.items[i]);
        if (hp_accepts_flags(arena, index, dialect->flags))
            continue;
        dialect->flags.count--;
        if (hp_matches(optional.items[i], meaningful_flags))
            dialect->lost = optional.items[i];
    }
}

const hp_dialect *hp_dialect_of(hp_arena *arena, CXIndex index, hp_dialects *known,
                                const hp_compilation *compilation) {
    hp_strings optional = {0};
    if (compilation->implied_target)
        HP_PUSH(arena, optional, hp_format(arena, "--target=%s", compilation->implied_target));
    hp_add_words(arena, &optional, compilation->dialect);
    hp_strings asked = {0};
    hp_add_words(arena, &asked, compilation->machine);
    hp_add_words(arena, &asked, optional);
    for (unsigned i = 0; i < known->count; i++)
        if (hp_same_words(known->items[i]->asked, asked))
            return known->items[i];

    hp_dialect *dialect = HP_NEW(arena, hp_dialect);
    dialect->asked = asked;
    bool accepted = hp_accepts_flags(arena, index, asked);
    hp_add_words(arena, &dialect->flags, accepted ? asked : compilation->machine);
    if (!accepted)
        sift(arena, index, dialect, optional);
    for (unsigned i = 0; i < optional.count; i++)
        if (hp_matches(optional.items[i], ignored_flags))
            dialect->lost = optional.items[i];
    HP_PUSH(arena, *known, dialect);
    return dialect;
}
