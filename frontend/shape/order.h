/* The order of keys, after Lev-Ami and Sagiv, "TVLA: A System for Implementing Static Analyses".
 * One number cell is the *key*. A variable that holds a key points to a node of its own, so a
 * value keeps its place in the order when its object changes or dies.
 *
 *   keyed     the order knows its key; `le` is total on these, and 0 on all others
 *   le(a,b)   the key of a is at most that of b
 *   falls     an owning link leads to a smaller key, or from an object without one to one with
 *   rises     the same for a greater key
 *   scalar    it stands for a variable's value, and is no object
 *   rekeyed   it is anchored and its key has changed;  disturbed(): any object's has, in this call
 *
 * The actions are for proofs whose dimensions ask for `ordered`. A `holder` is one of the
 * predicates of variables, arguments and the result. */
#ifndef HP_ORDER_H
#define HP_ORDER_H

#include "frontend/shape/vocabulary.h"

/* Once the links have their abbreviations. */
void hp_declare_order(hp_shapes *s);

/* `holder` gets a key of which nothing is known, that of `base`, that of `from`, or none. */
hp_action *hp_new_key(hp_shapes *s, const hp_predicate *holder);
hp_action *hp_load_key(hp_shapes *s, const hp_predicate *holder);
hp_action *hp_copy_key(hp_shapes *s, const hp_predicate *holder, const hp_predicate *from);
hp_action *hp_drop_key(hp_shapes *s, const hp_predicate *holder);

/* The key of the object in `object` becomes that of `holder`, or unknown if that is NULL. */
hp_action *hp_store_key(hp_shapes *s, const hp_predicate *object, const hp_predicate *holder);

hp_action *hp_assume_order(hp_shapes *s, const hp_predicate *x, hp_relation relation,
                           const hp_predicate *y);

/* In the caller. */
hp_action *hp_order_before_call(hp_shapes *s);
hp_action *hp_order_after_call(hp_shapes *s);

#endif
