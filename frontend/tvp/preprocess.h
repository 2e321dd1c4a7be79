/* The directives of the C preprocessor: inclusion, macros and conditions. */
#ifndef HP_TVP_PREPROCESS_H
#define HP_TVP_PREPROCESS_H

#include "frontend/tvp/source.h"

/* `definition` is NAME, which defines it as 1, or NAME=TEXT. */
void hp_predefine(hp_source *source, const char *definition);

/* The tokens of the file, up to an HP_TOKEN_END. Its macros stay defined. */
const hp_token *hp_preprocess(hp_source *source, const char *path);

#endif
