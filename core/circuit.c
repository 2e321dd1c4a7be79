#include "core/circuit.h"

#include <string.h>

#include "core/factor.h"
#include "core/tile.h"

/* Which variables run down the rows and across the columns. Either may be HP_NO_LANE. */
typedef struct {
    hp_variable down, across;
} axes;

typedef struct {
    const hp_formula *f;
    hp_plane plane;
    axes at;
    hp_wire wire;
} cached;

typedef HP_VECTOR(hp_gate *) gates;

static void add_steps(hp_vocab *vocab, hp_gate *gate, uint64_t *kept, gates *steps) {
    if (!gate || gate->kind == HP_GATE_FIXED || gate->visit == vocab->board->visits)
        return;
    gate->visit = vocab->board->visits;
    *kept |= gate->schedule.kept;
    if (gate->schedule.kept)
        return;
    add_steps(vocab, gate->a.gate, kept, steps);
    add_steps(vocab, gate->b.gate, kept, steps);
    HP_PUSH(vocab->arena, *steps, gate);
}

static hp_schedule schedule(hp_vocab *vocab, hp_gate *first, hp_gate *second) {
    uint64_t kept = 0;
    gates steps = {0};
    vocab->board->visits++;
    add_steps(vocab, first, &kept, &steps);
    add_steps(vocab, second, &kept, &steps);
    return (hp_schedule){kept, steps.items, steps.count};
}

/* A gate comes after its inputs, so the order of the kept gates is one to run them in. */
static void keep(hp_vocab *vocab, hp_gate *gate) {
    hp_board *board = vocab->board;
    uint64_t bit = hp_bit(board->kept_count);
    board->kept[board->kept_count++] = gate;
    gate->schedule = schedule(vocab, gate, NULL);
    gate->schedule.kept |= bit;
    for (uint64_t reads = gate->reads; reads; reads &= reads - 1)
        board->readers[hp_lowest(reads)] |= bit;
}

static hp_gate *new_gate(hp_arena *arena) {
    char *room = hp_alloc(arena, sizeof(hp_gate) + alignof(hp_gate));
    return (hp_gate *)(room + (-(uintptr_t)room % alignof(hp_gate)));
}

static bool same_wire(hp_wire a, hp_wire b) {
    return a.gate == b.gate && a.flip == b.flip;
}

static hp_wire intern(hp_vocab *vocab, const hp_gate *g) {
    hp_board *board = vocab->board;
    uint64_t hash = hp_mix((uintptr_t)g->a.gate + (uintptr_t)g->plan + g->row,
                           ((uintptr_t)g->b.gate << 8) + (2ULL * g->kind) + g->plane);
    unsigned probe = 0;
    hp_gate *gate = NULL;
    while ((gate = hp_table_next(&board->gates, hash, &probe)))
        if (gate->kind == g->kind && gate->plane == g->plane && gate->updated == g->updated &&
            gate->variable == g->variable && gate->row == g->row && gate->plan == g->plan &&
            same_wire(gate->a, g->a) && same_wire(gate->b, g->b))
            return (hp_wire){gate, 0};
    gate = memcpy(new_gate(vocab->arena), g, sizeof *g);
    gate->reads |= (g->a.gate ? g->a.gate->reads : 0) | (g->b.gate ? g->b.gate->reads : 0);
    hp_table_add(&board->gates, vocab->arena, hash, gate);
    bool costly =
        g->kind == HP_GATE_BINARY || g->kind == HP_GATE_TRANSPOSE || g->kind == HP_GATE_CLOSURE;
    if (costly && board->kept_count < HP_KEPT_GATES)
        keep(vocab, gate);
    return (hp_wire){gate, 0};
}

hp_board *hp_board_of(hp_vocab *vocab) {
    if (vocab->board)
        return vocab->board;
    hp_board *board = vocab->board = HP_NEW(vocab->arena, hp_board);
    board->vectors = hp_has_vectors();
    board->ones.gate = new_gate(vocab->arena);
    board->identity.gate = new_gate(vocab->arena);
    for (unsigned i = 0; i < HP_TILE_NODES; i++) {
        board->ones.gate->value.row[i] = UINT16_MAX;
        board->identity.gate->value.row[i] = (uint16_t)hp_bit(i);
    }
    return board;
}

static hp_wire negated(hp_wire wire) {
    return (hp_wire){wire.gate, ~wire.flip};
}

static hp_wire both(hp_vocab *vocab, hp_wire a, hp_wire b) {
    const hp_gate *ones = vocab->board->ones.gate;
    if (a.gate == ones || b.gate == ones)
        return (a.gate == ones ? a.flip : !b.flip) ? a : b;
    return intern(vocab, &(hp_gate){.kind = HP_GATE_AND, .a = a, .b = b});
}

