#include "frontend/shape/vocabulary.h"

#include <inttypes.h>
#include <string.h>

#include "core/census.h"
#include "core/coerce.h"
#include "core/derive.h"
#include "core/facts.h"
#include "core/notation.h"
#include "frontend/shape/chains.h"
#include "frontend/shape/checks.h"
#include "frontend/shape/gaps.h"
#include "frontend/shape/indexes.h"
#include "frontend/shape/lanes.h"
#include "frontend/shape/loans.h"
#include "frontend/shape/order.h"
#include "frontend/shape/rooms.h"

const hp_formula *hp_for_name(hp_shapes *s, const char *name, const char *pattern) {
    char *text = hp_alloc_raw(s->vocab->arena, (strlen(pattern) * (strlen(name) + 1)) + 1);
    char *end = text;
    for (; *pattern; pattern++) {
        if (*pattern == '$')
            end = stpcpy(end, name);
        else
            *end++ = *pattern;
    }
    return hp_read(s->vocab, "%.*s", (int)(end - text), text);
}

const hp_formula *hp_for_link(hp_shapes *s, const hp_link *link, const char *pattern) {
    return hp_for_name(s, link->name, pattern);
}

const hp_formula *hp_for_some_link(hp_shapes *s, bool owning, const hp_link *except,
                                   const char *pattern) {
    const hp_formula *some = hp_constant(s->vocab, HP_FALSE);
    HP_EACH_LINK(link, s) {
        if (link->owning == owning && link != except)
            some = hp_or(s->vocab, some, hp_for_link(s, link, pattern));
    }
    return some;
}

const hp_formula *hp_for_some_chain(hp_shapes *s, const char *pattern) {
    const hp_formula *some = hp_constant(s->vocab, HP_FALSE);
    HP_EACH_LINK(link, s) {
        if (link->divided)
            some = hp_or(s->vocab, some, hp_for_link(s, link, pattern));
    }
    return some;
}

const hp_formula *hp_reached_from(hp_shapes *s, const char *from, const hp_formula *step) {
    enum { A = 0, C = 2, S = 's' - 'a', T = 't' - 'a' };
    hp_vocab *v = s->vocab;
    return hp_exists(v, C, hp_and(v, hp_read(v, "%s(c)", from), hp_closure(v, C, A, S, T, step)));
}

hp_action *hp_assign(hp_shapes *s, const hp_predicate *p, const char *value) {
    return hp_do_assign(s->vocab, p, hp_read(s->vocab, "%s", value));
}

hp_action *hp_when(hp_shapes *s, const char *condition, hp_action *then, hp_action *otherwise) {
    return hp_if(s->vocab, hp_read(s->vocab, "%s", condition), then, otherwise);
}

hp_action *hp_include(hp_shapes *s, const hp_predicate *set, const char *which) {
    return set ? hp_do_assign(s->vocab, set, hp_read(s->vocab, "%s(a) | (%s)", set->name, which))
               : NULL;
}

hp_action *hp_exclude(hp_shapes *s, const hp_predicate *set, const char *which) {
    return set ? hp_do_assign(s->vocab, set, hp_read(s->vocab, "%s(a) & !(%s)", set->name, which))
               : NULL;
}

hp_action *hp_if_base(hp_shapes *s, const char *what, hp_action *then, hp_action *otherwise) {
    return hp_if(s->vocab, hp_read(s->vocab, "E(a) base(a) & (%s)", what), then, otherwise);
}

hp_action *hp_shared(hp_shapes *s, const char *name) {
    uint64_t hash = hp_hash_text(name, strlen(name));
    unsigned probe = 0;
    hp_action *action = NULL;
    while ((action = hp_table_next(&s->shared, hash, &probe)) && strcmp(action->name, name) != 0)
        ;
    return action;
}

