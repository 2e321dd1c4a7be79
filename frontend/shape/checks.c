#include "frontend/shape/checks.h"

#include <inttypes.h>

#include "core/notation.h"
#include "frontend/shape/cutpoints.h"
#include "frontend/shape/gaps.h"
#include "frontend/shape/loans.h"
#include "frontend/shape/outside.h"
#include "frontend/shape/rooms.h"

/* An address this close to 0 comes from a null pointer. Others may be devices. */
enum { NULL_PAGE = 4096 };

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

/* For a pointer to no object: runs `known` if it is set and has a definite value. */
static hp_action *if_definite(hp_shapes *s, hp_action *known) {
    hp_vocab *v = s->vocab;
    hp_operand n = s->base.number;
    return hp_if_kind(v, n, HP_BLANK, hp_fail(s, HP_UNINITIALIZED, n),
                      hp_if_kind(v, n, HP_RANGE, hp_fail(s, HP_UNKNOWN_POINTER, n), known));
}

static hp_action *fail_without_object(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_operand n = s->base.number;
    hp_action *unknown = hp_fail(s, HP_UNKNOWN_POINTER, n);
    hp_action *null = hp_if_kind(v, n, HP_MARKED, hp_fail(s, HP_UNCHECKED_ALLOCATION, n),
                                 hp_fail(s, HP_NULL_DEREFERENCE, n));
    null = hp_if_compare(v, n, HP_LT, hp_int64(NULL_PAGE), HP_INT64, null, unknown);
    return if_definite(s,
                       hp_if_compare(v, n, HP_GT, hp_int64(-NULL_PAGE), HP_INT64, null, unknown));
}

/* That a parameter is not null is a fair thing to ask, even of a function that tests it. */
static hp_action *fail_for_nil(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_operand mark = hp_cell(s->type_column, s->base.target);
    hp_action *fault = hp_fail(s, HP_NULL_DEREFERENCE, hp_identity(s));
    return hp_by_mode(v,
                      hp_if_sure(v, mark, HP_LT, hp_int64(0), HP_INT64,
                                 hp_fail(s, HP_ASSUMES_TEST_IS_IDLE, mark), fault),
                      fault);
}

static hp_action *refuse_other_name(hp_shapes *s) {
    hp_action *refuse = hp_fail(s, HP_OTHER_NAME, s->base.number);
    return hp_if_base(s, "aliased(a) & spoiled()", hp_by_mode(s->vocab, refuse, NULL), NULL);
}

/* What a proof takes on trust about a live object. */
static hp_action *trust_given(hp_shapes *s) {
    if (!s->size.outside)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_action *not_null =
        HP_SEQUENCE(v, hp_assume(s, HP_ASSUMES_NOT_NULL, hp_cell(s->type_column, s->base.target)),
                    hp_exclude(s, s->untested, "base(a)"));
    hp_action *given = HP_SEQUENCE(v, hp_assume(s, HP_ASSUMES_LIVE, (hp_operand){0}),
                                   hp_if_base(s, "untested(a)", not_null, NULL));
    return HP_SEQUENCE(v, refuse_other_name(s), hp_if_base(s, "given(a) & heap(a)", given, NULL));
}

hp_action *hp_check_object(hp_shapes *s) {
    hp_action *known = hp_shared(s, "check_object");
    if (known)
        return known;
    hp_vocab *v = s->vocab;
    hp_action *dead = hp_if_base(s, "heap(a)", hp_fail(s, HP_USE_AFTER_FREE, hp_identity(s)),
                                 hp_fail(s, HP_USE_AFTER_SCOPE, hp_identity(s)));
    dead = hp_if_base(s, "handle(a)", hp_fail(s, HP_USE_AFTER_CLOSE, hp_identity(s)), dead);
    dead = hp_if_base(s, "nil(a)", fail_for_nil(s), dead);
    return hp_share(
        s, "check_object",
        HP_SEQUENCE(v, hp_resolve_base(s, HP_USE_AFTER_FREE),
                    hp_if_base(s, "!dead(a)", trust_given(s),
                               hp_if(v, hp_points(s, s->base), dead, fail_without_object(s)))));
}

/* A search passes where it cannot tell: such a run has a fault either way. */
static hp_action *require(hp_shapes *s, hp_operand a, hp_relation relation, hp_operand b,
                          hp_number_type type) {
    hp_action *outside = hp_fail(s, HP_OUT_OF_BOUNDS, s->address);
    return hp_if_compare_or_guess(s->vocab, a, relation, b, type, NULL, NULL, outside);
}

