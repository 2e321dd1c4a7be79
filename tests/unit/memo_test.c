#include <criterion/criterion.h>

#include "core/memo.h"

enum { MANY = 20000, LONGEST = 9 };

static hp_question question_for(unsigned n, uint64_t *words) {
    for (unsigned i = 0; i < LONGEST; i++)
        words[i] = n / LONGEST;
    return (hp_question){words, 1 + (n % LONGEST)};
}

Test(memo, it_gives_the_answer_to_the_same_question_or_none) {
    hp_arena *arena = hp_arena_new();
    hp_memo memo = {0};
    uint64_t words[LONGEST];
    for (unsigned n = 0; n < MANY; n++) {
        cr_assert_null(hp_recall(&memo, question_for(n, words)));
        hp_remember(&memo, arena, question_for(n, words), &n, sizeof n);
        cr_assert_eq(*(const unsigned *)hp_recall(&memo, question_for(n, words)), n);
    }
    unsigned kept = 0;
    for (unsigned n = 0; n < MANY; n++) {
        const unsigned *answer = hp_recall(&memo, question_for(n, words));
        cr_assert(!answer || *answer == n);
        kept += answer != NULL;
    }
    cr_assert(kept > MANY / 10 && kept < MANY / 2);
    hp_arena_delete(arena);
}