hp_action *hp_share(hp_shapes *s, const char *name, hp_action *action) {
    action = hp_named(s->vocab, name, action);
    if (action)
        hp_table_add(&s->shared, s->vocab->arena, hp_hash_text(name, strlen(name)), action);
    return action;
}

hp_predicate *hp_declare_if(hp_vocab *v, bool wanted, const char *name, unsigned arity,
                            unsigned properties) {
    if (wanted)
        return hp_declare(v, name, arity, properties);
    hp_abbreviate(v, name, hp_constant(v, HP_FALSE));
    return NULL;
}

static hp_predicate *declare_for(hp_shapes *s, const hp_link *link, const char *prefix, bool wanted,
                                 unsigned properties) {
    const char *name = hp_format(s->vocab->arena, "%s_%s", prefix, link->name);
    return hp_declare_if(s->vocab, wanted, name, 1, properties);
}

static void declare_link(hp_shapes *s, const hp_memory_cell *cell, bool owning, const char *name) {
    hp_vocab *v = s->vocab;
    bool many = cell == &s->segments.cells[0];
    hp_link link = {cell, owning, !owning && cell->counted, name,
                    .edge = hp_declare(v, name, 2, many ? 0 : HP_FUNCTION)};
    bool rings = s->size.rings;
    bool chain = !owning && cell->chained && !rings;
    bool lane = !owning && cell->loose && !chain && !rings && !link.counted;
    bool stash = !owning && !cell->loose && s->size.recursion;
    link.has = declare_for(s, &link, "has", true, 0);
    const char *via = hp_format(v->arena, "via_%s", name);
    bool regions = v->purpose != HP_FOR_SEARCH;
    if (owning || chain)
        link.via = regions ? hp_declare(v, via, 2, 0) : link.edge;
    if (link.via == link.edge)
        hp_abbreviate(v, via, hp_atom(v, link.edge, 0, 1));
    link.part = declare_for(s, &link, "part", link.via && regions, HP_SCRATCH);
    link.divided = declare_for(s, &link, "divided", chain, HP_SCRATCH);
    link.up = declare_for(s, &link, "up", !owning && !chain && !link.counted, HP_ABSTRACTION);
    link.stop = declare_for(s, &link, "stop", lane, HP_ABSTRACTION);
    link.lane = declare_for(s, &link, "lane", lane, HP_ABSTRACTION);
    if (lane && !s->leaving)
        s->leaving = hp_declare(v, "leaving", 1, HP_SCRATCH);
    link.loop = declare_for(s, &link, "loop", rings, HP_ABSTRACTION);
    link.inside = declare_for(s, &link, "inside", rings && owning, HP_ABSTRACTION);
    link.homeward = declare_for(s, &link, "homeward", rings && owning, 0);
    link.stashed = declare_for(s, &link, "stashed", stash, HP_ABSTRACTION);
    link.lent = declare_for(s, &link, "lent", stash, HP_ABSTRACTION | HP_FRAME);
    if (stash)
        link.stash = hp_declare(v, hp_format(v->arena, "stash_%s", name), 2, 0);
    HP_PUSH(v->arena, s->links, link);
}

static void declare_for_recursion(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    s->program.stand_in = hp_declare(v, "vague", 1, HP_ABSTRACTION);
    s->foreign = hp_declare(v, "foreign", 1, HP_ABSTRACTION);
    s->held = hp_declare(v, "held", 1, HP_ABSTRACTION);
    s->gone = hp_declare(v, "gone", 0, HP_ABSTRACTION);
    s->obliged = hp_declare(v, "obliged", 0, HP_ABSTRACTION | HP_FRAME);
}

