/* Actions: what an edge of a program does to a structure. An action is a small tree of steps
 * that turns one structure into any number of others. It is made in a vocabulary, lives as long
 * as that does, and may be a part of many others. NULL is the action that does nothing. */
#ifndef HP_ACTION_H
#define HP_ACTION_H

#include "core/difference.h"
#include "core/focus.h"

typedef enum { HP_LITERAL, HP_REGISTER, HP_CELL } hp_operand_kind;

/* A number: a literal, a register, or a column at the nodes for which `at` holds. */
typedef struct {
    hp_operand_kind kind;
    unsigned index;
    const hp_predicate *at;
    hp_number literal;
} hp_operand;

static inline hp_operand hp_literal(hp_number n) {
    return (hp_operand){.kind = HP_LITERAL, .literal = n};
}

static inline hp_operand hp_register(unsigned index) {
    return (hp_operand){.kind = HP_REGISTER, .index = index};
}

static inline hp_operand hp_cell(unsigned column, const hp_predicate *at) {
    return (hp_operand){.kind = HP_CELL, .index = column, .at = at};
}

typedef enum {
    HP_DO_SEQUENCE,
    HP_DO_CHOICE,
    HP_DO_BY_MODE,
    HP_DO_LATER,
    HP_DO_FOCUS,
    HP_DO_COERCE,
    HP_DO_IF,
    HP_DO_BIND,
    HP_DO_EACH,
    HP_DO_UPDATE,
    HP_DO_ALLOCATE,
    HP_DO_RETAIN,
    HP_DO_TRIM,
    HP_DO_COMPUTE,
    HP_DO_GAP,
    HP_DO_ASSUME_GAP,
    HP_DO_MARKS,
    HP_DO_COUNT,
    HP_DO_INPUT,
    HP_DO_COMPARE,
    HP_DO_IF_SURE,
    HP_DO_IF_KIND,
    HP_DO_IF_SINGLE,
    HP_DO_SWITCH,
    HP_DO_ALARM,
    HP_DO_NOTE,
} hp_action_kind;

typedef struct {
    const hp_predicate *predicate;
    hp_query value;
    const struct hp_circuit *circuits[2]; /* by plane, once they have been needed */
} hp_update;

typedef struct hp_action hp_action;

typedef hp_action *hp_maker(const void *plan);

/* The constructors below say which members each kind uses. */
struct hp_action {
    hp_action_kind kind;
    const char *name; /* if set, it is printed once under this name and referred to elsewhere */
    hp_action *then, *otherwise;
    hp_action **parts;
    unsigned count; /* of parts or updates */
    unsigned code; /* the frontend's number for an alarm or a note; an operator, relation or kind */
    hp_query query;
    hp_focus *focus;
    hp_update *updates;
    bool in_place; /* the updates need no second structure */
    const hp_predicate *predicate, *link;
    const int64_t *cases;
    hp_number_type type;
    hp_operand target, a, b;
    hp_maker *maker;
    const void *plan;
};

typedef HP_VECTOR(hp_action *) hp_actions;

hp_action *hp_sequence(hp_vocab *vocab, hp_action *const *parts, unsigned count);
#define HP_SEQUENCE(vocab, ...)                                                                    \
    hp_sequence(vocab, (hp_action *[]){__VA_ARGS__},                                               \
                sizeof((hp_action *[]){__VA_ARGS__}) / sizeof(hp_action *))

/* Either of two. */
hp_action *hp_choice(hp_vocab *vocab, hp_action *first, hp_action *second);

/* Has no result: the run ends here. */
hp_action *hp_stop(hp_vocab *vocab);

/* `abstract` in a fixpoint and `concrete` in a search. */
hp_action *hp_by_mode(hp_vocab *vocab, hp_action *abstract, hp_action *concrete);

/* What `maker` makes of a copy of `plan`. Most of a program is never run in one attempt, so unless
 * the vocabulary is for both purposes, that waits until `hp_make_now`, which precedes any use. */
hp_action *hp_later(hp_vocab *vocab, hp_maker *maker, const void *plan, size_t size);
void hp_make_now(hp_action *later);

hp_action *hp_named(hp_vocab *vocab, const char *name, hp_action *action);

/* See `hp_focus_new` and `hp_coerce`. */
hp_action *hp_do_focus(hp_vocab *vocab, const hp_formula *f);
hp_action *hp_do_coerce(hp_vocab *vocab);

/* Coerces, and runs `rejected` on a structure before it drops it. */
hp_action *hp_do_coerce_or(hp_vocab *vocab, hp_action *rejected);

/* When `condition` is 1/2, a fixpoint takes both ways and a search, which never guesses, neither.
 */
hp_action *hp_if(hp_vocab *vocab, const hp_formula *condition, hp_action *then,
                 hp_action *otherwise);

/* Runs `then` once for each node `v` for which `condition` may hold; `v` is neither 0 nor 1. */
hp_action *hp_bind(hp_vocab *vocab, hp_variable v, const hp_formula *condition, hp_action *then);

