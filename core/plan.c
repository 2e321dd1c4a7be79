/* The query planner. Most formulas are 0 nearly everywhere, so a quantifier runs only over the
 * nodes that its guards let through, and conjunctions test their cheapest parts first
 * (McCloskey, "Practical Shape Analysis", chapter 2). */
#include "core/plan.h"

enum { GATHER_COST = 4, LOOP_COST = 4, HIGHEST_COST = 1 << 20 };

/* One plane of a formula, perhaps negated. */
typedef struct {
    const hp_formula *f;
    hp_plane plane;
    bool negated;
} literal;

typedef HP_VECTOR(literal) literals;

typedef struct {
    const hp_formula *f;
    hp_variable lane;
    hp_plane plane;
    hp_plan plan;
} cached;

static hp_plane opposite(hp_plane plane) {
    return plane == HP_MUST ? HP_MAY : HP_MUST;
}

static unsigned capped(uint64_t cost) {
    return cost < HIGHEST_COST ? (unsigned)cost : HIGHEST_COST;
}

static hp_plan negated(hp_plan plan, bool negate) {
    plan.flip ^= negate ? ~(uint64_t)0 : 0;
    return plan;
}

static const hp_plan *keep(hp_vocab *vocab, hp_plan plan) {
    return hp_copy(vocab->arena, &plan, sizeof plan);
}

/* Removes the operators that only choose a plane or a sign. */
static literal stripped(hp_vocab *vocab, literal l) {
    const hp_formula *const *parts = l.f->parts;
    if (l.f->kind == HP_NOT)
        return stripped(vocab, (literal){parts[0], opposite(l.plane), !l.negated});
    if (l.f->kind == HP_POSSIBLY)
        return stripped(vocab, (literal){parts[0], HP_MAY, l.negated});
    if (l.f->kind == HP_CHOOSE)
        l.f = hp_without_choice(vocab, l.f, l.plane);
    return l;
}

static void add_conjuncts(hp_vocab *vocab, literal l, literals *out) {
    l = stripped(vocab, l);
    if (l.f->kind != (l.negated ? HP_OR : HP_AND)) {
        HP_PUSH(vocab->arena, *out, l);
        return;
    }
    for (unsigned i = 0; i < 2; i++)
        add_conjuncts(vocab, (literal){l.f->parts[i], l.plane, l.negated}, out);
}

typedef HP_VECTOR(hp_plan) plans;

static hp_plan conjunction(plans parts) {
    if (parts.count == 1)
        return parts.items[0];
    uint64_t cost = 0;
    for (unsigned i = 0; i < parts.count; i++) {
        hp_plan part = parts.items[i];
        unsigned at = i;
        for (; at && parts.items[at - 1].cost > part.cost; at--)
            parts.items[at] = parts.items[at - 1];
        parts.items[at] = part;
        cost += part.cost;
    }
    return (hp_plan){
        .kind = HP_PLAN_ALL, .parts = parts.items, .count = parts.count, .cost = capped(cost)};
}

static void add_plans(hp_vocab *vocab, literals list, hp_variable lane, plans *out) {
    for (unsigned i = 0; i < list.count; i++) {
        literal l = list.items[i];
        hp_plan plan = negated(*hp_compile(vocab, l.f, lane, l.plane), l.negated);
        HP_PUSH(vocab->arena, *out, plan);
    }
}

static hp_plan plan_all(hp_vocab *vocab, literals list, hp_variable lane) {
    plans parts = {0};
    add_plans(vocab, list, lane, &parts);
    return conjunction(parts);
}

static uint64_t lane_set(hp_variable lane) {
    return lane == HP_NO_LANE ? 0 : hp_bit(lane);
}

static hp_plan each(hp_vocab *vocab, hp_variable lane, hp_plan body) {
    return (hp_plan){.kind = HP_PLAN_EACH,
                     .x = lane,
                     .body = keep(vocab, body),
                     .cost = capped(2ULL * LOOP_COST * body.cost)};
}

/* How few nodes `l` is likely to let through as `v`, when the `open` variables are not bound. */
static unsigned selectivity(literal l, hp_variable v, uint64_t open) {
    const hp_formula *f = l.f;
    if (l.negated || !(f->free & hp_bit(v)))
        return 0;
    if (f->free & open & ~hp_bit(v))
        return f->predicate && f->x == v ? 1 : 0; /* binding v first makes this atom a row */
    if (f->kind == HP_EQUAL || (f->predicate && f->predicate->properties & HP_UNIQUE))
        return 32;
    return f->predicate && (f->predicate->arity == 1 || f->y == v) ? 8 : 4;
}

