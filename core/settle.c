#include "core/settle.h"

#include "core/view.h"

enum { WORDS_A_VALUE = 3 };

/* The numbers that keep their terms, after the ghosts, and all that their solution depends on. */
typedef struct {
    unsigned count, length;
    hp_number_place places[HP_MAX_VALUES];
    hp_number *numbers[HP_MAX_VALUES];
    uint64_t words[1 + (WORDS_A_VALUE * HP_MAX_VALUES)];
} problem;

static void pose(problem *q, hp_structure *s) {
    hp_facts facts = s->facts;
    q->length = 0;
    q->words[q->length++] = (uint64_t)hp_bounds_serial(facts.bounds) << 16 |
                            (unsigned)facts.unknowns << 8 | facts.ghost_count;
    for (q->count = 0; q->count < facts.ghost_count; q->count++)
        q->words[q->length++] = hp_form_serial(facts.ghosts[q->count]);
    HP_EACH_PLACE(p, s) {
        hp_number *n = hp_number_at(s, p);
        if (!n->term || q->count == HP_MAX_VALUES || !hp_may_have_term(s, p)) {
            n->term = 0;
            continue;
        }
        q->places[q->count] = p;
        q->numbers[q->count++] = n;
        q->words[q->length++] = (unsigned)n->term << 2 | (unsigned)n->type.is_signed << 1 |
                                (hp_presence_at(s, p) == HP_TRUE);
        q->words[q->length++] = (uint64_t)n->low;
        q->words[q->length++] = (uint64_t)n->high;
    }
}

static void work_out(const problem *q, hp_structure *s, hp_solution *solution) {
    hp_view v;
    hp_begin_view(&v, s);
    for (unsigned i = s->facts.ghost_count; i < q->count; i++)
        hp_view_add(&v, q->places[i], s->algebra->terms.items[q->numbers[i]->term]);
    hp_solve(s, &v.y, solution);
}

bool hp_settle_facts(hp_structure *s) {
    if (!s->facts.unknowns && !s->facts.bounds)
        return true;
    hp_algebra *algebra = s->algebra;
    problem q;
    pose(&q, s);
    hp_question question = {q.words, q.length};
    const hp_solution *known = hp_recall(&algebra->settlements, question);
    hp_solution solution;
    if (!known) {
        work_out(&q, s, &solution);
        hp_remember(&algebra->settlements, algebra->arena, question, &solution,
                    offsetof(hp_solution, values) + (q.count * sizeof *solution.values));
        known = &solution;
    }
    if (!known->empty)
        hp_adopt(s, q.numbers, known);
    return !known->empty;
}