static void declare_for_outside(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    bool wanted = s->size.outside;
    s->given = hp_declare_if(v, wanted, "given", 1, HP_ABSTRACTION);
    s->untested = hp_declare_if(v, wanted, "untested", 1, HP_ABSTRACTION);
    s->nil = hp_declare_if(v, wanted, "nil", 1, HP_ABSTRACTION);
    s->changed = hp_declare_if(v, wanted, "changed", 1, HP_ABSTRACTION);
    s->lent = hp_declare_if(v, wanted, "lent", 1, HP_ABSTRACTION);
    s->aliased = hp_declare_if(v, wanted && s->size.frees, "aliased", 1, HP_ABSTRACTION);
    s->spoiled = hp_declare_if(v, wanted && s->size.frees, "spoiled", 0, HP_ABSTRACTION);
}

static void declare_cell_sets(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    s->cell_sets = HP_NEW_ARRAY(v->arena, hp_cell_set, s->size.cell_sets);
    for (unsigned i = 0; i < s->size.cell_sets; i++) {
        hp_cell_set *set = &s->cell_sets[i];
        set->noted = hp_declare(v, hp_format(v->arena, "noted%u", i), 1, HP_ABSTRACTION);
        set->lost = hp_declare(v, hp_format(v->arena, "lost%u", i), 0, 0);
        set->open = hp_declare(v, hp_format(v->arena, "open%u", i), 0, HP_ABSTRACTION);
        set->mine = hp_declare(v, hp_format(v->arena, "mine%u", i), 0, HP_ABSTRACTION | HP_FRAME);
    }
}

static void declare_segments(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_segments *parts = &s->segments;
    bool wanted = s->size.segments || s->size.far_cells;
    parts->array = hp_declare_if(v, wanted, "array", 1, HP_ABSTRACTION);
    parts->segment = hp_declare_if(v, wanted, "segment", 1, HP_ABSTRACTION);
    if (!wanted) {
        hp_declare_if(v, false, "slot", 2, 0);
        hp_declare_if(v, false, "has_rest", 1, 0);
        return;
    }
    parts->raw = hp_declare(v, "raw", 1, HP_ABSTRACTION);
    parts->bare = hp_declare(v, "bare", 1, HP_ABSTRACTION);
    parts->stale = hp_declare(v, "stale", 1, HP_ABSTRACTION);
    parts->opened = hp_declare(v, "opened", 1, HP_ABSTRACTION);
    parts->vacant = hp_declare(v, "vacant", 1, HP_ABSTRACTION);
    parts->follower = hp_declare(v, "follower", 1, HP_SCRATCH);
    parts->start_column = hp_declare_column(v, "start", 0);
    parts->marks_column = hp_declare_column(v, "marks", 0);
    parts->limit_column = hp_declare_column(v, "limit", 0);
    parts->cells[0] = parts->cells[1] = (hp_memory_cell){
        -1, .pointer = true, .owning = true, .column = hp_declare_column(v, "content", 0)};
    declare_link(s, &parts->cells[0], true, "slot");
    declare_link(s, &parts->cells[1], true, "rest");
    parts->rest = &s->links.items[s->links.count - 1];
    parts->slot = parts->rest - 1;
}

/* Its offset, and its size unless it is the first pointer cell there. A descriptor's is smaller. */
static const char *place_of(const hp_shapes *s, const hp_memory_cell *cell) {
    bool sized = !cell->pointer;
    for (const hp_memory_cell *other = s->size.cells; other < cell; other++)
        sized |= other->pointer && other->offset == cell->offset;
    return sized ? hp_format(s->vocab->arena, "%" PRId64 "_%" PRId64, cell->offset, cell->size)
                 : hp_format(s->vocab->arena, "%" PRId64, cell->offset);
}

