#include "core/action.h"

#include <assert.h>

#include "core/machine.h"

static hp_action *make(hp_vocab *vocab, hp_action action) {
    return hp_copy(vocab->arena, &action, sizeof action);
}

static hp_action **copy_parts(hp_vocab *vocab, hp_action *const *parts, unsigned count) {
    return (hp_action **)hp_copy(vocab->arena, (const void *)parts, count * sizeof(hp_action *));
}

hp_action *hp_sequence(hp_vocab *vocab, hp_action *const *parts, unsigned count) {
    if (!count)
        return NULL;
    hp_action **kept = copy_parts(vocab, parts, count);
    unsigned length = 0;
    for (unsigned i = 0; i < count; i++)
        if (parts[i])
            kept[length++] = parts[i];
    if (length <= 1)
        return length ? kept[0] : NULL;
    return make(vocab, (hp_action){.kind = HP_DO_SEQUENCE, .parts = kept, .count = length});
}

hp_action *hp_choice(hp_vocab *vocab, hp_action *first, hp_action *second) {
    hp_action **parts = copy_parts(vocab, (hp_action *[]){first, second}, 2);
    return make(vocab, (hp_action){.kind = HP_DO_CHOICE, .parts = parts, .count = 2});
}

hp_action *hp_stop(hp_vocab *vocab) {
    return make(vocab, (hp_action){.kind = HP_DO_CHOICE});
}

hp_action *hp_by_mode(hp_vocab *vocab, hp_action *abstract, hp_action *concrete) {
    if (abstract == concrete || vocab->purpose != HP_FOR_BOTH)
        return vocab->purpose == HP_FOR_SEARCH ? concrete : abstract;
    return make(vocab, (hp_action){.kind = HP_DO_BY_MODE, .then = abstract, .otherwise = concrete});
}

hp_action *hp_later(hp_vocab *vocab, hp_maker *maker, const void *plan, size_t size) {
    if (vocab->purpose == HP_FOR_BOTH)
        return maker(plan);
    return make(vocab, (hp_action){.kind = HP_DO_LATER,
                                   .maker = maker,
                                   .plan = hp_copy(vocab->arena, plan, size)});
}

void hp_make_now(hp_action *later) {
    hp_action *made = later->maker(later->plan);
    while (made && made->kind == HP_DO_LATER)
        hp_make_now(made);
    const char *name = later->name;
    *later = made ? *made : (hp_action){.kind = HP_DO_SEQUENCE};
    later->name = name;
}

hp_action *hp_named(hp_vocab *vocab, const char *name, hp_action *action) {
    if (!action)
        return NULL;
    hp_action *named = make(vocab, *action);
    named->name = name;
    return named;
}

hp_action *hp_do_focus(hp_vocab *vocab, const hp_formula *f) {
    if (vocab->purpose == HP_FOR_SEARCH)
        return NULL;
    return make(vocab, (hp_action){.kind = HP_DO_FOCUS, .query = hp_query_of(vocab, f, 0, 0, 0)});
}

hp_action *hp_do_coerce(hp_vocab *vocab) {
    return hp_do_coerce_or(vocab, NULL);
}

hp_action *hp_do_coerce_or(hp_vocab *vocab, hp_action *rejected) {
    if (vocab->purpose == HP_FOR_SEARCH)
        return NULL;
    return make(vocab, (hp_action){.kind = HP_DO_COERCE, .otherwise = rejected});
}

hp_action *hp_if(hp_vocab *vocab, const hp_formula *condition, hp_action *then,
                 hp_action *otherwise) {
    if (condition->kind == HP_CONSTANT && condition->value != HP_MAYBE)
        return condition->value == HP_TRUE ? then : otherwise;
    if (!then && !otherwise && vocab->purpose != HP_FOR_BOTH)
        return NULL;
    return make(vocab, (hp_action){.kind = HP_DO_IF,
                                   .query = hp_query_of(vocab, condition, 0, 0, 0),
                                   .then = then,
                                   .otherwise = otherwise});
}

hp_action *hp_bind(hp_vocab *vocab, hp_variable v, const hp_formula *condition, hp_action *then) {
    assert(v > 1);
    return make(vocab, (hp_action){.kind = HP_DO_BIND,
                                   .query = hp_query_of(vocab, condition, 1, v, 0),
                                   .then = then});
}

