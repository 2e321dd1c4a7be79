#include "core/call.h"

#include <string.h>

static bool contains(const uint64_t *set, unsigned node) {
    return set[node / HP_WORD_BITS] & hp_bit(node);
}

/* Adds the nodes for which a unary predicate with `property` may hold. */
static void add_held(const hp_structure *s, unsigned property, uint64_t *set) {
    for (unsigned i = 0; i < s->vocab->predicates.count; i++) {
        const hp_predicate *p = s->vocab->predicates.items[i];
        for (unsigned word = 0; p->arity == 1 && p->properties & property && word < s->words;
             word++)
            set[word] |= hp_fixed_row(s, p->row)[word].may & s->rows[word].may;
    }
}

static uint64_t successors(const hp_program *program, const hp_structure *s, unsigned node,
                           unsigned word) {
    const hp_predicate *no_edge = program->comparison.relation;
    uint64_t bits = 0;
    for (unsigned row = 0; row < s->vocab->node_rows; row++)
        if (!no_edge || row != no_edge->row)
            bits |= hp_node_row(s, node, row)[word].may;
    return bits & s->rows[word].may;
}

/* Closes `local` under successors, and under the predecessors of nodes that are not landmarks. */
static void close_over_edges(const hp_program *program, const hp_structure *s, uint64_t *local) {
    const hp_bits *landmarks = hp_row(s, program->landmark, 0);
    for (bool grown = true; grown;) {
        grown = false;
        HP_EACH_NODE(node, s) {
            for (unsigned word = 0; word < s->words; word++) {
                uint64_t targets = successors(program, s, node, word);
                if (contains(local, node)) {
                    grown |= (targets & ~local[word]) != 0;
                    local[word] |= targets;
                } else if (targets & local[word] & ~landmarks[word].must) {
                    grown = true;
                    local[node / HP_WORD_BITS] |= hp_bit(node);
                }
            }
        }
    }
}

static void erase_frame(hp_structure *s) {
    const hp_vocab *vocab = s->vocab;
    for (unsigned i = 0; i < vocab->predicates.count; i++) {
        const hp_predicate *p = vocab->predicates.items[i];
        if (p->properties & HP_FRAME)
            memset(hp_fixed_row(s, p->row), 0, s->words * sizeof(hp_bits));
    }
    for (unsigned i = 0; i < vocab->registers.count; i++)
        if (vocab->registers.items[i].properties & HP_FRAME)
            hp_registers(s)[i] = (hp_number){0};
    for (unsigned i = 0; i < vocab->columns.count; i++)
        for (unsigned node = 0; vocab->columns.items[i].properties & HP_FRAME && node < s->count;
             node++)
            hp_columns(s, node)[i] = (hp_number){0};
}

hp_structure *hp_call_enter(hp_program *program, hp_procedure *callee, hp_structure *s,
                            hp_arena *arena, hp_frame *frame) {
    hp_need_procedure(program, callee);
    uint64_t *local = HP_NEW_ARRAY(arena, uint64_t, s->words);
    if (callee->uses.formula) {
        hp_evaluator e = {.in = {s, s}};
        hp_bits used[HP_MAX_WORDS];
        hp_query_row(&callee->uses, &e, 0, used);
        for (unsigned word = 0; word < s->words; word++)
            local[word] = used[word].may;
    }
    add_held(s, HP_ARGUMENT, local);
    close_over_edges(program, s, local);

    uint64_t *referenced = HP_NEW_ARRAY(arena, uint64_t, s->words);
    uint16_t map[HP_MAX_NODES];
    unsigned count = 0;
    add_held(s, HP_FRAME, referenced);
    HP_EACH_NODE(node, s) {
        map[node] = contains(local, node) ? count++ : HP_NO_NODE;
        for (unsigned word = 0; !contains(local, node) && word < s->words; word++)
            referenced[word] |= successors(program, s, node, word);
    }
    hp_structure *entry = hp_structure_map(s, map, count);
    erase_frame(entry);
    *frame = (hp_frame){.caller = s, .local = local, .cutpoints = referenced};
    HP_EACH_NODE(node, s) {
        if (!contains(local, node) || !contains(referenced, node))
            continue;
        hp_set(entry, program->anchor, map[node], 0, HP_TRUE);
        hp_columns(entry, map[node])[program->label] = hp_range(HP_INT64, node, node);
        frame->anchor_count++;
    }
    return entry;
}

void hp_call_label(const hp_program *program, hp_structure *entry, hp_arena *arena,
                   hp_frame *frame) {
    uint16_t *anchors = HP_NEW_ARRAY(arena, uint16_t, frame->anchor_count);
    unsigned count = 0;
    HP_EACH_IN(node, entry, hp_row(entry, program->anchor, 0)) {
        hp_number *label = &hp_columns(entry, node)[program->label];
        anchors[count] = (uint16_t)label->low;
        *label = hp_exact(HP_INT64, count++);
    }
    frame->anchors = anchors;
}