static hp_wire either(hp_vocab *vocab, hp_wire a, hp_wire b) {
    return negated(both(vocab, negated(a), negated(b)));
}

/* Two wires whose conjunction is `wire`. */
static void split(const hp_vocab *vocab, hp_wire wire, hp_wire *a, hp_wire *b) {
    bool conjunction = wire.gate->kind == HP_GATE_AND && !wire.flip;
    *a = conjunction ? wire.gate->a : wire;
    *b = conjunction ? wire.gate->b : vocab->board->ones;
}

static hp_wire ranging(hp_vocab *vocab, hp_gate_kind kind, hp_plane plane, hp_wire a, hp_wire b) {
    return intern(
        vocab,
        &(hp_gate){
            .kind = kind, .plane = plane, .a = a, .b = b, .reads = hp_bit(vocab->present->index)});
}

static hp_wire anywhere(hp_vocab *vocab, bool in_row, hp_plane plane, hp_wire wire) {
    hp_wire a;
    hp_wire b;
    split(vocab, wire, &a, &b);
    return ranging(vocab, in_row ? HP_GATE_IN_ROW : HP_GATE_IN_COLUMN, plane, a, b);
}

static hp_wire load(hp_vocab *vocab, hp_gate_kind kind, const hp_formula *atom, hp_plane plane) {
    return intern(vocab, &(hp_gate){.kind = kind,
                                    .plane = plane,
                                    .updated = atom->kind == HP_UPDATED,
                                    .row = atom->predicate->row,
                                    .reads = hp_bit(atom->predicate->index)});
}

/* `relation` applied to the arguments of `f`. */
static hp_wire applied(hp_vocab *vocab, hp_wire relation, const hp_formula *f, axes at) {
    if (f->x == f->y)
        return anywhere(vocab, f->x == at.down, HP_MAY,
                        both(vocab, relation, vocab->board->identity));
    if (f->x == at.down)
        return relation;
    return intern(vocab, &(hp_gate){.kind = HP_GATE_TRANSPOSE, .a = relation});
}

static hp_wire wire_atom(hp_vocab *vocab, const hp_formula *f, hp_plane plane, axes at) {
    if (f->predicate->arity == 2)
        return applied(vocab, load(vocab, HP_GATE_BINARY, f, plane), f, at);
    if (f->predicate->arity == 0)
        return load(vocab, HP_GATE_NULLARY, f, plane);
    return load(vocab, f->x == at.down ? HP_GATE_DOWN : HP_GATE_ACROSS, f, plane);
}

static hp_wire by_plan(hp_vocab *vocab, const hp_formula *f, hp_plane plane, axes at) {
    bool down = at.down != HP_NO_LANE && f->free & hp_bit(at.down);
    return intern(vocab, &(hp_gate){.kind = HP_GATE_PLAN,
                                    .variable = down ? at.down : HP_NO_LANE,
                                    .plan = hp_compile(vocab, f, at.across, plane),
                                    .reads = ~(uint64_t)0});
}

static uint64_t set_of(hp_variable v) {
    return v == HP_NO_LANE ? 0 : hp_bit(v);
}

static hp_wire wire_formula(hp_vocab *vocab, const hp_formula *f, hp_plane plane, axes at);
static hp_wire wire_factor(hp_vocab *vocab, const hp_factor *f, hp_plane plane, axes at);

/* The conjunction of those factors of `list` whose free variables, of `among`, are `wanted`. */
static hp_wire wire_some(hp_vocab *vocab, const hp_factor *list, uint64_t among, uint64_t wanted,
                         hp_plane plane, axes at) {
    hp_wire all = vocab->board->ones;
    for (; list; list = list->next)
        if ((list->free & among) == wanted)
            all = both(vocab, all, wire_factor(vocab, list, plane, at));
    return all;
}

static hp_wire wire_factor(hp_vocab *vocab, const hp_factor *f, hp_plane plane, axes at) {
    if (f->formula)
        return wire_formula(vocab, f->formula, plane, at);
    uint64_t across = f->free & set_of(at.across);
    axes left = {f->free & set_of(at.down) ? at.down : HP_NO_LANE, f->variable};
    axes right = {f->variable, at.across};
    if (!across)
        return anywhere(vocab, true, plane, wire_some(vocab, f->parts, 0, 0, plane, left));
    if (f->free == across)
        return anywhere(vocab, false, plane, wire_some(vocab, f->parts, 0, 0, plane, right));
    hp_wire first = wire_some(vocab, f->parts, across, 0, plane, left);
    return ranging(vocab, HP_GATE_COMPOSE, plane, first,
                   wire_some(vocab, f->parts, across, across, plane, right));
}

