/* Macros as in C, with and without parameters, and with `##`. */
#ifndef HP_TVP_MACROS_H
#define HP_TVP_MACROS_H

#include "frontend/tvp/source.h"

/* The tokens from `first` up to `end`. The one at `end` can be read, for its place. */
typedef struct {
    const hp_token *first, *end;
} hp_token_range;

/* `line` is what follows `#define`. It is borrowed. */
void hp_define_macro(hp_source *source, hp_token_range line);

/* Appends `text` with its macros expanded. What a macro gives is placed where it is used. */
void hp_expand_macros(hp_source *source, hp_token_range text, hp_tokens *out);

#endif