static void declare_objects(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    s->pinned = hp_declare(v, "pinned", 1, HP_ABSTRACTION);
    s->heap = hp_declare(v, "heap", 1, HP_ABSTRACTION);
    s->literal = hp_declare(v, "literal", 1, HP_ABSTRACTION);
    s->dead = hp_declare(v, "dead", 1, HP_ABSTRACTION);
    s->twice = hp_declare(v, "twice", 1, HP_ABSTRACTION);
    s->reused = hp_declare_if(v, s->size.compares, "reused", 1, 0);
    if (s->size.rings)
        s->many = hp_declare(v, "many", 1, HP_ABSTRACTION);
    if (s->size.recursion)
        declare_for_recursion(s);
    else
        hp_abbreviate(v, "vague", hp_constant(v, HP_FALSE));
    declare_for_outside(s);
    declare_cell_sets(s);
    s->handle = hp_declare_if(v, s->size.handles, "handle", 1, HP_ABSTRACTION);
    s->stream = hp_declare_if(v, s->size.handles, "stream", 1, HP_ABSTRACTION);
    s->escaped = hp_declare_if(v, s->size.handles, "escaped", 1, 0);
    s->program.landmark = s->pinned;
    s->program.anchor = hp_declare(v, "anchor", 1, HP_ABSTRACTION | HP_FRAME);
    s->program.label = hp_declare_column(v, "label", HP_FRAME);
    s->size_column = hp_declare_column(v, "size", 0);
    v->columns.items[s->size_column].ceiling = HP_LARGEST_OBJECT;
    s->type_column = hp_declare_column(v, "type", 0);
    s->program.identity = s->identity_column = hp_declare_column(v, "identity", 0);
    s->program.endless = HP_ENDLESS_LOOP;
    s->count_column = s->size.counts ? hp_declare_column(v, "count", 0) : HP_NO_COLUMN;
    if (s->size.strings) {
        s->text_column = hp_declare_column(v, "text", 0);
        s->nul_column = hp_declare_column(v, "nul", 0);
    }
    for (unsigned i = 0; i < s->size.cell_count; i++) {
        hp_memory_cell *cell = &s->size.cells[i];
        const char *place = place_of(s, cell);
        cell->column = hp_declare_column(
            v, hp_format(v->arena, "%s%s", cell->pointer ? "pointer" : "number", place), 0);
        if (cell->owning)
            declare_link(s, cell, true, hp_format(v->arena, "f%s", place));
        if (cell->weak)
            declare_link(s, cell, false, hp_format(v->arena, "w%s", place));
    }
    declare_segments(s);
    s->buffer = hp_declare_if(v, s->size.related, "buffer", 1, HP_ABSTRACTION);
    s->queue = hp_declare_if(v, s->size.related || s->size.far_cells, "queue", 1, HP_SCRATCH);
    s->cursor = hp_declare_if(v, s->size.related || s->size.far_cells, "cursor", 1, HP_SCRATCH);
    if (s->size.references && s->size.broad)
        s->idle = hp_declare(v, "idle", 1, HP_ABSTRACTION);
    if (s->size.references)
        s->holders_column = hp_declare_column(v, "holders", 0);
    if (s->idle)
        v->columns.items[s->holders_column].ceiling = HP_MOST_INDIVIDUALS;
}

static hp_predicate *declare_root(hp_vocab *v, const char *name, unsigned properties,
                                  const hp_formula **roots) {
    hp_predicate *p = hp_declare(v, name, 1, HP_ABSTRACTION | properties);
    *roots = hp_or(v, *roots, hp_atom(v, p, 0, 0));
    return p;
}

static void declare_key_holders(hp_shapes *s, const hp_formula **roots,
                                const hp_formula **arguments) {
    hp_vocab *v = s->vocab;
    hp_order *o = &s->order;
    o->variables = HP_NEW_ARRAY(v->arena, hp_predicate *, s->size.key_slots);
    for (unsigned i = 0; i < s->size.key_slots; i++)
        o->variables[i] = declare_root(v, hp_format(v->arena, "key%u", i), HP_FRAME, roots);
    o->arguments = HP_NEW_ARRAY(v->arena, hp_predicate *, s->size.arguments);
    for (unsigned i = 0; i < s->size.arguments; i++)
        o->arguments[i] =
            declare_root(v, hp_format(v->arena, "key_argument%u", i), HP_ARGUMENT, arguments);
    o->result = declare_root(v, "key_result", 0, roots);
}