/* Overwrites what `s` says of the nodes of `callee`, except for the frame's own values. */
static void overlay(hp_structure *s, const hp_structure *callee) {
    const hp_vocab *vocab = s->vocab;
    for (unsigned i = 0; i < vocab->predicates.count; i++) {
        const hp_predicate *p = vocab->predicates.items[i];
        for (unsigned word = 0; p->arity < 2 && !(p->properties & HP_FRAME) && word < s->words;
             word++) {
            uint64_t kept = p->arity ? ~callee->rows[word].may : 0;
            hp_bits *bits = hp_fixed_row(s, p->row) + word;
            hp_bits given = hp_fixed_row(callee, p->row)[word];
            *bits = (hp_bits){(bits->must & kept) | given.must, (bits->may & kept) | given.may};
        }
    }
    for (unsigned i = 0; i < vocab->registers.count; i++)
        if (!(vocab->registers.items[i].properties & HP_FRAME))
            hp_registers(s)[i] = hp_registers(callee)[i];
    HP_EACH_NODE(node, callee) {
        memcpy(hp_node_row(s, node, 0), hp_node_row(callee, node, 0),
               sizeof(hp_bits) * vocab->node_rows * s->words);
        for (unsigned i = 0; i < vocab->columns.count; i++)
            if (!(vocab->columns.items[i].properties & HP_FRAME))
                hp_columns(s, node)[i] = hp_columns(callee, node)[i];
    }
    s->raised |= callee->raised;
    s->lowered |= callee->lowered;
    s->trace = callee->trace;
    s->facts = callee->facts;
}

static void make_stand_in(const hp_program *program, hp_structure *s, unsigned node) {
    const hp_vocab *vocab = s->vocab;
    for (unsigned i = HP_SUMMARY_ROW + 1; i < vocab->predicates.count; i++) {
        const hp_predicate *p = vocab->predicates.items[i];
        if (p->arity == 1 && !(p->properties & HP_FRAME))
            hp_set(s, p, node, 0,
                   p == program->landmark || p == program->stand_in ? HP_TRUE : HP_FALSE);
    }
    for (unsigned other = 0; program->comparison.relation && other < s->count; other++)
        hp_set(s, program->comparison.relation, other, node, HP_FALSE);
    memset(hp_node_row(s, node, 0), 0, sizeof(hp_bits) * vocab->node_rows * s->words);
    for (unsigned i = 0; i < vocab->columns.count; i++)
        if (!(vocab->columns.items[i].properties & HP_FRAME))
            hp_columns(s, node)[i] = (hp_number){0};
}

static hp_truth joined(hp_truth a, hp_truth b) {
    return a == b ? a : HP_MAYBE;
}

/* How the caller's `outer` compared with what has become the node `inner` of `exit`; with
 * `reversed`, the other way round. */
static hp_truth compared(const hp_program *program, const hp_frame *frame, unsigned outer,
                         const hp_structure *exit, unsigned inner, bool reversed) {
    const hp_comparison *c = &program->comparison;
    const hp_structure *s = frame->caller;
    if (!hp_get(s, c->domain, outer, 0) || !hp_get(exit, c->domain, inner, 0))
        return HP_FALSE;
    bool anchored = hp_get(exit, program->anchor, inner, 0) == HP_TRUE;
    if (hp_get(exit, anchored ? c->changed : c->disturbed, inner, 0))
        return HP_MAYBE;
    hp_truth value = HP_MAYBE;
    bool first = true;
    HP_EACH_IN(node, s, hp_row(s, c->domain, 0)) {
        if (anchored ? node != frame->anchors[hp_columns(exit, inner)[program->label].low]
                     : !contains(frame->local, node))
            continue;
        hp_truth own = hp_get(s, c->relation, reversed ? node : outer, reversed ? outer : node);
        value = first ? own : joined(value, own);
        first = false;
    }
    return value;
}

static void compare_across(const hp_program *program, const hp_frame *frame,
                           const uint16_t *caller_map, const hp_structure *exit,
                           const uint16_t *callee_map, hp_structure *result) {
    const hp_predicate *relation = program->comparison.relation;
    HP_EACH_NODE(outer, frame->caller) {
        if (contains(frame->local, outer))
            continue;
        HP_EACH_NODE(inner, exit) {
            hp_set(result, relation, caller_map[outer], callee_map[inner],
                   compared(program, frame, outer, exit, inner, false));
            hp_set(result, relation, callee_map[inner], caller_map[outer],
                   compared(program, frame, outer, exit, inner, true));
        }
    }
}

hp_structure *hp_call_return(const hp_program *program, const hp_frame *frame,
                             const hp_structure *exit) {
    uint16_t caller_map[HP_MAX_NODES];
    uint16_t callee_map[HP_MAX_NODES];
    unsigned count = 0;
    HP_EACH_NODE(node, frame->caller) {
        caller_map[node] = contains(frame->local, node) ? HP_NO_NODE : count++;
    }
    HP_EACH_NODE(node, exit) {
        if (hp_get(exit, program->anchor, node, 0) == HP_TRUE)
            caller_map[frame->anchors[hp_columns(exit, node)[program->label].low]] = count;
        callee_map[node] = count++;
    }
    unsigned first_stand_in = count;
    HP_EACH_NODE(node, frame->caller) {
        if (caller_map[node] == HP_NO_NODE && contains(frame->cutpoints, node))
            caller_map[node] = count++;
    }
    if (count >= HP_MAX_NODES)
        return NULL;
    hp_structure *result = hp_structure_map(frame->caller, caller_map, count);
    hp_structure *callee = hp_structure_map(exit, callee_map, count);
    overlay(result, callee);
    hp_structure_release(callee);
    if (program->comparison.relation)
        compare_across(program, frame, caller_map, exit, callee_map, result);
    for (unsigned node = first_stand_in; node < count; node++)
        make_stand_in(program, result, node);
    return result;
}
