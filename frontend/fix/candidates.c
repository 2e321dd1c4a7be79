#include "frontend/fix/candidates.h"

typedef struct {
    const hp_snapshot *snapshot;
    unsigned came, goes, then; /* where the last instruction and the next two stand */
} moment;

typedef HP_VECTOR(moment) moments;

typedef struct {
    const hp_fates *fates;
    const hp_outline *outline;
    hp_releasers *releasers; /* made when first needed */
    hp_candidates *found;
} finder;

static bool passes(hp_position_test test, unsigned position) {
    return hp_lies_in(test.stretch, position) == test.inside;
}

static bool is_at(const hp_point *point, moment m) {
    const hp_instruction *came = m.snapshot->arrival->source;
    if (!passes(point->came, m.came) || !passes(point->goes, m.goes))
        return false;
    switch (point->side.when) {
    case HP_AFTER:
        return !hp_is_jump(came);
    case HP_WITH_OLD_VALUE:
        return !passes(point->goes, m.then);
    case HP_WITH_RESULT:
        return came->opcode == HP_IR_RETURN;
    default:
        return point->entered == HP_ANYHOW ||
               (point->entered == HP_BY_CASE) == (came->opcode == HP_IR_CASE);
    }
}

/* Whether the statement starts with `text`, blanks apart, and an equals sign. */
static bool assigns_to(const hp_source_text *source, hp_stretch statement, const char *text) {
    unsigned at = statement.begin;
    for (; *text && source->text[at] == *text; text++)
        at = hp_skip_blanks(source, at + 1);
    return !*text && source->text[at] == '=';
}

static bool can_write(const hp_candidate *c) {
    hp_side side = c->point->side;
    if (side.when == HP_WITH_OLD_VALUE &&
        !assigns_to(&c->outline->source, side.statement, c->referent.text))
        return false;
    return !hp_may_use_unseen(c->outline,
                              side.when == HP_BEFORE ? side.statement.begin : side.statement.end,
                              c->referent.variable);
}

static bool holds(const hp_structure *s, const hp_predicate *p, unsigned node) {
    return p && hp_get(s, p, node, 0) != HP_FALSE;
}

/* Adds what `c` does at one moment; false if that is not safe. */
static bool add_moment(const hp_fates *f, const hp_snapshot *at, hp_candidate *c) {
    const hp_shapes *shapes = f->translation->shapes;
    const hp_structure *s = at->structure;
    hp_nodes targets = {0};
    hp_nodes read = {0};
    if (!hp_resolve(f->translation, c->outline->function, s, &c->referent, &targets, &read))
        return false;
    hp_nodes all = targets;
    if (c->kind != HP_BY_FREE)
        hp_add_reachable(f->translation, s, &all);
    HP_EACH_IN(node, s, all.row) {
        bool is_block = hp_get(s, shapes->heap, node, 0) == HP_TRUE &&
                        !holds(s, shapes->dead, node) && !holds(s, shapes->given, node) &&
                        !holds(s, shapes->lent, node);
        bool is_unaffected = c->kind == HP_BY_LOOP || holds(s, shapes->literal, node) ||
                             holds(s, shapes->dead, node) ||
                             !hp_has_vertex(f->used, at->first + node);
        if (!is_block && is_unaffected && hp_row_get(targets.row, node) == HP_FALSE)
            continue;
        if (!is_block || hp_has_vertex(f->used, at->first + node))
            return false;
        HP_PUSH(f->arena, c->blocks, at->first + node);
    }
    HP_EACH_IN(node, s, read.row) {
        HP_PUSH(f->arena, c->read, at->first + node);
    }
    return true;
}

static bool has_any(const uint64_t *set, hp_vertices vertices) {
    for (unsigned i = 0; i < vertices.count; i++)
        if (hp_has_vertex(set, vertices.items[i]))
            return true;
    return false;
}

/* False if it could free one block twice. */
static bool follow(const hp_fates *f, hp_candidate *c) {
    hp_vertices next = {0};
    for (unsigned i = 0; i < c->blocks.count; i++) {
        hp_vertices step = f->lineage.vertices.items[c->blocks.items[i]].next[HP_FORWARDS];
        for (unsigned k = 0; k < step.count; k++)
            HP_PUSH(f->arena, next, step.items[k]);
    }
    c->future = hp_relatives(&f->lineage, next, HP_FORWARDS, NULL, f->budget, f->arena);
    hp_vertex_set now = hp_no_vertices(&f->lineage, f->arena);
    for (unsigned i = 0; i < c->blocks.count; i++)
        hp_add_vertex(now, c->blocks.items[i]);
    for (unsigned i = 0; i < f->losses.count; i++)
        if (has_any(c->future, f->losses.items[i].blocks) ||
            has_any(now, f->losses.items[i].blocks))
            c->losses |= hp_bit(i);
    return !has_any(c->future, c->blocks);
}

static bool is_safe(const hp_fates *f, moments here, hp_candidate *c) {
    for (unsigned i = 0; i < here.count; i++)
        if (!hp_spend(f->budget, 1) || !add_moment(f, here.items[i].snapshot, c))
            return false;
    return has_any(f->doomed, c->blocks) && follow(f, c);
}