static void declare_holders(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_arena *arena = v->arena;
    const hp_formula *roots = hp_constant(v, HP_FALSE);
    const hp_formula *globals = roots;
    const hp_formula *arguments = roots;
    for (unsigned i = 0; i < s->size.slots; i++)
        hp_declare_register(v, hp_format(arena, "s%u", i), HP_FRAME);
    s->variables = HP_NEW_ARRAY(arena, hp_predicate *, s->size.pointer_slots);
    for (unsigned i = 0; i < s->size.pointer_slots; i++)
        s->variables[i] = declare_root(v, hp_format(arena, "p%u", i), HP_FRAME, &roots);
    s->globals = HP_NEW_ARRAY(arena, hp_predicate *, s->size.globals);
    for (unsigned i = 0; i < s->size.globals; i++)
        s->globals[i] = declare_root(v, hp_format(arena, "global%u", i), 0, &globals);
    if (s->size.references && !s->size.broad)
        s->pool = declare_root(v, "pool", 0, &globals);
    s->arguments = HP_NEW_ARRAY(arena, hp_holder, s->size.arguments);
    for (unsigned i = 0; i < s->size.arguments; i++) {
        const char *name = hp_format(arena, "argument%u", i);
        s->arguments[i].target = declare_root(v, name, HP_ARGUMENT, &arguments);
        s->arguments[i].number = hp_register(hp_declare_register(v, name, 0));
    }
    s->result.target = declare_root(v, "result", 0, &roots);
    s->result.number = hp_register(hp_declare_register(v, "result", 0));
    s->leaked = hp_register(hp_declare_register(v, "leaked", 0));
    s->guesses = hp_register(hp_declare_register(v, "guesses", 0));
    s->guess_count = hp_register(hp_declare_register(v, "guess_count", 0));
    if (s->size.ordered)
        declare_key_holders(s, &roots, &arguments);
    const hp_formula *passed = hp_or(v, arguments, globals);
    hp_abbreviate(v, "argument", arguments);
    hp_abbreviate(v, "passed", passed);
    hp_abbreviate(v, "named", hp_or(v, roots, passed));
    hp_abbreviate(v, "root", hp_read(v, "anchor(a) | named(a)"));
}

static void declare_scratch(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    s->base.target = hp_declare(v, "base", 1, HP_SCRATCH);
    s->base.number = hp_register(hp_declare_register(v, "base", HP_SCRATCH));
    s->value.target = hp_declare(v, "value", 1, HP_SCRATCH);
    s->value.number = hp_register(hp_declare_register(v, "value", HP_SCRATCH));
    s->address = hp_register(hp_declare_register(v, "address", HP_SCRATCH));
    s->spare = hp_register(hp_declare_register(v, "spare", HP_SCRATCH));
    s->source.target = hp_declare(v, "source", 1, HP_SCRATCH);
    s->source.number = hp_register(hp_declare_register(v, "source", HP_SCRATCH));
    s->destination.target = hp_declare(v, "destination", 1, HP_SCRATCH);
    s->destination.number = hp_register(hp_declare_register(v, "destination", HP_SCRATCH));
    s->extent = hp_register(hp_declare_register(v, "extent", HP_SCRATCH));
    s->end = hp_register(hp_declare_register(v, "end", HP_SCRATCH));
    s->pending = hp_declare_if(v, s->size.outside, "pending", 1, HP_SCRATCH);
    s->target = hp_declare(v, "target", 1, HP_SCRATCH);
    s->pick = hp_declare(v, "pick", 1, HP_UNIQUE | HP_SCRATCH);
    s->old = hp_declare(v, "old", 1, HP_SCRATCH);
    s->chosen = hp_declare(v, "chosen", 1, HP_SCRATCH);
}

