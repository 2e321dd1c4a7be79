/* Writing HTML in which whatever comes from the user's files stays text. */
#ifndef HP_MARKUP_H
#define HP_MARKUP_H

#include <stdio.h>

/* Fit for an element's content or a quoted attribute. A byte that is not UTF-8, a control character
 * and one that reorders text each become U+FFFD. */
void hp_put_text(FILE *out, const char *text, size_t length);

/* As `fprintf`, with only `%u` and `%s`. Each string goes through `hp_put_text`. */
__attribute__((format(printf, 2, 3))) void hp_put_markup(FILE *out, const char *format, ...);

/* `kind` becomes the class of the body. */
void hp_begin_page(FILE *out, const char *kind, const char *title);
void hp_end_page(FILE *out);

#endif
