#include "core/hull.h"

#include "core/logic.h"

/* Constants that are further apart than this are taken to have no pattern. */
enum { WIDEST_STEP = 1 << 20 };

/* Finds the unknowns of `outer` in terms of those of `inner`; false if its lattice is no superset.
 */
static bool embed(const hp_system *outer, const hp_system *inner, hp_form *unknowns) {
    unsigned found = 0;
    for (unsigned i = 0; i < outer->value_count; i++) {
        hp_form rest;
        ++*outer->steps;
        if (!hp_form_compose(&rest, &outer->values[i], unknowns, found) ||
            !hp_form_mix(&rest, -1, 1, &inner->values[i]))
            return false;
        int32_t step = found < outer->unknowns ? outer->values[i].of[found] : 0;
        if (step ? hp_form_step(&rest) % step || rest.constant % step
                 : hp_form_step(&rest) || rest.constant)
            return false;
        if (step) {
            hp_form_divide(&rest, step);
            unknowns[found++] = rest;
        }
    }
    return true;
}

/* A system, seen from a lattice that holds it. */
typedef struct {
    const hp_system *system;
    unsigned count;
    hp_form unknowns[HP_MAX_UNKNOWNS];
    hp_simplex simplex;
} side;

static bool look_at(side *s, const hp_system *outer, const hp_system *inner) {
    s->system = inner;
    s->count = outer->unknowns;
    if (!embed(outer, inner, s->unknowns))
        return false;
    hp_system_load(inner, &s->simplex);
    return true;
}

static hp_wide least_in(side *s, const hp_form *f) {
    hp_form own;
    if (s->simplex.empty || !hp_form_compose(&own, f, s->unknowns, s->count))
        return -HP_HUGE;
    return hp_simplex_least(&s->simplex, &own);
}

bool hp_system_covers(const hp_system *outer, const hp_system *inner) {
    side s;
    if (!look_at(&s, outer, inner))
        return false;
    for (unsigned i = 0; i < outer->bound_count; i++)
        if (least_in(&s, &outer->bounds[i]) < 0)
            return false;
    return true;
}

/* It is spanned by the steps of each, and by the one from a point of one to a point of the other.
 */
static void join_lattices(hp_system *joined, const hp_system *a, const hp_system *b) {
    unsigned across = a->unknowns + b->unknowns;
    hp_system_begin(joined, across + 1, a->steps);
    joined->value_count = a->value_count;
    joined->lost = joined->unknowns > HP_MAX_UNKNOWNS;
    for (unsigned i = 0; i < a->value_count && !joined->lost; i++) {
        hp_form *f = &joined->values[i];
        *f = a->values[i];
        for (unsigned u = 0; u < b->unknowns; u++)
            f->of[a->unknowns + u] = b->values[i].of[u];
        hp_wide gap = b->values[i].constant - f->constant;
        if (gap >= -WIDEST_STEP && gap <= WIDEST_STEP)
            f->of[across] = (int32_t)gap;
        else if (joined->unknowns < HP_MAX_UNKNOWNS)
            f->of[joined->unknowns++] = 1;
        else
            joined->lost = true;
    }
    if (!joined->lost)
        hp_system_normalise(joined);
}

typedef struct {
    hp_system *joined;
    hp_widening widening;
    side older, newer;
} joining;

static hp_wide threshold_below(const joining *j, hp_wide least, int sign) {
    hp_wide best = least > 1 ? 1 : least;
    best = best < -1 ? -HP_HUGE : best;
    for (unsigned i = 0;
         sign && j->widening.haste == HP_TO_THRESHOLD && i < j->widening.threshold_count; i++) {
        hp_wide threshold = sign * j->widening.thresholds[i];
        best = threshold > best && threshold <= least ? threshold : best;
    }
    return best;
}

/* `sign` is that with which `f` is a value, or 0 if it is none. A bound below `lowest` is left out.
 */
static void bound_below(joining *j, const hp_form *f, int sign, hp_wide lowest) {
    hp_wide before = least_in(&j->older, f);
    hp_wide least = before <= lowest ? before : least_in(&j->newer, f);
    if (least >= before)
        least = before;
    else if (j->widening.haste != HP_MOVE_BOUND)
        least = j->widening.haste == HP_DROP_BOUND ? -HP_HUGE : threshold_below(j, least, sign);
    hp_form bound = *f;
    if (least > lowest && hp_form_mix(&bound, 1, -1, &(hp_form){.constant = least}))
        hp_system_bound(j->joined, &bound);
}