static void define(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    const hp_formula *down = hp_for_some_link(s, true, NULL, "$(a,b)");
    const hp_formula *earlier = hp_constant(v, HP_FALSE);
    const hp_formula *both = earlier;
    const hp_formula *borrowed = earlier;
    HP_EACH_LINK(link, s) {
        if (link->counted && s->idle)
            borrowed = hp_or(v, borrowed, hp_atom(v, link->edge, 0, 1));
        if (!link->owning)
            continue;
        both = hp_or(v, both, hp_and(v, hp_atom(v, link->via, 0, 1), earlier));
        earlier = hp_or(v, earlier, hp_atom(v, link->via, 0, 1));
    }
    hp_abbreviate(v, "down", down);
    hp_abbreviate(v, "link", hp_or(v, down, hp_for_some_link(s, false, NULL, "$(a,b)")));
    hp_abbreviate(v, "borrowed", borrowed);
    hp_abbreviate(v, "under", earlier);
    hp_abbreviate(v, "both", both);
    const char *set = "has_$(a) | stashed_$(a)";
    hp_abbreviate(
        v, "linked",
        hp_or(v, hp_for_some_link(s, true, NULL, set), hp_for_some_link(s, false, NULL, set)));
    hp_abbreviate(v, "along", hp_for_some_chain(s, "via_$(a,b)"));
    const hp_formula *needed = hp_for_some_link(s, false, NULL, "stop_$(a)");
    HP_EACH_LINK(link, s) {
        if (link->stash)
            needed = hp_or(v, needed, hp_for_link(s, link, "may (E(b) stash_$(a,b))"));
    }
    hp_abbreviate(v, "needed", needed);
    hp_abbreviate(v, "back", hp_for_some_link(s, false, NULL, "up_$(a) & !loop_$(a)"));
    if (s->size.rings) {
        hp_abbreviate(v, "home", hp_for_some_link(s, true, NULL, "loop_$(a)"));
        hp_abbreviate(v, "inside", hp_for_some_link(s, true, NULL, "inside_$(a)"));
    }
    HP_EACH_LINK(link, s) {
        hp_define(v, link->has, hp_for_link(s, link, "homeward_$(a) | E(b) $(a,b)"));
        if (link->up)
            hp_define(v, link->up, hp_for_link(s, link, "E(b) $(a,b) & down(b,a)"));
        /* A node is named after its region, and a pinned one also after the stray links into it. */
        const char *relation = link->via ? "via_$(a,b)" : "$(a,b) & !up_$(a) & pinned(b)";
        HP_PUSH(v->arena, s->program.relations,
                hp_query_of(v, hp_for_link(s, link, relation), 2, 0, 1));
    }
}

static void constrain(hp_shapes *s, const hp_link *link, const char *body, const hp_formula *also,
                      const char *head) {
    const hp_formula *condition = hp_for_link(s, link, body);
    hp_constrain(s->vocab, also ? hp_and(s->vocab, condition, also) : condition,
                 hp_for_link(s, link, head));
}

static void constrain_owning(hp_shapes *s, const hp_link *f) {
    hp_vocab *v = s->vocab;
    /* The meaning of `via`. */
    constrain(s, f, "pinned(a) & !via_$(a,b)", NULL, "!$(a,b)");
    constrain(s, f, "!(E(c) $(a,c) & (c == b | TC(c,b)(s,t) !pinned(s) & down(s,t)))", NULL,
              "!via_$(a,b)");
    /* An object that is not pinned has one owner. */
    constrain(
        s, f, "!pinned(b)",
        hp_or(v, hp_read(v, "E(c) c != a & down(c,b)"), hp_for_some_link(s, true, f, "$(a,b)")),
        "!$(a,b)");
    /* While a region is divided, each chosen object of it goes to one part, and its links too. */
    const hp_formula *elsewhere =
        hp_or(v, hp_for_link(s, f, "E(c) part_$(c) & c != a & via_$(c,b)"),
              hp_for_some_link(s, true, f, "E(c) part_$(c) & via_$(c,b)"));
    constrain(s, f, "part_$(a) & chosen(b)", hp_not(v, elsewhere), "via_$(a,b)");
    constrain(s, f, "part_$(a) & chosen(b) & !twice(b)", elsewhere, "!via_$(a,b)");
    constrain(s, f, "chosen(a) & !pinned(a)",
              hp_for_some_link(s, true, NULL, "E(c) part_$(c) & via_$(c,a) & !via_$(c,b)"),
              "!$(a,b)");
}

