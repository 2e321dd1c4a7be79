#include "frontend/shape/compare.h"

#include "core/notation.h"
#include "frontend/shape/checks.h"
#include "frontend/shape/outside.h"

/* No object has an address in this range, from which marks such as MAP_FAILED are taken. */
enum { LOWEST_MARK = -4095, HIGHEST_MARK = 15 };

static hp_action *check_set(hp_shapes *s, hp_holder pointer, unsigned side, hp_action *then) {
    return hp_if_kind(s->vocab, pointer.number, HP_BLANK,
                      hp_fail(s, HP_UNINITIALIZED | side, pointer.number), then);
}

/* In a search, the outside decides for an object that it gave, and unseen code for one it returned.
 */
static hp_action *decide(hp_shapes *s, const char *object, hp_action *guess) {
    hp_vocab *v = s->vocab;
    hp_action *note = hp_do_note(v, HP_NOTE_DECIDED, (hp_operand){0});
    return hp_by_mode(v, NULL, hp_if(v, hp_read(v, "E(a) (%s) & lent(a)", object), guess, note));
}

/* For a pointer to an object that is `untested` or `nil`. Only at its start is it the same test. */
static hp_action *test_given(hp_shapes *s, hp_holder pointer, hp_relation relation,
                             hp_action *guess) {
    hp_vocab *v = s->vocab;
    const char *object = hp_format(v->arena, "%s(a)", pointer.target->name);
    hp_operand identity = hp_cell(s->identity_column, pointer.target);
    hp_action *found =
        relation == HP_NE
            ? NULL
            : HP_SEQUENCE(v, hp_include(s, s->nil, object), hp_include(s, s->dead, object),
                          hp_exclude(s, s->lent, object), hp_do_note(v, HP_NOTE_NULL, identity));
    hp_action *settle =
        HP_SEQUENCE(v, decide(s, object, guess), hp_exclude(s, s->untested, object), found);
    const hp_formula *nil = hp_read(v, "E(a) %s & nil(a)", object);
    hp_action *at_start = hp_if(v, nil, relation == HP_EQ ? NULL : hp_stop(v), settle);
    return hp_if_sure(v, pointer.number, HP_EQ, hp_int64(0), HP_INT64, at_start,
                      hp_by_mode(v, NULL, guess));
}

hp_action *hp_assume_null(hp_shapes *s, hp_holder pointer, hp_relation relation, unsigned side,
                          hp_action *guess) {
    hp_vocab *v = s->vocab;
    hp_action *numeric = hp_if_compare_or_guess(v, pointer.number, relation, hp_int64(0), HP_INT64,
                                                guess, NULL, hp_stop(v));
    hp_action *object = relation == HP_NE ? NULL : hp_stop(v);
    if (s->size.outside && pointer.target)
        object = hp_if(v, hp_read(v, "E(a) %s(a) & (untested(a) | nil(a))", pointer.target->name),
                       test_given(s, pointer, relation, guess), object);
    return hp_if(v, hp_points(s, pointer), object, check_set(s, pointer, side, numeric));
}

/* For two pointers that are not into one object, of which one is into a given one. That may be any
 * object but a block that only we hold. A search takes the objects to be separate. */
static hp_action *compare_given(hp_shapes *s, hp_relation relation, hp_action *guess) {
    hp_vocab *v = s->vocab;
    const char *either = "base(a) | value(a)";
    hp_action *apart = relation == HP_NE ? NULL : hp_stop(v);
    hp_action *alias = hp_include(s, s->aliased, "(base(a) | value(a)) & !dead(a)");
    const hp_formula *ours = hp_read(v, "E(a) (%s) & heap(a) & !given(a) & !lent(a)", either);
    const hp_formula *both = hp_read(v, "(E(a) base(a)) & E(a) value(a)");
    hp_action *in_proof =
        hp_if(v, ours, apart, relation == HP_EQ ? hp_if(v, both, alias, NULL) : NULL);
    hp_action *separate = hp_if(v, hp_read(v, "E(a) (%s) & lent(a)", either), NULL, apart);
    hp_action *in_search =
        hp_if(v, hp_read(v, "E(a) (%s) & nil(a)", either), hp_stop(v),
              HP_SEQUENCE(v, hp_if(v, both, separate, NULL), decide(s, either, guess),
                          hp_exclude(s, s->untested, either)));
    hp_action *compare = hp_by_mode(v, in_proof, in_search);
    const hp_holder sides[] = {s->base, s->value};
    for (unsigned side = 0; side < 2; side++) {
        hp_action *null = hp_assume_null(s, sides[!side], relation, 0, guess);
        compare =
            hp_if(v, hp_points(s, sides[side]), compare,
                  hp_if_sure(v, sides[side].number, HP_EQ, hp_int64(0), HP_INT64, null, compare));
    }
    return compare;
}

