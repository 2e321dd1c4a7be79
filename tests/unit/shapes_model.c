#include "tests/unit/shapes_model.h"

static void mark(const model *m, int object, bool *reached) {
    if (object == NOWHERE || reached[object])
        return;
    reached[object] = true;
    for (int f = 0; f < MODEL_FIELDS; f++)
        mark(m, m->fields[object][f], reached);
}

static void rename_object(model *m, int from, int to) {
    for (int x = 0; x < MODEL_VARIABLES; x++)
        m->variables[x] = m->variables[x] == from ? to : m->variables[x];
    for (int o = 0; o < m->count; o++)
        for (int f = 0; f < MODEL_FIELDS; f++)
            m->fields[o][f] = m->fields[o][f] == from ? to : m->fields[o][f];
}

static outcome collect(model *m) {
    bool reached[MODEL_OBJECTS] = {false};
    for (int x = 0; x < MODEL_VARIABLES; x++)
        mark(m, m->variables[x], reached);
    for (int o = m->count - 1; o >= 0; o--) {
        if (reached[o])
            continue;
        if (!m->dead[o])
            return LEAKED;
        int last = --m->count;
        m->dead[o] = m->dead[last];
        for (int f = 0; f < MODEL_FIELDS; f++)
            m->fields[o][f] = m->fields[last][f];
        rename_object(m, last, o);
    }
    return RAN;
}

outcome model_run(model *m, operation op) {
    int *x = &m->variables[op.x];
    int y = m->variables[op.y];
    int used = op.kind == LOAD ? y : *x;
    if (op.kind == SAME || (op.kind == FREE && used == NOWHERE))
        return op.kind == FREE || *x == y ? RAN : BLOCKED;
    if (op.kind >= LOAD && (used == NOWHERE || m->dead[used]))
        return FAULTED;
    if (op.kind == NEW && m->count == MODEL_OBJECTS)
        return BLOCKED;
    if (op.kind == NEW)
        used = *x = m->count++;
    else if (op.kind == STORE)
        m->fields[used][op.field] = y;
    else if (op.kind == LOAD)
        *x = m->fields[used][op.field];
    else if (op.kind != FREE)
        *x = op.kind == COPY ? y : NOWHERE;
    if (op.kind == NEW || op.kind == FREE) {
        m->dead[used] = op.kind == FREE;
        for (int f = 0; f < MODEL_FIELDS; f++)
            m->fields[used][f] = NOWHERE;
    }
    return collect(m);
}

typedef struct {
    const hp_shapes *shapes;
    const model *m;
    const hp_structure *s;
    unsigned image[MODEL_OBJECTS];
} matching;

static bool allows(const matching *t, const hp_predicate *p, int a, int b, bool value) {
    hp_truth stored = hp_get(t->s, p, t->image[a], t->image[b]);
    return stored == HP_MAYBE || (stored == HP_TRUE) == value;
}

static bool holds(const matching *t, const hp_predicate *p, int object) {
    return p && hp_get(t->s, p, t->image[object], 0) == HP_TRUE;
}

static int target(const matching *t, const hp_link *link, int object) {
    return t->m->fields[object][link->cell - t->shapes->size.cells];
}

static bool is_hidden(const matching *t, const hp_link *link, int a) {
    int b = target(t, link, a);
    bool home = false;
    bool inside = false;
    HP_EACH_LINK(f, t->shapes) {
        home |= f->owning && b != NOWHERE && holds(t, f->loop, b);
        inside |= holds(t, f->inside, a);
    }
    return link->owning && home && (inside || a == b);
}

static int shown(const matching *t, const hp_link *link, int a) {
    return is_hidden(t, link, a) ? NOWHERE : target(t, link, a);
}

/* The number of paths of owning links from `link` of `a` to `b`, through objects without `barrier`.
 * Paths round a cycle are cut off. */
static int paths(const matching *t, const hp_link *link, int a, int b, const hp_predicate *barrier,
                 int depth) {
    int c = shown(t, link, a);
    if (c == NOWHERE || !depth)
        return 0;
    int count = c == b;
    HP_EACH_LINK(f, t->shapes) {
        if (f->owning && !holds(t, barrier, c))
            count += paths(t, f, c, b, barrier, depth - 1);
    }
    return count;
}

static bool owning_agrees(const matching *t, const hp_link *link, int a) {
    const hp_shapes *shapes = t->shapes;
    for (int b = 0; b < t->m->count; b++) {
        int ways =
            holds(t, shapes->pinned, a) ? paths(t, link, a, b, shapes->pinned, t->m->count) : 0;
        if (!allows(t, link->via, a, b, ways > 0) || (ways > 1 && !holds(t, shapes->twice, b)))
            return false;
    }
    return !link->homeward || allows(t, link->homeward, a, a, is_hidden(t, link, a));
}