static hp_variable first_to_bind(literals list, uint64_t variables, hp_variable lane) {
    hp_variable best = hp_lowest(variables);
    unsigned best_score = 0;
    for (uint64_t rest = variables; rest; rest &= rest - 1) {
        unsigned score = 0;
        for (unsigned i = 0; i < list.count; i++)
            score += selectivity(list.items[i], hp_lowest(rest), variables | lane_set(lane));
        if (score > best_score) {
            best = hp_lowest(rest);
            best_score = score;
        }
    }
    return best;
}

static bool has_row_from(literals list, hp_variable x, hp_variable y) {
    for (unsigned i = 0; i < list.count; i++) {
        const hp_formula *f = list.items[i].f;
        bool binary = f->kind == HP_CLOSURE || (f->predicate && f->predicate->arity == 2);
        if (binary && f->x == x && f->y == y)
            return true;
    }
    return false;
}

static bool has_positive(literals list) {
    for (unsigned i = 0; i < list.count; i++)
        if (!list.items[i].negated)
            return true;
    return false;
}

static uint64_t step_variables(const hp_formula *closure) {
    return closure->parts[0]->free & ~(hp_bit(closure->from) | hp_bit(closure->to));
}

/* The closure `f` from its first end forwards, or from its second backwards. */
static hp_plan search(hp_vocab *vocab, const hp_formula *f, hp_plane plane, bool forwards) {
    const hp_plan *step = hp_compile(vocab, f->parts[0], forwards ? f->to : f->from, plane);
    return (hp_plan){.kind = HP_PLAN_CLOSURE,
                     .plane = plane,
                     .x = forwards ? f->x : f->y,
                     .y = forwards ? f->from : f->to,
                     .closed = !step_variables(f),
                     .body = step,
                     .cost = capped(2ULL * LOOP_COST * (step->cost + 1))};
}

/* Whether `rest` says only that a path leads from `v` to the lane. */
static bool is_path_from(literals rest, hp_variable v, hp_variable lane, hp_plane plane) {
    if (rest.count != 1 || rest.items[0].negated || rest.items[0].plane != plane)
        return false;
    const hp_formula *f = rest.items[0].f;
    return f->kind == HP_CLOSURE && f->x == v && f->y == lane &&
           !(step_variables(f) & (hp_bit(v) | hp_bit(lane)));
}

static hp_plan plan_exists(hp_vocab *vocab, uint64_t variables, literals list, hp_variable lane,
                           hp_plane plane);

/* The conjuncts in `list` are connected through `variables`. */
static hp_plan plan_component(hp_vocab *vocab, uint64_t variables, literals list, hp_variable lane,
                              hp_plane plane) {
    hp_variable v = first_to_bind(list, variables, lane);
    uint64_t others = variables & ~hp_bit(v);
    literals guards = {0};
    literals rest = {0};
    for (unsigned i = 0; i < list.count; i++) {
        if (list.items[i].f->free & (others | lane_set(lane)))
            HP_PUSH(vocab->arena, rest, list.items[i]);
        else
            HP_PUSH(vocab->arena, guards, list.items[i]);
    }
    if (!others && !has_positive(guards) && has_row_from(rest, lane, v))
        return each(vocab, lane, plan_component(vocab, variables, list, HP_NO_LANE, plane));
    const hp_plan *guard = keep(vocab, plan_all(vocab, guards, v));
    hp_plan plan = {.kind = HP_PLAN_ANY, .plane = plane, .x = v, .cost = 1};
    if (!others && is_path_from(rest, v, lane, plane)) {
        plan = search(vocab, rest.items[0].f, plane, true);
    } else if (others || rest.count) {
        plan.kind = HP_PLAN_LOOP;
        plan.body = keep(vocab, plan_exists(vocab, others, rest, lane, plane));
        plan.cost = capped((uint64_t)LOOP_COST * plan.body->cost);
    }
    plan.guard = guard;
    plan.cost = capped((uint64_t)plan.cost + guard->cost);
    return plan;
}

static uint64_t connected(literals list, uint64_t variables) {
    uint64_t reached = hp_bit(hp_lowest(variables));
    for (uint64_t before = 0; before != reached;) {
        before = reached;
        for (unsigned i = 0; i < list.count; i++)
            if (list.items[i].f->free & reached)
                reached |= list.items[i].f->free & variables;
    }
    return reached;
}