/* A struct that has a destructor is left to that. And a block that was only just put into a
 * structure is better freed with the structure. */
static bool is_awkward(const finder *f, const hp_candidate *c, bool is_list) {
    const hp_function *owner = hp_destructor_of(f->releasers, c->referent.owner);
    bool is_member = c->referent.owner.kind != CXType_Invalid;
    if ((owner && owner != c->outline->function) || c->point->side.when == HP_WITH_OLD_VALUE)
        return true;
    return c->kind == HP_BY_FREE && (is_list || !is_member) && has_any(f->fates->stowed, c->blocks);
}

static void add_candidates(finder *f, moments here, hp_candidate blank) {
    hp_arena *arena = f->fates->arena;
    const hp_entry *entry = f->fates->translation->entry;
    hp_candidate plain = blank;
    if (!can_write(&blank) || !is_safe(f->fates, here, &plain))
        return;
    if (!f->releasers)
        f->releasers = hp_releasers_of(arena, entry->module, entry->survey, f->outline->function);
    CXType record = hp_pointee_of(blank.referent.type);
    const hp_function *destructor = hp_destructor_of(f->releasers, record);
    bool is_list = hp_own_link(arena, record) != NULL;
    hp_candidate deep = blank;
    deep.kind = destructor ? HP_BY_DESTRUCTOR : HP_BY_LOOP;
    bool has_deep =
        destructor
            ? destructor != f->outline->function
            : is_list && !clang_isConstQualifiedType(clang_getCanonicalType(blank.referent.type));
    has_deep &= blank.point->side.when != HP_WITH_OLD_VALUE;
    const hp_instruction *maker = hp_maker_of(f->fates, plain.blocks);
    hp_candidate *both[] = {&plain, has_deep && is_safe(f->fates, here, &deep) ? &deep : NULL};
    for (unsigned i = 0; i < HP_COUNT(both) && both[i]; i++) {
        both[i]->maker = maker;
        both[i]->releasers = f->releasers;
        both[i]->awkward = is_awkward(f, both[i], is_list);
        HP_PUSH(arena, *f->found, hp_copy(arena, both[i], sizeof(hp_candidate)));
    }
}

/* The first stands for all that leave a location, since they belong to one statement. */
static const hp_edge *edge_from(const hp_procedure *procedure, unsigned location) {
    const hp_location *at = &procedure->locations[location];
    return at->edges.count ? at->edges.items[0] : NULL;
}

static unsigned position_of(const hp_outline *outline, const hp_edge *edge) {
    return edge ? hp_position_of(outline, edge->source) : outline->source.size;
}

static moments moments_in(const hp_fates *f, const hp_outline *outline) {
    moments all = {0};
    for (unsigned i = 0; i < f->lineage.snapshots.count; i++) {
        const hp_snapshot *at = &f->lineage.snapshots.items[i];
        if (!at->arrival || hp_function_at(f, at) != outline->function)
            continue;
        const hp_edge *next = edge_from(at->summary->procedure, at->location);
        const hp_edge *then = next ? edge_from(at->summary->procedure, next->to) : NULL;
        HP_PUSH(f->arena, all,
                (moment){at, position_of(outline, at->arrival), position_of(outline, next),
                         position_of(outline, then)});
    }
    return all;
}

static void search_function(finder *f) {
    hp_arena *arena = f->fates->arena;
    moments all = moments_in(f->fates, f->outline);
    moments here = {0};
    const hp_visible *visible = NULL;
    hp_referents referents = hp_referents_of(arena, f->outline->function, NULL);
    for (unsigned p = 0; p < f->outline->points.count && !f->fates->budget->spent; p++) {
        const hp_point *point = &f->outline->points.items[p];
        here.count = 0;
        for (unsigned i = 0; i < all.count; i++)
            if (is_at(point, all.items[i]))
                HP_PUSH(arena, here, all.items[i]);
        if (here.count && point->visible != visible) {
            visible = point->visible;
            referents = hp_referents_of(arena, f->outline->function, visible);
        }
        for (unsigned i = 0; here.count && i < referents.count; i++)
            add_candidates(f, here,
                           (hp_candidate){.outline = f->outline,
                                          .point = point,
                                          .referent = referents.items[i],
                                          .kind = HP_BY_FREE});
    }
}

hp_candidates hp_find_candidates(const hp_fates *fates, const bool *editable) {
    const hp_module *module = fates->translation->entry->module;
    bool *promising = HP_NEW_ARRAY(fates->arena, bool, module->functions.count);
    for (unsigned i = 0; i < fates->lineage.snapshots.count; i++) {
        const hp_snapshot *at = &fates->lineage.snapshots.items[i];
        HP_EACH_NODE(node, at->structure) {
            promising[hp_function_at(fates, at)->index] |=
                hp_has_vertex(fates->doomed, at->first + node) &&
                !hp_has_vertex(fates->used, at->first + node);
        }
    }
    hp_candidates found = {0};
    for (unsigned i = 0; i < module->functions.count; i++) {
        const hp_function *function = module->functions.items[i];
        if (promising[i] && function->written && editable[i])
            search_function(&(finder){fates, hp_outline_of(fates->arena, function), NULL, &found});
    }
    return found;
}
