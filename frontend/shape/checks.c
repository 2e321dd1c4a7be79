#include "frontend/shape/checks.h"

#include <inttypes.h>

#include "core/notation.h"
#include "frontend/shape/cutpoints.h"

/* An address this close to 0 comes from a null pointer. Others may be devices. */
enum { NULL_PAGE = 4096 };

static const hp_number_type SIZE_TYPE = {64, false};

hp_action *hp_fail(hp_shapes *s, unsigned code, hp_operand about) {
    return HP_SEQUENCE(s->vocab, hp_do_alarm(s->vocab, code, about), hp_stop(s->vocab));
}

const hp_formula *hp_points(hp_shapes *s, hp_holder holder) {
    if (!holder.target)
        return hp_constant(s->vocab, HP_FALSE);
    return hp_exists(s->vocab, 0, hp_atom(s->vocab, holder.target, 0, 0));
}

hp_operand hp_identity(const hp_shapes *s) {
    return hp_cell(s->identity_column, s->base.target);
}

hp_operand hp_int64(int64_t value) {
    return hp_literal(hp_exact(HP_INT64, value));
}

static hp_action *if_base(hp_shapes *s, const char *predicate, hp_action *then,
                          hp_action *otherwise) {
    return hp_if(s->vocab, hp_read(s->vocab, "E(a) base(a) & %s(a)", predicate), then, otherwise);
}

/* For a pointer to no object: runs `known` if it is set and has a definite value. */
static hp_action *if_definite(hp_shapes *s, hp_action *known) {
    hp_vocab *v = s->vocab;
    hp_operand n = s->base.number;
    return hp_if_kind(v, n, HP_BLANK, hp_fail(s, HP_UNINITIALIZED, n),
                      hp_if_kind(v, n, HP_RANGE, hp_fail(s, HP_UNKNOWN_POINTER, n), known));
}

static hp_action *check_object(hp_shapes *s) {
    hp_action *known = hp_shared(s, "check_object");
    if (known)
        return known;
    hp_vocab *v = s->vocab;
    hp_operand n = s->base.number;
    hp_action *unknown = hp_fail(s, HP_UNKNOWN_POINTER, n);
    hp_action *null = hp_if_kind(v, n, HP_MARKED, hp_fail(s, HP_UNCHECKED_ALLOCATION, n),
                                 hp_fail(s, HP_NULL_DEREFERENCE, n));
    null = hp_if_compare(v, n, HP_LT, hp_int64(NULL_PAGE), HP_INT64, null, unknown);
    null = hp_if_compare(v, n, HP_GT, hp_int64(-NULL_PAGE), HP_INT64, null, unknown);
    hp_action *dead = if_base(s, "heap", hp_fail(s, HP_USE_AFTER_FREE, hp_identity(s)),
                              hp_fail(s, HP_USE_AFTER_SCOPE, hp_identity(s)));
    return hp_share(s, "check_object",
                    hp_if(v, hp_read(v, "E(a) base(a) & !dead(a)"), NULL,
                          hp_if(v, hp_points(s, s->base), dead, if_definite(s, null))));
}

hp_action *hp_check_access(hp_shapes *s, int64_t size, bool write) {
    hp_vocab *v = s->vocab;
    const char *name = hp_format(v->arena, "check_%s_%" PRId64, write ? "write" : "read", size);
    hp_action *known = hp_shared(s, name);
    if (known)
        return known;
    hp_action *outside = hp_fail(s, HP_NOT_IN_BOUNDS, s->address);
    return hp_share(
        s, name,
        HP_SEQUENCE(v, hp_resolve_base(s, HP_USE_AFTER_FREE), check_object(s),
                    hp_if_compare(v, s->address, HP_GE, hp_int64(0), HP_INT64, NULL, outside),
                    hp_do_compute(v, s->spare, HP_ADD, SIZE_TYPE, s->address, hp_int64(size)),
                    hp_if_compare(v, s->spare, HP_LE, hp_cell(s->size_column, s->base.target),
                                  SIZE_TYPE, NULL, outside),
                    write ? if_base(s, "literal", hp_fail(s, HP_LITERAL_WRITE, s->address), NULL)
                          : NULL));
}