/* The link that answers a weak one may be hidden, so `up` gets no derived constraints. */
static void constrain_weak(hp_shapes *s, const hp_link *w) {
    hp_vocab *v = s->vocab;
    constrain(s, w, "$(a,b) & down(b,a)", NULL, "up_$(a)");
    constrain(s, w, "!loop_$(a) & !(E(b) $(a,b) & down(b,a))", NULL, "!up_$(a)");
    constrain(s, w, "!up_$(a) & down(b,a)", NULL, "!$(a,b)");
    constrain(s, w, "up_$(a) & !loop_$(a) & !down(b,a)", NULL, "!$(a,b)");
    constrain(s, w, "up_$(a) & !loop_$(a) & !pinned(a) & down(b,a)", NULL, "$(a,b)");
    if (w->loop)
        constrain(s, w, "loop_$(a) & a != b & !inside(b)", NULL, "!$(a,b)");
    HP_EACH_LINK(f, s) {
        if (!f->owning)
            continue;
        const hp_formula *answered = hp_for_link(s, w, "up_$(b) & !loop_$(b) & $(b,a)");
        const hp_formula *other = hp_for_some_link(s, true, f, "$(a,b)");
        constrain(s, f, "1", hp_and(v, answered, hp_not(v, other)), "$(a,b)");
        constrain(s, f, "1", hp_for_link(s, w, "!up_$(b) & $(b,a)"), "!$(a,b)");
    }
}

/* A cell holds one link at a time. */
static void constrain_cell(hp_shapes *s, const hp_link *link) {
    hp_vocab *v = s->vocab;
    HP_EACH_LINK(other, s) {
        if (other != link && other->cell == link->cell)
            hp_constrain(v, hp_atom(v, link->has, 0, 0), hp_not(v, hp_atom(v, other->has, 0, 0)));
    }
}

hp_shapes *hp_shapes_new(hp_arena *arena, hp_dimensions size) {
    hp_shapes *s = HP_NEW(arena, hp_shapes);
    s->vocab = s->program.vocab = hp_vocab_new(arena);
    s->vocab->purpose = size.purpose;
    s->size = size;
    declare_objects(s);
    declare_holders(s);
    declare_scratch(s);
    hp_declare_indexes(s);
    hp_declare_loans(s);
    hp_declare_gaps(s);
    hp_declare_rooms(s);
    define(s);
    hp_declare_order(s);
    if (size.purpose == HP_FOR_SEARCH)
        return s;
    hp_derive_constraints(s->vocab, s->pick);
    HP_EACH_LINK(link, s) {
        hp_derive_constraints(s->vocab, link->edge);
        hp_derive_constraints(s->vocab, link->has);
        constrain(s, link, "!has_$(a)", NULL, "!$(a,b)");
        constrain(s, link, "has_$(a) & !homeward_$(a) & !(E(c) c != b & $(a,c))", NULL, "$(a,b)");
        constrain_cell(s, link);
        if (link->owning)
            constrain_owning(s, link);
        else if (link->divided)
            hp_constrain_chain(s, link);
        else if (!link->counted)
            constrain_weak(s, link);
        if (link->lane)
            hp_constrain_lane(s, link);
    }
    if (size.segments && !size.indexes)
        constrain(s, s->segments.slot, "(array(a) | segment(a)) & !raw(a) & !bare(a)", NULL,
                  "has_$(a)");
    return s;
}
