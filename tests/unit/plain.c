#include "tests/unit/plain.h"

static hp_truth both(hp_truth a, hp_truth b) {
    return a < b ? a : b;
}

static hp_truth either(hp_truth a, hp_truth b) {
    if (a > b)
        return a;
    return b;
}

static hp_truth negation(hp_truth a) {
    if (a == HP_MAYBE)
        return a;
    return a == HP_TRUE ? HP_FALSE : HP_TRUE;
}

static hp_truth exists(const hp_structure *s, const hp_formula *f, assignment at) {
    hp_truth result = HP_FALSE;
    HP_EACH_NODE(node, s) {
        at.node[f->from] = node;
        result = either(result, both(hp_presence(s, node), plain_value(s, f->parts[0], at)));
    }
    return result;
}

static hp_truth step(const hp_structure *s, const hp_formula *f, assignment at, unsigned from,
                     unsigned to) {
    at.node[f->from] = from;
    at.node[f->to] = to;
    return plain_value(s, f->parts[0], at);
}

/* The best path to each node, improved until none gets better. Its inner nodes must be present. */
static hp_truth closure(const hp_structure *s, const hp_formula *f, assignment at) {
    hp_truth best[HP_MAX_NODES] = {HP_FALSE};
    HP_EACH_NODE(node, s) {
        best[node] = step(s, f, at, at.node[f->x], node);
    }
    for (bool improved = true; improved;) {
        improved = false;
        HP_EACH_NODE(inner, s) {
            hp_truth so_far = both(best[inner], hp_presence(s, inner));
            HP_EACH_NODE(node, s) {
                if (so_far <= best[node])
                    continue;
                hp_truth longer = both(so_far, step(s, f, at, inner, node));
                improved |= longer > best[node];
                best[node] = either(best[node], longer);
            }
        }
    }
    return best[at.node[f->y]];
}

static hp_truth choose(const hp_structure *s, const hp_formula *f, assignment at) {
    hp_truth condition = plain_value(s, f->parts[0], at);
    hp_truth then = plain_value(s, f->parts[1], at);
    hp_truth otherwise = plain_value(s, f->parts[2], at);
    if (condition == HP_MAYBE)
        return then == otherwise ? then : HP_MAYBE;
    return condition == HP_TRUE ? then : otherwise;
}

hp_truth plain_value(const hp_structure *s, const hp_formula *f, assignment at) {
    unsigned x = at.node[f->x];
    unsigned y = at.node[f->y];
    switch (f->kind) {
    case HP_ATOM:
        return hp_get(s, f->predicate, x, y);
    case HP_EQUAL:
        if (x != y)
            return HP_FALSE;
        return hp_is_summary(s, x) ? HP_MAYBE : HP_TRUE;
    case HP_NOT:
        return negation(plain_value(s, f->parts[0], at));
    case HP_AND:
        return both(plain_value(s, f->parts[0], at), plain_value(s, f->parts[1], at));
    case HP_OR:
        return either(plain_value(s, f->parts[0], at), plain_value(s, f->parts[1], at));
    case HP_CHOOSE:
        return choose(s, f, at);
    case HP_POSSIBLY:
        return plain_value(s, f->parts[0], at) == HP_FALSE ? HP_FALSE : HP_TRUE;
    case HP_EXISTS:
        return exists(s, f, at);
    case HP_CLOSURE:
        return closure(s, f, at);
    default:
        return f->value;
    }
}

hp_truth plain_at(const hp_structure *s, const hp_formula *f, unsigned x, unsigned y) {
    return plain_value(s, f, (assignment){{x, y}});
}

void plain_instrument(hp_structure *s) {
    for (unsigned i = 0; i < s->vocab->instrumented.count; i++) {
        const hp_predicate *p = s->vocab->instrumented.items[i];
        EACH_TUPLE(x, y, s, p->arity) {
            hp_set(s, p, x, y, plain_at(s, p->definition, x, y));
        }
    }
}
