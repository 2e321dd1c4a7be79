/* Remembers the latest answers to a question that is costly and often repeated. It has a fixed
 * number of places, and a new answer takes that of an old one. All zeroes is the empty memo. */
#ifndef HP_MEMO_H
#define HP_MEMO_H

#include <stdint.h>

#include "core/arena.h"

typedef struct hp_memo_entry hp_memo_entry;

typedef struct {
    hp_memo_entry **places;
} hp_memo;

typedef struct {
    const uint64_t *words;
    unsigned count;
} hp_question;

/* NULL if it has none. The answer lasts until the next is remembered. */
const void *hp_recall(const hp_memo *memo, hp_question question);

void hp_remember(hp_memo *memo, hp_arena *arena, hp_question question, const void *answer,
                 size_t size);

#endif