static void bound_both_ways(joining *j, const hp_form *f, bool is_value) {
    hp_form opposite = hp_form_negated(f);
    hp_wide lowest = is_value ? -HP_HUGE : -WIDEST_STEP; /* beyond it, only the types speak */
    bound_below(j, f, is_value, lowest);
    bound_below(j, &opposite, -(int)is_value, lowest);
}

/* Writes a bound of one side over the joined unknowns, of which those that come first are used. Its
 * constant is left out, and the one of `lifted` says how many times it has been taken. */
static bool lift(const side *s, const hp_form *bound, hp_form *lifted) {
    hp_form rest = *bound;
    *lifted = hp_constant_form(1);
    for (unsigned u = s->system->unknowns; u-- > 0;) {
        unsigned first = 0;
        while (first + 1 < s->count && !s->unknowns[first].of[u])
            first++;
        int32_t step = s->unknowns[first].of[u];
        int32_t factor = rest.of[u];
        hp_form unit = hp_unknown_form(first);
        if (factor && !(hp_form_mix(&rest, step, -factor, &s->unknowns[first]) &&
                        hp_form_mix(lifted, step, factor, &unit)))
            return false;
    }
    return true;
}

/* A bound may move with a value that has just begun to vary: from `p + 1 <= n` where i is 1, and
 * `p + 2 <= n` where it is 2, comes `p + i <= n`. */
static void try_slopes(joining *j, const hp_form *bound) {
    hp_wide rise = least_in(&j->newer, bound);
    hp_wide start = least_in(&j->older, bound);
    if (start == -HP_HUGE || rise == -HP_HUGE || rise == start || start < -WIDEST_STEP)
        return;
    for (unsigned i = 0; i < j->joined->value_count; i++) {
        hp_form unit = j->joined->values[i];
        int32_t step = hp_form_step(&unit);
        if (!step || hp_form_step(&j->older.system->values[i]))
            continue;
        hp_form_divide(&unit, step);
        for (int slope = -1; slope <= 1; slope += 2) {
            hp_form other = *bound;
            if (hp_form_mix(&other, 1, slope, &unit) && hp_form_step(&other) &&
                least_in(&j->older, &other) == least_in(&j->newer, &other))
                bound_below(j, &other, 0, -WIDEST_STEP);
        }
    }
}

/* A form over the joined unknowns, up to the kth, that is constant on one side. */
static bool equation_for(const side *s, unsigned k, hp_form *constant) {
    hp_form unit = hp_unknown_form(k);
    return lift(s, &s->unknowns[k], constant) &&
           hp_form_mix(constant, 1, -constant->constant, &unit);
}

static unsigned count_unknowns(const side *s, const hp_form *f) {
    unsigned count = 0;
    for (unsigned i = 0; i < s->count; i++)
        count += f->of[i] != 0;
    return count;
}

/* What is an equation on one side, such as `p + i = n`, may be a bound on the other. */
static void try_equations(joining *j, const side *s) {
    for (unsigned k = 0; s->system->unknowns < s->count && k < s->count; k++) {
        hp_form constant;
        if (!equation_for(s, k, &constant) || count_unknowns(s, &constant) <= 2)
            continue;
        constant.constant = 0;
        bound_both_ways(j, &constant, false);
    }
}

/* Where one side has two values equal, such as a capacity and its ghost, a bound could be about
 * either. The templates find that for two unknowns, and this for more. */
static void try_other_wordings(joining *j, const side *s, const hp_form *bound) {
    unsigned count = count_unknowns(s, bound);
    for (unsigned k = 0; count > 2 && k < s->count; k++) {
        hp_form constant;
        if (!equation_for(s, k, &constant))
            continue;
        for (unsigned i = 0; i < k; i++) {
            hp_form other = *bound;
            int sign = constant.of[i] < 0 ? -1 : 1;
            if (bound->of[i] && constant.of[i] &&
                hp_form_mix(&other, (hp_wide)sign * constant.of[i], (hp_wide)-sign * bound->of[i],
                            &constant))
                bound_below(j, &other, 0, -WIDEST_STEP);
        }
    }
}

