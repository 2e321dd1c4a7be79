#include "core/memo.h"

#include <stdalign.h>
#include <string.h>

#include "core/logic.h"

enum { PLACES = 4096 };

/* The question, and then the answer. */
struct hp_memo_entry {
    size_t capacity;
    unsigned count;
    alignas(max_align_t) uint64_t words[];
};

static unsigned place_of(hp_question question) {
    uint64_t hash = 0;
    for (unsigned i = 0; i < question.count; i++)
        hash = ((hash << 7 | hash >> 57) ^ question.words[i]) * 0x9e3779b97f4a7c15U;
    return hp_mix(hash, question.count) % PLACES;
}

/* An even number of words, so that any answer is aligned. */
static size_t room_for(hp_question question) {
    return question.count + (question.count % 2);
}

const void *hp_recall(const hp_memo *memo, hp_question question) {
    const hp_memo_entry *entry = memo->places ? memo->places[place_of(question)] : NULL;
    if (!entry || entry->count != question.count ||
        memcmp(entry->words, question.words, question.count * sizeof(uint64_t)) != 0)
        return NULL;
    return entry->words + room_for(question);
}

void hp_remember(hp_memo *memo, hp_arena *arena, hp_question question, const void *answer,
                 size_t size) {
    if (!memo->places)
        memo->places = HP_NEW_ARRAY(arena, hp_memo_entry *, PLACES);
    hp_memo_entry **place = &memo->places[place_of(question)];
    size_t needed = (room_for(question) * sizeof(uint64_t)) + size;
    if (!*place || (*place)->capacity < needed) {
        size_t capacity = *place ? 2 * needed : needed;
        *place = hp_alloc_raw(arena, sizeof **place + capacity);
        (*place)->capacity = capacity;
    }
    (*place)->count = question.count;
    memcpy((*place)->words, question.words, question.count * sizeof(uint64_t));
    memcpy((*place)->words + room_for(question), answer, size);
}
