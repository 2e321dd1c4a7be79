#include "core/derive.h"

#include "core/coerce.h"

enum { A, B, C };

static void derive_properties(hp_vocab *v, const hp_predicate *p) {
    const hp_formula *ab = hp_atom(v, p, A, B);
    const hp_formula *ba = hp_atom(v, p, B, A);
    const hp_formula *ac = hp_atom(v, p, A, C);
    const hp_formula *ca = hp_atom(v, p, C, A);
    const hp_formula *same = hp_equal(v, A, B);
    const hp_formula *same_end = hp_equal(v, B, C);
    if (p->properties & (HP_UNIQUE | HP_ANTISYMMETRIC)) {
        hp_constrain(v, hp_and(v, ab, ba), same);
        hp_constrain(v, hp_and(v, ab, hp_not(v, same)), hp_not(v, ba));
    }
    if (p->properties & HP_FUNCTION) {
        hp_constrain(v, hp_and(v, ab, ac), same_end);
        hp_constrain(v, hp_and(v, ab, hp_not(v, same_end)), hp_not(v, ac));
    }
    if (p->properties & HP_INVERSE_FUNCTION) {
        hp_constrain(v, hp_and(v, ba, ca), same_end);
        hp_constrain(v, hp_and(v, ba, hp_not(v, same_end)), hp_not(v, ca));
    }
    if (p->properties & HP_SYMMETRIC)
        hp_constrain(v, ab, ba);
    if (p->properties & HP_REFLEXIVE)
        hp_constrain(v, same, ab);
    if (p->properties & HP_ANTIREFLEXIVE)
        hp_constrain(v, same, hp_not(v, ab));
    if (p->properties & HP_ACYCLIC)
        hp_constrain(v, hp_closure(v, A, A, A, B, ab), hp_constant(v, HP_FALSE));
    if (p->properties & HP_TRANSITIVE)
        hp_constrain(v, hp_and(v, ab, hp_atom(v, p, B, C)), ac);
}

/* Appends the conjuncts of `f` with its existential variables made free, apart from `*taken`. */
static void open_conjuncts(hp_vocab *v, const hp_formula *f, uint64_t *taken, hp_formulas *out) {
    hp_formulas conjuncts = {0};
    hp_conjuncts(v, f, &conjuncts);
    for (unsigned i = 0; i < conjuncts.count; i++) {
        const hp_formula *g = conjuncts.items[i];
        if (g->kind != HP_EXISTS || !(g->parts[0]->free & hp_bit(g->from))) {
            HP_PUSH(v->arena, *out, g);
            continue;
        }
        hp_variable fresh = hp_fresh_variable(*taken);
        *taken |= hp_bit(fresh);
        open_conjuncts(v, hp_rename(v, g->parts[0], g->from, fresh, g->from, fresh), taken, out);
    }
}

/* `body => head`, and for each literal of the body the contrapositive that denies it. */
static void derive_implication(hp_vocab *v, const hp_formula *body, const hp_formula *head) {
    hp_constrain(v, body, head);
    hp_formulas literals = {0};
    uint64_t taken = body->free | head->free;
    open_conjuncts(v, body, &taken, &literals);
    for (unsigned denied = 0; denied < literals.count; denied++) {
        const hp_formula *conclusion = hp_not(v, literals.items[denied]);
        if (conclusion->kind != HP_ATOM && conclusion->kind != HP_EQUAL &&
            literals.items[denied]->kind != HP_ATOM)
            continue;
        const hp_formula *others = hp_not(v, head);
        for (unsigned i = 0; i < literals.count; i++)
            if (i != denied)
                others = hp_and(v, others, literals.items[i]);
        hp_constrain(v, others, conclusion);
    }
}

void hp_derive_constraints(hp_vocab *vocab, const hp_predicate *p) {
    derive_properties(vocab, p);
    if (!p->definition)
        return;
    const hp_formula *atom = hp_atom(vocab, p, A, B);
    derive_implication(vocab, p->definition, atom);
    derive_implication(vocab, hp_not(vocab, p->definition), hp_not(vocab, atom));
}