/* Takes the nodes out of `set` one by one, and runs `then` with each as the only one in `cursor`.
 * `then` may add to the set. Both predicates are definite, and hold for single nodes only. */
hp_action *hp_each(hp_vocab *vocab, const hp_predicate *set, const hp_predicate *cursor,
                   hp_action *then);

/* Makes all the changes at once, and those that finite differencing derives from them. A change
 * may be given twice in a row. */
hp_action *hp_do_update(hp_vocab *vocab, const hp_change *changes, unsigned count);
hp_action *hp_do_assign(hp_vocab *vocab, const hp_predicate *p, const hp_formula *value);

/* Adds a single node, for which `mark` holds and nothing else. */
hp_action *hp_do_allocate(hp_vocab *vocab, const hp_predicate *mark);

/* Adds such a node for each individual for which `original`, a formula over variable 0, holds.
 * `link`, unless it is NULL, leads from the new one to that individual. */
hp_action *hp_do_duplicate(hp_vocab *vocab, const hp_formula *original, const hp_predicate *mark,
                           const hp_predicate *link);

/* Removes the individuals for which `keep`, a formula over variable 0, is false. */
hp_action *hp_do_retain(hp_vocab *vocab, const hp_formula *keep);

/* The same where there are known to be none: it removes nodes, and no individual. */
hp_action *hp_do_trim(hp_vocab *vocab, const hp_formula *keep);

hp_action *hp_do_compute(hp_vocab *vocab, hp_operand target, hp_operator op, hp_number_type type,
                         hp_operand a, hp_operand b);
hp_action *hp_do_move(hp_vocab *vocab, hp_operand target, hp_operand source);

/* For structures with an algebra. The first sets `gap` to the range of `a - scale * b`, without
 * wrapping, and the second assumes that. The ends of a 64-bit range stand for no bound. */
hp_action *hp_do_gap(hp_vocab *vocab, hp_operand gap, hp_operand a, unsigned scale, hp_operand b);
hp_action *hp_assume_gap(hp_vocab *vocab, hp_operand gap, hp_operand a, unsigned scale,
                         hp_operand b);

/* Sets `target` to an exact digest of the indices that mark the offset `a`, or to 0 for none. They
 * are in registers, in ghosts or in these columns of nodes that are not `ignored`, which may be
 * NULL. Each is that offset, or counts steps of `scale` from `origin` to the place before or after
 * it. This is a hint, on which nothing may rest. */
hp_action *hp_do_marks(hp_vocab *vocab, hp_operand target, hp_operand a, hp_operand origin,
                       unsigned scale, const int64_t *columns, unsigned count,
                       const hp_predicate *ignored);

/* Sets `target` to the number of nodes for which `f`, a formula over variable 0, may hold. */
hp_action *hp_do_count(hp_vocab *vocab, hp_operand target, const hp_formula *f);

/* Sets `target` to a value in `range` that the environment is free to choose. */
hp_action *hp_do_input(hp_vocab *vocab, hp_operand target, hp_number range);

/* Each way narrows the operands. A search takes neither if an unknown number decides. */
hp_action *hp_if_compare(hp_vocab *vocab, hp_operand a, hp_relation relation, hp_operand b,
                         hp_number_type type, hp_action *then, hp_action *otherwise);

/* The same, but if an unknown number decides, a search runs `guess` and then takes the first way.
 */
hp_action *hp_if_compare_or_guess(hp_vocab *vocab, hp_operand a, hp_relation relation, hp_operand b,
                                  hp_number_type type, hp_action *guess, hp_action *then,
                                  hp_action *otherwise);

/* Takes one way only: the first if the relation holds for all values of the operands. */
hp_action *hp_if_sure(hp_vocab *vocab, hp_operand a, hp_relation relation, hp_operand b,
                      hp_number_type type, hp_action *then, hp_action *otherwise);

hp_action *hp_if_kind(hp_vocab *vocab, hp_operand a, hp_number_kind kind, hp_action *then,
                      hp_action *otherwise);

/* The first way is for a number that has one known value. */
hp_action *hp_if_single(hp_vocab *vocab, hp_operand a, hp_action *then, hp_action *otherwise);

/* The first way is for a number that is set, and whose type has this many bits. */
hp_action *hp_if_width(hp_vocab *vocab, hp_operand a, uint8_t bits, hp_action *then,
                       hp_action *otherwise);

/* Runs `parts[i]` if `a` is known to be `cases[i]`, and `otherwise` if it is not known to be any.
 */
hp_action *hp_switch(hp_vocab *vocab, hp_operand a, const int64_t *cases, hp_action *const *parts,
                     unsigned count, hp_action *otherwise);

/* Tells the observer, with the value of `about`, and goes on. */
hp_action *hp_do_alarm(hp_vocab *vocab, unsigned code, hp_operand about);

/* In a search, adds an event with the value of `about` to the trace. An exact number that has no
 * origin yet gets this event as its origin. */
hp_action *hp_do_note(hp_vocab *vocab, unsigned code, hp_operand about);

#endif