static hp_plan plan_exists(hp_vocab *vocab, uint64_t variables, literals list, hp_variable lane,
                           hp_plane plane) {
    plans parts = {0};
    while (variables) {
        uint64_t component = connected(list, variables);
        literals inside = {0};
        literals outside = {0};
        for (unsigned i = 0; i < list.count; i++) {
            if (list.items[i].f->free & component)
                HP_PUSH(vocab->arena, inside, list.items[i]);
            else
                HP_PUSH(vocab->arena, outside, list.items[i]);
        }
        hp_plan part = plan_component(vocab, component, inside, lane, plane);
        HP_PUSH(vocab->arena, parts, part);
        list = outside;
        variables &= ~component;
    }
    add_plans(vocab, list, lane, &parts);
    return conjunction(parts);
}

static hp_plan plan_quantifier(hp_vocab *vocab, const hp_formula *f, hp_variable lane,
                               hp_plane plane) {
    uint64_t variables = 0;
    for (; f->kind == HP_EXISTS; f = f->parts[0])
        variables |= hp_bit(f->from);
    literals list = {0};
    add_conjuncts(vocab, (literal){f, plane, false}, &list);
    return plan_exists(vocab, variables, list, lane, plane);
}

static hp_plan plan_closure(hp_vocab *vocab, const hp_formula *f, hp_variable lane,
                            hp_plane plane) {
    if (lane == HP_NO_LANE) {
        const hp_plan *reached = keep(vocab, search(vocab, f, plane, true));
        return (hp_plan){.kind = HP_PLAN_AT, .x = f->y, .body = reached, .cost = reached->cost};
    }
    if (f->x == f->y || step_variables(f) & hp_bit(lane))
        return each(vocab, lane, *hp_compile(vocab, f, HP_NO_LANE, plane));
    return search(vocab, f, plane, f->y == lane);
}

static hp_plan plan_atom(const hp_formula *f, hp_variable lane, hp_plane plane) {
    hp_plan plan = {.plane = plane, .x = f->x, .y = f->y, .cost = lane == HP_NO_LANE ? 1 : 2};
    if (f->kind == HP_EQUAL) {
        plan.kind = lane == HP_NO_LANE ? HP_PLAN_SAME : HP_PLAN_NODE;
        plan.x = f->x == lane ? f->y : f->x;
        return plan;
    }
    plan.row = f->predicate->row;
    plan.updated = f->kind == HP_UPDATED;
    if (f->predicate->arity == 0) {
        plan.kind = HP_PLAN_NULLARY;
    } else if (f->predicate->arity == 1) {
        plan.kind = lane == HP_NO_LANE ? HP_PLAN_MEMBER : HP_PLAN_UNARY;
    } else if (f->x != lane) {
        plan.kind = lane == HP_NO_LANE ? HP_PLAN_PAIR : HP_PLAN_ROW;
    } else {
        plan.kind = f->y == lane ? HP_PLAN_DIAGONAL : HP_PLAN_COLUMN;
        plan.cost = GATHER_COST;
    }
    return plan;
}

static hp_plan plan_formula(hp_vocab *vocab, const hp_formula *f, hp_variable lane,
                            hp_plane plane) {
    switch (f->kind) {
    case HP_CONSTANT:
        return negated((hp_plan){.kind = HP_PLAN_TRUE},
                       f->value < (plane == HP_MUST ? HP_TRUE : HP_MAYBE));
    case HP_ATOM:
    case HP_UPDATED:
    case HP_EQUAL:
        return plan_atom(f, lane, plane);
    case HP_EXISTS:
        return plan_quantifier(vocab, f, lane, plane);
    case HP_CLOSURE:
        return plan_closure(vocab, f, lane, plane);
    default: {
        bool disjunctive = f->kind == HP_OR || f->kind == HP_CHOOSE;
        literals list = {0};
        add_conjuncts(vocab, (literal){f, plane, disjunctive}, &list);
        return negated(plan_all(vocab, list, lane), disjunctive);
    }
    }
}

const hp_plan *hp_compile(hp_vocab *vocab, const hp_formula *f, hp_variable lane, hp_plane plane) {
    if (!(f->free & lane_set(lane)))
        lane = HP_NO_LANE;
    uint64_t hash = hp_mix(f->hash, (2 * lane) + plane);
    unsigned probe = 0;
    for (const cached *known; (known = hp_table_next(&vocab->plans, hash, &probe));)
        if (known->f == f && known->lane == lane && known->plane == plane)
            return &known->plan;
    cached *entry = HP_NEW(vocab->arena, cached);
    *entry = (cached){f, lane, plane, plan_formula(vocab, f, lane, plane)};
    hp_table_add(&vocab->plans, vocab->arena, hash, entry);
    return &entry->plan;
}
