#include "core/census.h"

static hp_number *count_of(const hp_structure *s, unsigned node) {
    return &hp_columns(s, node)[s->algebra->count_column];
}

static hp_number any_count(void) {
    return hp_range(HP_INT64, 0, HP_MOST_INDIVIDUALS);
}

bool hp_take_census(hp_structure *s) {
    if (!hp_takes_census(s))
        return true;
    const hp_bounds *before = s->facts.bounds;
    for (unsigned node = 0; node < s->count; node++) {
        hp_number *count = count_of(s, node);
        hp_truth present = hp_presence(s, node);
        hp_span allowed = {present == HP_TRUE, present != HP_FALSE};
        allowed.high *= hp_is_summary(s, node) ? HP_MOST_INDIVIDUALS : 1;
        if (count->kind == HP_BLANK)
            *count = any_count();
        hp_form f;
        if (count->term && (count->low < allowed.low || count->high > allowed.high) &&
            hp_form_of(s, *count, &f))
            hp_assume_within(s, &f, allowed);
        if (!hp_confine(count, allowed))
            return false;
    }
    return s->facts.bounds == before || hp_is_feasible(s);
}

void hp_divide_count(hp_structure *s, unsigned node, unsigned twin) {
    if (!hp_takes_census(s))
        return;
    hp_form rest;
    hp_form part;
    bool known = hp_form_of(s, *count_of(s, node), &rest);
    hp_number some = count_of(s, node)->kind == HP_BLANK
                         ? any_count()
                         : hp_range(HP_INT64, 0, count_of(s, node)->high);
    *count_of(s, node) = *count_of(s, twin) = some;
    if (!known || !hp_new_unknown(s, &part) || !hp_form_mix(&rest, 1, -1, &part))
        return;
    hp_assume_within(s, &part, (hp_span){0, HP_HUGE});
    hp_assume_within(s, &rest, (hp_span){0, HP_HUGE});
    *count_of(s, node) = hp_with_term(s, some, &rest);
    *count_of(s, twin) = hp_with_term(s, some, &part);
}

static hp_number sum_of(hp_structure *s, hp_number a, hp_number b) {
    hp_number sum = hp_range(HP_INT64, a.low + b.low, a.high + b.high);
    hp_form f;
    hp_form g;
    hp_confine(&sum, hp_span_of(any_count()));
    hp_give_term(s, &a);
    hp_give_term(s, &b);
    return hp_form_of(s, a, &f) && hp_form_of(s, b, &g) && hp_form_mix(&f, 1, 1, &g)
               ? hp_with_term(s, sum, &f)
               : sum;
}

void hp_add_counts(hp_structure *s, const uint16_t *map) {
    if (!hp_takes_census(s))
        return;
    uint16_t first[HP_MAX_NODES];
    HP_EACH_NODE(node, s) {
        first[map[node]] = HP_NO_NODE;
    }
    HP_EACH_NODE(node, s) {
        unsigned leader = first[map[node]];
        if (leader == HP_NO_NODE)
            first[map[node]] = (uint16_t)node;
        else
            *count_of(s, leader) = sum_of(s, *count_of(s, leader), *count_of(s, node));
    }
    HP_EACH_NODE(node, s) {
        *count_of(s, node) = *count_of(s, first[map[node]]);
    }
}

void hp_forget_count(hp_structure *s, unsigned node) {
    if (hp_takes_census(s))
        *count_of(s, node) = any_count();
}
