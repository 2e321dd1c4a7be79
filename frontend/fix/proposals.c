/* The earliest candidates are taken first, each unless it is at odds with one before. That can
 * leave a way open, as when a block dies in an `if` that has no `else`. The releases that stand in
 * the way of a later one are then ruled out, and the choice is made again. */
#include "frontend/fix/proposals.h"

#include <stdlib.h>

enum { MOST_ROUNDS = 24 };

typedef struct {
    const hp_candidate *candidate;
    hp_vertex_set blocks;
    unsigned earlier; /* how many candidates can come before it */
    unsigned index;
    bool banned, taken;
} option;

typedef struct {
    const hp_fates *fates;
    option *options;
    unsigned count;
    bool together;
    hp_proposals found;
} chooser;

static bool has_any(const uint64_t *set, hp_vertices vertices) {
    for (unsigned i = 0; i < vertices.count; i++)
        if (hp_has_vertex(set, vertices.items[i]))
            return true;
    return false;
}

/* Whether `first` may already have freed what `second` frees or reads. At one point, members are
 * freed before their owners. */
static bool precedes(const option *first, const option *second) {
    const hp_candidate *a = first->candidate;
    const hp_candidate *b = second->candidate;
    return has_any(first->blocks, b->blocks) || has_any(a->future, b->blocks) ||
           has_any(a->future, b->read) || (a->point != b->point && has_any(first->blocks, b->read));
}

static bool at_odds(const option *a, const option *b) {
    return precedes(a, b) || precedes(b, a);
}

static int compare_options(const void *left, const void *right) {
    const option *a = left;
    const option *b = right;
    const hp_candidate *x = a->candidate;
    const hp_candidate *y = b->candidate;
    if (a->earlier != b->earlier)
        return a->earlier < b->earlier ? -1 : 1;
    if (x->referent.loads != y->referent.loads)
        return x->referent.loads < y->referent.loads ? -1 : 1;
    if (x->kind != y->kind)
        return x->kind < y->kind ? -1 : 1;
    return a->index < b->index ? -1 : 1;
}

static void order(chooser *c) {
    for (unsigned i = 0; i < c->count; i++) {
        const hp_candidate *later = c->options[i].candidate;
        if (!hp_spend(c->fates->budget, 1 + (c->count * (uint64_t)later->blocks.count / 64)))
            return;
        for (unsigned k = 0; k < c->count; k++)
            c->options[i].earlier += has_any(c->options[k].candidate->future, later->blocks);
    }
    qsort(c->options, c->count, sizeof(option), compare_options);
}

/* Returns the vertices that the releases which are taken free. */
static hp_vertex_set take_earliest(chooser *c) {
    hp_vertex_set freed = hp_no_vertices(&c->fates->lineage, c->fates->arena);
    for (unsigned i = 0; i < c->count; i++) {
        option *o = &c->options[i];
        o->taken = !o->banned;
        for (unsigned k = 0; k < i && o->taken; k++)
            o->taken = !(c->options[k].taken && at_odds(&c->options[k], o));
        for (unsigned k = 0; o->taken && k < o->candidate->blocks.count; k++)
            hp_add_vertex(freed, o->candidate->blocks.items[k]);
    }
    hp_spend(c->fates->budget, c->count);
    return freed;
}

static bool is_known(const chooser *c, hp_candidates releases) {
    for (unsigned i = 0; i < c->found.count; i++) {
        hp_candidates other = c->found.items[i].releases;
        unsigned same = 0;
        while (same < other.count && same < releases.count &&
               other.items[same] == releases.items[same])
            same++;
        if (same == other.count && same == releases.count)
            return true;
    }
    return false;
}

/* `losses`, with those that the releases which are taken tie to them. */
static uint64_t tied_losses(const chooser *c, uint64_t losses) {
    for (uint64_t before = 0; before != losses;) {
        before = losses;
        for (unsigned i = 0; i < c->count; i++)
            if (c->options[i].taken && (c->together || c->options[i].candidate->losses & losses))
                losses |= c->options[i].candidate->losses;
    }
    return losses;
}

