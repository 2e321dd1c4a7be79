/* How large a given object is taken to be. Its size is not known, so an access at a varying offset
 * needs an assumption: that the object is as large as its type, that it has as many elements as
 * another parameter says, or that it holds a string. Each is made only where it is enough.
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

/* The parameter in `object` comes with one that is a `count` of elements. */
hp_action *hp_pair_with_count(hp_shapes *s, const hp_predicate *object, hp_operand count,
                              hp_number_type type, int64_t stride);

/* For the bytes of `base` from `address` to `end`. */
hp_action *hp_if_in_room(hp_shapes *s, hp_action *otherwise);

#endif
