/* How large a given object is taken to be. Its size is not known, so an access at a varying offset
 * needs an assumption: that the object is as large as its type, that it has as many elements as
 * a number beside its pointer says, or that it holds a string. Each is made only where it is
 * enough.
 *
 * The actions are NULL or `otherwise` unless the dimensions ask for `outside` and `related`. */
#ifndef HP_ROOMS_H
#define HP_ROOMS_H

#include "frontend/shape/vocabulary.h"

void hp_declare_rooms(hp_shapes *s);

/* Nothing is known of the new given object in `object`. */
hp_action *hp_forget_room(hp_shapes *s, const hp_predicate *object);

/* The type through which `pointer` is used has an array that ends `bytes` after it. */
hp_action *hp_use_as_type(hp_shapes *s, hp_holder pointer, int64_t bytes);

/* A number of elements of `stride` bytes, or with `inclusive` the index of the last. */
typedef struct {
    hp_operand number;
    hp_number_type type;
    int64_t stride;
    bool inclusive;
    unsigned mark; /* negated, the value of the assumption: a parameter's number or a capacity's */
} hp_count;

/* The pointer to the start of `object` comes with `count`. */
hp_action *hp_pair_with_count(hp_shapes *s, const hp_predicate *object, hp_count count);

/* Only with `rooms`. The first follows the load of a subscript from `base`. The second assumes that
 * one from outside, which moves `pointer` by `bytes`, picks an element of `size` bytes in the given
 * object that starts there. */
hp_action *hp_load_subscript(hp_shapes *s);
hp_action *hp_trust_subscript(hp_shapes *s, hp_holder pointer, hp_operand bytes, int64_t size);

/* The proof has learnt something of where the string in `base` ends. Forgetting the object would
 * lose that, so the formula `studied(a)` holds for it. */
hp_action *hp_study(hp_shapes *s);

/* Only with `rooms`. The first says that the objects for which `which`, a formula over a, holds are
 * written at a place that has no name. The second runs `then` if `object` is given, and never was.
 */
hp_action *hp_rewrite(hp_shapes *s, const hp_formula *which);
hp_action *hp_if_as_given(hp_shapes *s, const hp_predicate *object, hp_action *then);

/* Only with `rooms`: the place of a NUL that was read in `object` after its first. */
hp_operand hp_seen_nul(const hp_shapes *s, const hp_predicate *object);

/* For the bytes of `base` from `address` to `end`. */
hp_action *hp_if_in_room(hp_shapes *s, hp_action *otherwise);

#endif