static bool weak_agrees(const matching *t, const hp_link *link, int a) {
    int c = target(t, link, a);
    bool answered = false;
    HP_EACH_LINK(f, t->shapes) {
        answered |= f->owning && c != NOWHERE && target(t, f, c) == a;
    }
    for (int b = 0; holds(t, link->lane, a) && b < t->m->count; b++) {
        bool ahead = false;
        HP_EACH_LINK(f, t->shapes) {
            ahead |= f->owning && paths(t, f, a, b, link->stop, t->m->count) > 0;
        }
        if ((ahead && holds(t, link->stop, b)) != (b == c))
            return false;
    }
    return allows(t, link->up, a, a, answered) &&
           (!link->stop || c == NOWHERE || holds(t, link->stop, c));
}

static bool chain_agrees(const matching *t, const hp_link *link, int a) {
    const hp_predicate *pinned = t->shapes->pinned;
    bool reached[MODEL_OBJECTS] = {false};
    int c = holds(t, pinned, a) ? target(t, link, a) : NOWHERE;
    for (; c != NOWHERE && !reached[c]; c = holds(t, pinned, c) ? NOWHERE : target(t, link, c))
        reached[c] = true;
    int links = 0;
    int chains = 0;
    for (int b = 0; b < t->m->count; b++) {
        if (!allows(t, link->via, a, b, reached[b]))
            return false;
        links += target(t, link, b) == a;
        chains += hp_get(t->s, link->via, t->image[b], t->image[a]) == HP_TRUE;
    }
    return holds(t, pinned, a) ||
           (links == chains && links <= 1 && (links || target(t, link, a) == NOWHERE));
}

static bool link_agrees(const matching *t, const hp_link *link, int a) {
    if (link->owning)
        return owning_agrees(t, link, a);
    return link->divided ? chain_agrees(t, link, a) : weak_agrees(t, link, a);
}

static bool links_agree(const matching *t) {
    int owners[MODEL_OBJECTS] = {0};
    HP_EACH_LINK(link, t->shapes) {
        for (int a = 0; a < t->m->count; a++) {
            for (int b = 0; b < t->m->count; b++) {
                owners[b] += link->owning && shown(t, link, a) == b;
                if (!allows(t, link->edge, a, b, shown(t, link, a) == b))
                    return false;
            }
            if (!link_agrees(t, link, a))
                return false;
        }
    }
    for (int a = 0; a < t->m->count; a++)
        if ((owners[a] > 1 || (!owners[a] && !t->m->dead[a])) && !holds(t, t->shapes->pinned, a))
            return false;
    return true;
}

/* A dead node may be left over, since it is removed only once no link may lead to it. */
static bool is_onto(const matching *t) {
    HP_EACH_NODE(node, t->s) {
        bool used = hp_presence(t->s, node) == HP_MAYBE ||
                    hp_get(t->s, t->shapes->dead, node, 0) == HP_TRUE;
        for (int a = 0; a < t->m->count; a++)
            used |= t->image[a] == node;
        if (!used)
            return false;
    }
    return true;
}

/* What can be told from the objects up to `a`. */
static bool fits_so_far(const matching *t, int a) {
    bool fits = allows(t, t->shapes->dead, a, a, t->m->dead[a]);
    for (int x = 0; x < MODEL_VARIABLES; x++)
        fits &= allows(t, t->shapes->variables[x], a, a, t->m->variables[x] == a);
    for (int b = 0; b < a; b++)
        fits &= t->image[b] != t->image[a] || hp_is_summary(t->s, t->image[a]);
    HP_EACH_LINK(link, t->shapes) {
        fits &= allows(t, link->has, a, a, target(t, link, a) != NOWHERE);
        for (int b = 0; b <= a && !link->homeward; b++)
            fits &= allows(t, link->edge, a, b, target(t, link, a) == b) &&
                    allows(t, link->edge, b, a, target(t, link, b) == a);
    }
    return fits;
}

static bool extend(matching *t, int a) {
    if (a == t->m->count)
        return is_onto(t) && links_agree(t);
    HP_EACH_NODE(node, t->s) {
        t->image[a] = node;
        if (fits_so_far(t, a) && extend(t, a + 1))
            return true;
    }
    return false;
}

bool model_embeds(const hp_shapes *shapes, const model *m, const hp_structure *s) {
    matching t = {.shapes = shapes, .m = m, .s = s};
    return extend(&t, 0);
}