hp_action *hp_check_free(hp_shapes *s, hp_action *release) {
    hp_vocab *v = s->vocab;
    hp_operand n = s->base.number;
    hp_action *invalid = hp_fail(s, HP_INVALID_FREE, hp_identity(s));
    hp_action *block = if_base(s, "dead", hp_fail(s, HP_DOUBLE_FREE, hp_identity(s)), release);
    block = hp_if_compare(v, n, HP_EQ, hp_int64(0), HP_INT64, block, invalid);
    hp_action *none = hp_if_compare(v, n, HP_EQ, hp_int64(0), HP_INT64, NULL, invalid);
    return hp_if(v, hp_points(s, s->base), if_base(s, "heap", block, invalid),
                 if_definite(s, none));
}

static hp_action *check_set(hp_shapes *s, hp_holder pointer, unsigned side, hp_action *then) {
    return hp_if_kind(s->vocab, pointer.number, HP_BLANK,
                      hp_fail(s, HP_UNINITIALIZED | side, pointer.number), then);
}

hp_action *hp_assume_null(hp_shapes *s, hp_holder pointer, hp_relation relation, unsigned side) {
    hp_vocab *v = s->vocab;
    hp_action *numeric =
        hp_if_compare(v, pointer.number, relation, hp_int64(0), HP_INT64, NULL, hp_stop(v));
    return hp_if(v, hp_points(s, pointer), relation == HP_NE ? NULL : hp_stop(v),
                 check_set(s, pointer, side, numeric));
}

/* Runs `apart` if `pointer` surely differs from every pointer into another object. An unknown
 * pointer may be any of them, and the end of one object may be the start of the next. */
static hp_action *if_apart(hp_shapes *s, hp_holder pointer, hp_action *apart, hp_action *unsure) {
    hp_vocab *v = s->vocab;
    hp_operand n = pointer.number;
    hp_action *inside = hp_if_compare(v, n, HP_LT, hp_cell(s->size_column, pointer.target),
                                      SIZE_TYPE, apart, unsure);
    return hp_if_compare(
        v, n, HP_EQ, hp_int64(0), HP_INT64,
        hp_if(v, hp_points(s, pointer), apart, hp_if_kind(v, n, HP_RANGE, unsure, apart)),
        hp_if(v, hp_points(s, pointer), inside, unsure));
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
    hp_action *unsure = hp_by_mode(v, NULL, stop);
    hp_action *different = unsure;
    if (relation == HP_EQ || relation == HP_NE) {
        different = relation == HP_NE ? NULL : stop;
        different = if_apart(s, s->base, if_apart(s, s->value, different, unsure), unsure);
        /* Each evaluation of a string literal makes an object, but they may be one array.
         * A stand-in may be any other object. */
        different = hp_if(
            v,
            hp_read(v, "(E(a) base(a) & literal(a)) & (E(a) value(a) & literal(a)) | "
                       "(E(a) vague(a) & (base(a) | value(a))) & (E(a) base(a)) & E(a) value(a)"),
            unsure, different);
    }
    hp_action *numeric =
        hp_if_compare(v, s->base.number, relation, s->value.number, HP_INT64, NULL, stop);
    hp_action *nowhere = relation == HP_EQ || relation == HP_NE ? numeric : unsure;
    hp_action *compare = hp_if(v, hp_read(v, "E(a) base(a) & value(a)"), numeric,
                               hp_if(v, hp_read(v, "E(a) base(a) | value(a)"), different, nowhere));
    return hp_share(s, names[relation],
                    check_set(s, s->base, 0, check_set(s, s->value, HP_SECOND_OPERAND, compare)));
}