hp_action *hp_each(hp_vocab *vocab, const hp_predicate *set, const hp_predicate *cursor,
                   hp_action *then) {
    return make(vocab,
                (hp_action){.kind = HP_DO_EACH, .predicate = set, .link = cursor, .then = then});
}

hp_action *hp_do_update(hp_vocab *vocab, const hp_change *changes, unsigned count) {
    hp_changes all = {0};
    for (unsigned i = 0; i < count; i++)
        if (!i || changes[i].predicate != changes[i - 1].predicate ||
            changes[i].value != changes[i - 1].value)
            HP_PUSH(vocab->arena, all, changes[i]);
    unsigned stated = all.count;
    hp_difference(vocab, &all);
    bool derived = all.count > stated;
    unsigned kept = 0;
    for (unsigned i = 0; i < all.count; i++)
        if (all.items[i].value != hp_atom(vocab, all.items[i].predicate, 0, 1))
            all.items[kept++] = all.items[i];
    all.count = kept;
    if (!all.count)
        return NULL;
    hp_action update = {.kind = HP_DO_UPDATE,
                        .updates = HP_NEW_ARRAY(vocab->arena, hp_update, all.count),
                        .count = all.count,
                        .in_place = !derived && all.count <= HP_MAX_IN_PLACE};
    for (unsigned i = 0; i < all.count; i++) {
        const hp_predicate *p = all.items[i].predicate;
        update.updates[i] =
            (hp_update){p, .value = hp_query_of(vocab, all.items[i].value, p->arity, 0, 1)};
        update.in_place &= p->arity < 2;
    }
    return make(vocab, update);
}

hp_action *hp_do_assign(hp_vocab *vocab, const hp_predicate *p, const hp_formula *value) {
    return hp_do_update(vocab, &(hp_change){p, value}, 1);
}

hp_action *hp_do_allocate(hp_vocab *vocab, const hp_predicate *mark) {
    return make(vocab, (hp_action){.kind = HP_DO_ALLOCATE, .predicate = mark});
}

hp_action *hp_do_duplicate(hp_vocab *vocab, const hp_formula *original, const hp_predicate *mark,
                           const hp_predicate *link) {
    return make(vocab, (hp_action){.kind = HP_DO_ALLOCATE,
                                   .query = hp_query_of(vocab, original, 1, 0, 0),
                                   .predicate = mark,
                                   .link = link});
}

hp_action *hp_do_retain(hp_vocab *vocab, const hp_formula *keep) {
    return make(vocab,
                (hp_action){.kind = HP_DO_RETAIN, .query = hp_query_of(vocab, keep, 1, 0, 0)});
}

hp_action *hp_do_trim(hp_vocab *vocab, const hp_formula *keep) {
    return make(vocab, (hp_action){.kind = HP_DO_TRIM, .query = hp_query_of(vocab, keep, 1, 0, 0)});
}

hp_action *hp_do_compute(hp_vocab *vocab, hp_operand target, hp_operator op, hp_number_type type,
                         hp_operand a, hp_operand b) {
    assert(target.kind != HP_LITERAL);
    return make(
        vocab,
        (hp_action){
            .kind = HP_DO_COMPUTE, .target = target, .code = op, .type = type, .a = a, .b = b});
}

hp_action *hp_do_move(hp_vocab *vocab, hp_operand target, hp_operand source) {
    return hp_do_compute(vocab, target, HP_MOVE, HP_INT64, source, (hp_operand){0});
}

hp_action *hp_do_gap(hp_vocab *vocab, hp_operand gap, hp_operand a, unsigned scale, hp_operand b) {
    return make(vocab,
                (hp_action){.kind = HP_DO_GAP, .target = gap, .code = scale, .a = a, .b = b});
}

hp_action *hp_assume_gap(hp_vocab *vocab, hp_operand gap, hp_operand a, unsigned scale,
                         hp_operand b) {
    hp_action *action = hp_do_gap(vocab, gap, a, scale, b);
    action->kind = HP_DO_ASSUME_GAP;
    return action;
}