/* A given object is as large as the types through which it is used: any fixed place is in it. */
static hp_action *check_bounds(hp_shapes *s, bool varying) {
    hp_vocab *v = s->vocab;
    hp_operand size = hp_cell(s->size_column, s->base.target);
    hp_action *doubt = hp_by_mode(v, hp_do_alarm(v, HP_OUT_OF_BOUNDS, s->address), NULL);
    hp_action *astray = HP_SEQUENCE(v, doubt, hp_stop(v));
    hp_action *below =
        hp_if_sure(v, s->address, HP_LT, hp_int64(HP_FAR_BELOW), HP_INT64, astray, NULL);
    hp_action *ours = HP_SEQUENCE(
        v,
        hp_if_sure(v, s->address, HP_GE, hp_int64(0), HP_INT64, NULL,
                   HP_SEQUENCE(v, below, require(s, s->address, HP_GE, hp_int64(0), HP_INT64))),
        varying ? require(s, s->extent, HP_LE, size, HP_SIZE) : NULL);
    hp_action *measure = hp_do_compute(v, s->end, HP_ADD, HP_SIZE, s->address, s->extent);
    if (varying) /* a sum would fix an input */
        measure = hp_if_sure(v, s->address, HP_EQ, hp_int64(0), HP_INT64,
                             hp_do_move(v, s->end, s->extent), measure);
    ours = HP_SEQUENCE(v, ours, measure, require(s, s->end, HP_LE, size, HP_SIZE));
    if (!s->size.outside)
        return ours;
    hp_action *unsized =
        hp_by_mode(v, hp_do_alarm(v, HP_OUT_OF_BOUNDS | HP_UNSIZED, s->address), NULL);
    hp_action *fixed = hp_if_single(v, s->end, NULL, hp_if_in_room(s, unsized));
    return hp_if_kind(v, size, HP_BLANK,
                      HP_SEQUENCE(v, below, measure, s->size.unbounded ? NULL : fixed), ours);
}

hp_action *hp_check_access(hp_shapes *s, int64_t size, bool write) {
    hp_vocab *v = s->vocab;
    const char *name = hp_format(v->arena, "check_%s_%" PRId64, write ? "write" : "read", size);
    if (size == HP_VARYING)
        name = write ? "check_write" : "check_read";
    hp_action *known = hp_shared(s, name);
    if (known)
        return known;
    hp_action *constant = hp_fail(s, HP_OUT_OF_BOUNDS | HP_IN_LITERAL, s->address);
    /* One of no fixed size may be the library's, such as from `getenv`, which takes no harm. */
    hp_operand length = hp_cell(s->size_column, s->base.target);
    constant = hp_by_mode(v, constant, hp_if_single(v, length, constant, hp_stop(v)));
    hp_action *steady =
        s->size.related && s->size.outside
            ? hp_if_base(s, "given(a)", hp_assume(s, HP_ASSUMES_STEADY, (hp_operand){0}), NULL)
            : NULL;
    return hp_share(
        s, name,
        HP_SEQUENCE(v, hp_check_object(s), hp_assume_buffer_gaps(s),
                    size == HP_VARYING ? NULL : hp_do_move(v, s->extent, hp_int64(size)),
                    check_bounds(s, size == HP_VARYING), hp_recall_count(s, write),
                    write ? hp_if_base(s, "literal(a)", constant, steady) : NULL));
}

hp_action *hp_check_callable(hp_shapes *s) {
    hp_action *unknown = hp_fail(s, HP_UNKNOWN_POINTER, s->base.number);
    return HP_SEQUENCE(s->vocab, hp_check_object(s),
                       hp_if_base(s, "given(a) & !changed(a)", NULL, unknown));
}

/* A given pointer may point past a header, so only a step forward from it is suspect. */
static hp_action *check_given_block(hp_shapes *s, hp_action *block) {
    hp_vocab *v = s->vocab;
    hp_action *suspect = hp_by_mode(v, hp_fail(s, HP_INVALID_FREE, hp_identity(s)), hp_stop(v));
    hp_action *trust = HP_SEQUENCE(v, hp_assume(s, HP_ASSUMES_BLOCK, (hp_operand){0}), block);
    return hp_if_sure(v, s->base.number, HP_EQ, hp_int64(0), HP_INT64, trust,
                      hp_if_sure(v, s->base.number, HP_LT, hp_int64(0), HP_INT64,
                                 hp_if_kind(v, s->base.number, HP_EXACT, trust, suspect), suspect));
}

hp_action *hp_check_free(hp_shapes *s, hp_action *release) {
    hp_vocab *v = s->vocab;
    hp_operand n = s->base.number;
    hp_action *invalid = hp_fail(s, HP_INVALID_FREE, hp_identity(s));
    hp_action *block = hp_if_base(s, "dead(a)", hp_fail(s, HP_DOUBLE_FREE, hp_identity(s)),
                                  HP_SEQUENCE(v, refuse_other_name(s), release));
    hp_action *ours = hp_if_compare(v, n, HP_EQ, hp_int64(0), HP_INT64, block, invalid);
    hp_action *none = hp_if_compare(v, n, HP_EQ, hp_int64(0), HP_INT64, NULL, invalid);
    if (s->size.outside)
        ours = hp_if_base(s, "nil(a)", none,
                          hp_if_kind(v, hp_cell(s->size_column, s->base.target), HP_BLANK,
                                     check_given_block(s, block), ours));
    return hp_if(v, hp_points(s, s->base), hp_if_base(s, "heap(a)", ours, invalid),
                 if_definite(s, none));
}