static void try_bounds_of(joining *j, const side *s, bool slopes) {
    for (unsigned i = 0; i < s->system->bound_count; i++) {
        hp_form lifted;
        if (!lift(s, &s->system->bounds[i], &lifted))
            continue;
        lifted.constant = 0;
        bound_below(j, &lifted, 0, -HP_HUGE);
        if (j->widening.haste == HP_MOVE_BOUND)
            try_other_wordings(j, s, &lifted);
        if (slopes)
            try_slopes(j, &lifted);
    }
}

static void try_difference(joining *j, const hp_form *f, const hp_form *g) {
    hp_form difference = *f;
    if (hp_form_mix(&difference, 1, -1, g) && hp_form_step(&difference))
        bound_both_ways(j, &difference, false);
}

/* A size that doubles from several elements has a larger step than one element. */
static void try_strides(joining *j, const hp_form *size, const hp_form *index) {
    int32_t step = hp_form_step(size);
    for (uint64_t rest = hp_form_step(index) == 1 ? j->widening.strides : 0; rest;
         rest &= rest - 1) {
        int32_t stride = (int32_t)hp_lowest(rest);
        hp_form room = *size;
        if (stride > 1 && stride < step && step % stride == 0 &&
            hp_form_mix(&room, 1, -stride, index))
            bound_below(j, &room, 0, -WIDEST_STEP);
    }
}

/* Whether the counts have every unknown of `f`. */
static bool follows_counts(const joining *j, const hp_form *f) {
    const hp_system *y = j->joined;
    for (unsigned u = 0; u < y->unknowns; u++) {
        bool shared = !f->of[u];
        for (unsigned i = 0; i < y->value_count && !shared; i++)
            shared = j->widening.counts >> i & 1 && y->values[i].of[u];
        if (!shared)
            return false;
    }
    return true;
}

static void bound_value(joining *j, const hp_form *f) {
    hp_haste haste = j->widening.haste;
    if (j->widening.plain && haste == HP_TO_THRESHOLD && follows_counts(j, f))
        j->widening.haste = HP_TO_ZERO;
    bound_both_ways(j, f, true);
    j->widening.haste = haste;
}

/* Values are compared as they are, and in units of their steps: an index with a size in bytes. */
static void try_templates(joining *j) {
    const hp_system *y = j->joined;
    uint64_t aloof = j->widening.plain ? j->widening.ghosts | j->widening.counts : 0;
    hp_form units[HP_MAX_VALUES];
    const hp_form *originals[HP_MAX_VALUES];
    unsigned count = 0;
    for (unsigned i = 0; i < y->value_count; i++) {
        const hp_form *f = &y->values[i];
        bool fresh = hp_form_step(f) != 0;
        for (unsigned k = 0; k < count; k++)
            fresh &= f->constant != originals[k]->constant || !hp_form_parallel(f, originals[k]);
        if (fresh)
            bound_value(j, f);
        if (!fresh || aloof >> i & 1)
            continue;
        units[count] = *f;
        hp_form_divide(&units[count], hp_form_step(f));
        for (unsigned k = 0; k < count; k++) {
            try_difference(j, &units[count], &units[k]);
            if (hp_form_step(f) != hp_form_step(originals[k]))
                try_difference(j, f, originals[k]);
            try_strides(j, f, originals[k]);
            try_strides(j, originals[k], f);
        }
        originals[count++] = f;
    }
}

void hp_system_join(hp_system *joined, const hp_system *older, const hp_system *newer,
                    hp_widening widening) {
    joining j;
    j.joined = joined;
    j.widening = widening;
    join_lattices(joined, older, newer);
    if (joined->lost || !look_at(&j.older, joined, older) || !look_at(&j.newer, joined, newer)) {
        joined->lost = true;
        return;
    }
    if (widening.plain && widening.haste != HP_DROP_BOUND) {
        try_templates(&j);
        return;
    }
    /* A lattice grows only so often, and until it has stopped there is no telling what is stable.
     */
    if (joined->unknowns > older->unknowns && widening.haste != HP_DROP_BOUND)
        j.widening.haste = HP_MOVE_BOUND;
    try_bounds_of(&j, &j.older,
                  joined->unknowns > older->unknowns && widening.haste != HP_DROP_BOUND);
    if (widening.haste == HP_DROP_BOUND)
        return;
    try_bounds_of(&j, &j.newer, false);
    if (j.widening.haste == HP_MOVE_BOUND) {
        try_equations(&j, &j.older);
        try_equations(&j, &j.newer);
    }
    try_templates(&j);
}