/* Groups the releases that are taken; `open` has the losses that can still happen. */
static void add_proposals(chooser *c, uint64_t open, bool only_covering) {
    uint64_t done = 0;
    for (unsigned i = 0; i < c->count; i++) {
        if (!c->options[i].taken || c->options[i].candidate->losses & done)
            continue;
        hp_proposal p = {.losses = tied_losses(c, c->options[i].candidate->losses)};
        p.covers = !(p.losses & open);
        done |= p.losses;
        for (unsigned k = i; k < c->count; k++)
            if (c->options[k].taken && c->options[k].candidate->losses & p.losses)
                HP_PUSH(c->fates->arena, p.releases, c->options[k].candidate);
        if ((p.covers || !only_covering) && !is_known(c, p.releases))
            HP_PUSH(c->fates->arena, c->found, p);
    }
}

/* Rules out what is at odds with the first candidate that would free a block which still leaks. */
static bool make_way(chooser *c, const uint64_t *unfreed, const uint64_t *leaking) {
    for (unsigned i = 0; i < c->count; i++) {
        const option *o = &c->options[i];
        bool helps = false;
        for (unsigned k = 0; !o->taken && !o->banned && k < o->candidate->blocks.count; k++)
            helps |= hp_has_vertex(unfreed, o->candidate->blocks.items[k]) &&
                     hp_has_vertex(leaking, o->candidate->blocks.items[k]);
        for (unsigned k = 0; helps && k < c->count; k++)
            c->options[k].banned |= c->options[k].taken && at_odds(&c->options[k], o);
        if (helps)
            return true;
    }
    return false;
}

static void choose(chooser *c) {
    const hp_fates *f = c->fates;
    for (unsigned round = 0; round < MOST_ROUNDS && !f->budget->spent; round++) {
        hp_vertex_set freed = take_earliest(c);
        hp_vertex_set unfreed =
            hp_relatives(&f->lineage, f->births, HP_FORWARDS, freed, f->budget, f->arena);
        hp_vertices lost = {0};
        uint64_t open = 0;
        for (unsigned i = 0; i < f->losses.count; i++) {
            hp_vertices blocks = f->losses.items[i].blocks;
            open |= has_any(unfreed, blocks) ? hp_bit(i) : 0;
            for (unsigned k = 0; k < blocks.count; k++)
                HP_PUSH(f->arena, lost, blocks.items[k]);
        }
        add_proposals(c, open, round > 0);
        if (!open ||
            !make_way(c, unfreed,
                      hp_relatives(&f->lineage, lost, HP_BACKWARDS, freed, f->budget, f->arena)))
            return;
    }
}

hp_proposals hp_propose(const hp_fates *fates, hp_candidates candidates, bool together) {
    chooser c = {fates,
                 HP_NEW_ARRAY(fates->arena, option, candidates.count),
                 candidates.count,
                 together,
                 {0}};
    for (unsigned i = 0; i < c.count; i++) {
        c.options[i] = (option){candidates.items[i], hp_no_vertices(&fates->lineage, fates->arena),
                                .index = i};
        for (unsigned k = 0; k < candidates.items[i]->blocks.count; k++)
            hp_add_vertex(c.options[i].blocks, candidates.items[i]->blocks.items[k]);
    }
    order(&c);
    for (unsigned i = 0; i < c.count; i++)
        c.options[i].banned = c.options[i].candidate->awkward;
    choose(&c);
    for (unsigned i = 0; i < c.count; i++)
        c.options[i].banned = c.options[i].candidate->kind != HP_BY_FREE;
    choose(&c);
    hp_proposals sorted = {0};
    for (unsigned pass = 0; pass < 2; pass++)
        for (unsigned i = 0; i < c.found.count; i++)
            if (c.found.items[i].covers == !pass)
                HP_PUSH(fates->arena, sorted, c.found.items[i]);
    return sorted;
}
