/* What a linker would see of a parsed file: the names that it defines and those that it uses. */
#ifndef HP_LINKAGE_H
#define HP_LINKAGE_H

#include <clang-c/Index.h>

#include "core/table.h"
#include "frontend/system/packer.h"
#include "frontend/system/words.h"

typedef enum {
    HP_USED,      /* and not defined */
    HP_WEAK,      /* weak, inline or common: it gives way to a strong definition elsewhere */
    HP_TENTATIVE, /* a variable without an initialiser, which several files may have */
    HP_STRONG
} hp_binding;

typedef struct {
    const char *name;
    hp_binding binding;
} hp_link_symbol;

typedef struct {
    HP_VECTOR(hp_link_symbol *) symbols; /* those with external linkage */
    hp_table by_name;
    hp_strings functions; /* all that it defines, static or not */
    hp_strings structs;   /* those that the parameters and results of its functions point to */
    bool acts_unasked;    /* it has a constructor or the like, which no name leads to */
} hp_linkage;

/* With `common`, as with -fcommon, variables without an initialiser are weak. */
hp_linkage hp_linkage_of(hp_arena *arena, CXTranslationUnit tree, bool common);

void hp_pack_linkage(hp_packer *p, hp_linkage *linkage);

/* HP_USED also if the file does not mention the name. */
hp_binding hp_binding_in(const hp_linkage *linkage, const char *name);

#endif