static hp_wire wire_quantifier(hp_vocab *vocab, const hp_formula *f, hp_plane plane, axes at) {
    hp_products products = {0};
    if (!hp_factorise(vocab, f, &products))
        return by_plan(vocab, f, plane, at);
    hp_wire any = negated(vocab->board->ones);
    for (unsigned i = 0; i < products.count; i++)
        any = either(vocab, any, wire_some(vocab, products.items[i], 0, 0, plane, at));
    return any;
}

static hp_wire wire_closure(hp_vocab *vocab, const hp_formula *f, hp_plane plane, axes at) {
    if (f->parts[0]->free & ~(hp_bit(f->from) | hp_bit(f->to)))
        return by_plan(vocab, f, plane, at);
    hp_wire step = wire_formula(vocab, f->parts[0], plane, (axes){f->from, f->to});
    return applied(vocab, ranging(vocab, HP_GATE_CLOSURE, plane, step, (hp_wire){0}), f, at);
}

static hp_wire wire_connective(hp_vocab *vocab, const hp_formula *f, hp_plane plane, axes at) {
    const hp_formula *const *parts = f->parts;
    if (f->kind == HP_NOT)
        return negated(wire_formula(vocab, parts[0], plane == HP_MAY ? HP_MUST : HP_MAY, at));
    if (f->kind == HP_POSSIBLY)
        return wire_formula(vocab, parts[0], HP_MAY, at);
    if (f->kind == HP_CHOOSE)
        return wire_formula(vocab, hp_without_choice(vocab, f, plane), plane, at);
    hp_wire first = wire_formula(vocab, parts[0], plane, at);
    return (f->kind == HP_AND ? both : either)(vocab, first,
                                               wire_formula(vocab, parts[1], plane, at));
}

static hp_wire wire_anew(hp_vocab *vocab, const hp_formula *f, hp_plane plane, axes at) {
    const hp_board *board = vocab->board;
    if (f->kind == HP_CONSTANT)
        return f->value < (plane == HP_MUST ? HP_TRUE : HP_MAYBE) ? negated(board->ones)
                                                                  : board->ones;
    if (f->kind >= HP_NOT && f->kind <= HP_POSSIBLY)
        return wire_connective(vocab, f, plane, at);
    if (f->free & ~(set_of(at.down) | set_of(at.across)))
        return by_plan(vocab, f, plane, at);
    if (f->predicate)
        return wire_atom(vocab, f, plane, at);
    if (f->kind != HP_EQUAL)
        return (f->kind == HP_EXISTS ? wire_quantifier : wire_closure)(vocab, f, plane, at);
    if (plane == HP_MAY)
        return board->identity;
    hp_wire summary = load(vocab, HP_GATE_ACROSS, hp_atom(vocab, vocab->summary, 0, 0), HP_MAY);
    return both(vocab, board->identity, negated(summary));
}

static hp_wire wire_formula(hp_vocab *vocab, const hp_formula *f, hp_plane plane, axes at) {
    if (f->kind <= HP_NOT || f->kind == HP_POSSIBLY)
        return wire_anew(vocab, f, plane, at);
    uint64_t hash = hp_mix(f->hash, plane | at.down << 8 | at.across << 16);
    unsigned probe = 0;
    for (const cached *known; (known = hp_table_next(&vocab->board->wires, hash, &probe));)
        if (known->f == f && known->plane == plane && known->at.down == at.down &&
            known->at.across == at.across)
            return known->wire;
    cached entry = {f, plane, at, wire_anew(vocab, f, plane, at)};
    hp_table_add(&vocab->board->wires, vocab->arena, hash,
                 hp_copy(vocab->arena, &entry, sizeof entry));
    return entry.wire;
}

const hp_circuit *hp_circuit_of(const hp_query *q, hp_plane plane) {
    hp_vocab *vocab = q->vocab;
    const axes by_arity[] = {{HP_NO_LANE, HP_NO_LANE}, {HP_NO_LANE, q->x}, {q->x, q->y}};
    hp_circuit *circuit = HP_NEW(vocab->arena, hp_circuit);
    hp_board_of(vocab);
    split(vocab, wire_formula(vocab, q->formula, plane, by_arity[q->arity]), &circuit->a,
          &circuit->b);
    circuit->schedule = schedule(vocab, circuit->a.gate, circuit->b.gate);
    circuit->all_rows = q->arity < 2 ? UINT16_MAX : 0;
    circuit->all_columns = q->arity < 1 ? UINT16_MAX : 0;
    return circuit;
}