/* Runs `apart` if `pointer` surely differs from every pointer into another object. An unknown
 * pointer may be any of them, and the end of one object may be the start of the next. */
static hp_action *if_apart(hp_shapes *s, hp_holder pointer, hp_action *apart, hp_action *unsure) {
    hp_vocab *v = s->vocab;
    hp_operand n = pointer.number;
    hp_action *inside =
        hp_if_compare(v, n, HP_LT, hp_cell(s->size_column, pointer.target), HP_SIZE, apart, unsure);
    hp_action *mark = hp_if_sure(
        v, n, HP_GE, hp_int64(LOWEST_MARK), HP_INT64,
        hp_if_sure(v, n, HP_LE, hp_int64(HIGHEST_MARK), HP_INT64, apart, unsure), unsure);
    hp_action *constant = hp_if_kind(v, n, HP_RANGE, unsure, mark);
    return hp_if_compare(v, n, HP_EQ, hp_int64(0), HP_INT64,
                         hp_if(v, hp_points(s, pointer), apart, constant),
                         hp_if(v, hp_points(s, pointer), inside, constant));
}

hp_action *hp_assume_pointers(hp_shapes *s, hp_relation relation) {
    static const char *const names[] = {
        [HP_LT] = "assume_less",    [HP_EQ] = "assume_equal",   [HP_LE] = "assume_at_most",
        [HP_GT] = "assume_greater", [HP_NE] = "assume_unequal", [HP_GE] = "assume_at_least"};
    hp_action *known = hp_shared(s, names[relation]);
    if (known)
        return known;
    hp_vocab *v = s->vocab;
    hp_action *stop = hp_stop(v);
    hp_action *guess = hp_guess(s, s->spare);
    hp_action *unsure = hp_by_mode(v, NULL, guess);
    hp_action *different = unsure;
    if (relation == HP_EQ || relation == HP_NE) {
        different = relation == HP_NE ? NULL : stop;
        different = if_apart(s, s->base, if_apart(s, s->value, different, unsure), unsure);
        /* Each evaluation of a string literal makes an object, but they may be one array.
         * A stand-in may be any other object, and a new object may lie where a dead one did. */
        different = hp_if(
            v,
            hp_read(v,
                    "(E(a) base(a) & literal(a)) & (E(a) value(a) & literal(a)) | "
                    "(E(a) vague(a) & (base(a) | value(a))) & (E(a) base(a)) & (E(a) value(a)) | "
                    "E(a,b) base(a) & value(b) & (reused(a) | reused(b)) & (heap(a) ? heap(b) : "
                    "!heap(b))"),
            unsure, different);
        if (s->size.outside)
            different = hp_if(v, hp_read(v, "E(a) (base(a) | value(a)) & given(a) & heap(a)"),
                              compare_given(s, relation, guess), different);
    }
    hp_action *numeric = hp_if_compare_or_guess(v, s->base.number, relation, s->value.number,
                                                HP_INT64, guess, NULL, stop);
    hp_action *nowhere = relation == HP_EQ || relation == HP_NE ? numeric : unsure;
    hp_action *compare = hp_if(v, hp_read(v, "E(a) base(a) & value(a)"), numeric,
                               hp_if(v, hp_read(v, "E(a) base(a) | value(a)"), different, nowhere));
    return hp_share(s, names[relation],
                    check_set(s, s->base, 0, check_set(s, s->value, HP_SECOND_OPERAND, compare)));
}
