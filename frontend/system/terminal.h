/* What only a person at a terminal is shown. */
#ifndef HP_TERMINAL_H
#define HP_TERMINAL_H

#include <stdbool.h>
#include <stdio.h>

/* Whether `stream` is a terminal that has colours, and NO_COLOR does not ask for none. */
bool hp_wants_colour(FILE *stream);

/* One line on standard error, if that is a terminal. Each takes the place of the last, and it must
 * be cleared before anything else is written. */
void hp_show_progress(const char *format, ...) __attribute__((format(printf, 1, 2)));
void hp_clear_progress(void);

#endif