hp_action *hp_do_marks(hp_vocab *vocab, hp_operand target, hp_operand a, hp_operand origin,
                       unsigned scale, const int64_t *columns, unsigned count,
                       const hp_predicate *ignored) {
    return make(vocab, (hp_action){.kind = HP_DO_MARKS,
                                   .target = target,
                                   .a = a,
                                   .b = origin,
                                   .code = scale,
                                   .cases = hp_copy(vocab->arena, columns, count * sizeof *columns),
                                   .count = count,
                                   .predicate = ignored});
}

hp_action *hp_do_count(hp_vocab *vocab, hp_operand target, const hp_formula *f) {
    return make(vocab, (hp_action){.kind = HP_DO_COUNT,
                                   .target = target,
                                   .query = hp_query_of(vocab, f, 1, 0, 0)});
}

hp_action *hp_do_input(hp_vocab *vocab, hp_operand target, hp_number range) {
    return make(vocab, (hp_action){.kind = HP_DO_INPUT, .target = target, .a = hp_literal(range)});
}

hp_action *hp_if_compare(hp_vocab *vocab, hp_operand a, hp_relation relation, hp_operand b,
                         hp_number_type type, hp_action *then, hp_action *otherwise) {
    return make(vocab, (hp_action){.kind = HP_DO_COMPARE,
                                   .code = relation,
                                   .type = type,
                                   .a = a,
                                   .b = b,
                                   .then = then,
                                   .otherwise = otherwise});
}

hp_action *hp_if_compare_or_guess(hp_vocab *vocab, hp_operand a, hp_relation relation, hp_operand b,
                                  hp_number_type type, hp_action *guess, hp_action *then,
                                  hp_action *otherwise) {
    hp_action *test = hp_if_compare(vocab, a, relation, b, type, then, otherwise);
    hp_action *guessed = HP_SEQUENCE(vocab, guess, then);
    test->parts = copy_parts(vocab, &guessed, 1);
    test->count = 1;
    return test;
}

hp_action *hp_if_sure(hp_vocab *vocab, hp_operand a, hp_relation relation, hp_operand b,
                      hp_number_type type, hp_action *then, hp_action *otherwise) {
    if (then == otherwise)
        return then;
    hp_action *test = hp_if_compare(vocab, a, relation, b, type, then, otherwise);
    test->kind = HP_DO_IF_SURE;
    return test;
}

hp_action *hp_if_single(hp_vocab *vocab, hp_operand a, hp_action *then, hp_action *otherwise) {
    if (then == otherwise)
        return then;
    return make(vocab,
                (hp_action){.kind = HP_DO_IF_SINGLE, .a = a, .then = then, .otherwise = otherwise});
}

hp_action *hp_if_width(hp_vocab *vocab, hp_operand a, uint8_t bits, hp_action *then,
                       hp_action *otherwise) {
    if (then == otherwise)
        return then;
    hp_action *test = hp_if_kind(vocab, a, HP_BLANK, then, otherwise);
    test->type.bits = bits;
    return test;
}

hp_action *hp_if_kind(hp_vocab *vocab, hp_operand a, hp_number_kind kind, hp_action *then,
                      hp_action *otherwise) {
    if (then == otherwise)
        return then;
    return make(
        vocab,
        (hp_action){
            .kind = HP_DO_IF_KIND, .code = kind, .a = a, .then = then, .otherwise = otherwise});
}

hp_action *hp_switch(hp_vocab *vocab, hp_operand a, const int64_t *cases, hp_action *const *parts,
                     unsigned count, hp_action *otherwise) {
    return make(vocab, (hp_action){.kind = HP_DO_SWITCH,
                                   .a = a,
                                   .cases = hp_copy(vocab->arena, cases, count * sizeof *cases),
                                   .parts = copy_parts(vocab, parts, count),
                                   .count = count,
                                   .otherwise = otherwise});
}

hp_action *hp_do_alarm(hp_vocab *vocab, unsigned code, hp_operand about) {
    return make(vocab, (hp_action){.kind = HP_DO_ALARM, .code = code, .a = about});
}

hp_action *hp_do_note(hp_vocab *vocab, unsigned code, hp_operand about) {
    if (vocab->purpose == HP_FOR_FIXPOINT)
        return NULL;
    return make(vocab, (hp_action){.kind = HP_DO_NOTE, .code = code, .a = about});
}
