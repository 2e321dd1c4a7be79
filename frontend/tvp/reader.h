/* What the parts of the TVP and TVS grammars share: a cursor, names, sets and repetition.
 * There is no syntax tree. The body of an action or a `foreach` is read again for each use. */
#ifndef HP_TVP_READER_H
#define HP_TVP_READER_H

#include "core/formula.h"
#include "frontend/tvp/source.h"

typedef struct hp_symbol_set {
    hp_symbol **items;
    unsigned count, capacity;
} hp_symbol_set;

/* A parameter of an action, or the name that a `foreach` repeats over. */
typedef struct hp_alias {
    const struct hp_alias *outer;
    const hp_symbol *name;
    hp_symbol *value;
} hp_alias;

typedef struct {
    hp_source *source;
    hp_vocab *vocab;
    const hp_token *at;
    const hp_alias *aliases;
    bool skimming; /* only the syntax counts: names need not be declared, and nothing is made */
} hp_reader;

/* These two take a sign, a keyword or a name. */
bool hp_accept(hp_reader *r, const char *text);
void hp_expect(hp_reader *r, const char *text);

/* Steps through items with commas between them, and past `closing` at their end.
 * `index` counts the items read so far. */
bool hp_list_continues(hp_reader *r, unsigned index, const char *closing);

/* `what` says what the name is for, as in "a location". */
hp_symbol *hp_read_word(hp_reader *r, const char *what);

/* name = word [ "[" { name } "]" ], with aliases replaced. A word before brackets is no alias. */
hp_symbol *hp_read_name(hp_reader *r, const char *what);

/* A declared predicate; NULL when skimming. */
const hp_predicate *hp_read_predicate(hp_reader *r);

/* set = term { ("+" | "-" | "&") term };  term = name | "{" { name } "}" | "(" set ")" */
hp_symbol_set hp_read_set(hp_reader *r);

/* Calls `read` from the cursor once for each member, with `name` as its alias. An empty set is
 * skimmed, so the cursor always ends behind the text. */
void hp_repeat(hp_reader *r, const hp_symbol *name, hp_symbol_set set,
               void (*read)(hp_reader *r, void *context), void *context);

/* If the cursor is at `foreach (name in set) {`, repeats `read`, which must step past the `}`. */
bool hp_read_foreach(hp_reader *r, void (*read)(hp_reader *r, void *context), void *context);

/* Reads 0, 1 or 1/2 if the cursor is at one. */
bool hp_accept_truth(hp_reader *r, hp_truth *value);

#endif
