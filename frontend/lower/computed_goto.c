#include "frontend/lower/computed_goto.h"

#include "frontend/lower/expression.h"
#include "frontend/lower/scope.h"

static CXCursor label_named_by(CXCursor address) {
    return clang_getCursorReferenced(hp_last_child(address));
}

hp_value hp_label_address(hp_builder *b, CXCursor cursor) {
    hp_symbols *symbols = b->symbols;
    CXCursor label = label_named_by(cursor);
    uint64_t key = clang_getCursorLocation(label).int_data;
    unsigned probe = 0;
    /* Labels of two files may share a number, since no jump leaves its function. */
    unsigned *number = hp_table_next(&symbols->label_numbers, key, &probe);
    if (!number) {
        number = hp_copy(b->arena, &symbols->code.count, sizeof *number);
        hp_table_add(&symbols->label_numbers, b->arena, key, number);
        HP_PUSH(b->arena, symbols->code, label);
    }
    return hp_code_address(*number);
}

void hp_lower_computed_goto(hp_builder *b, CXCursor cursor) {
    if (b->goal.kind == HP_NO_VALUE)
        b->goal = hp_add_slot(b->symbols->module, b->function, NULL, true);
    hp_emit_copy(b, cursor, b->goal, hp_lower_value(b, hp_last_child(cursor)));
    HP_PUSH(b->arena, b->computed_jumps, (hp_jump){.from = {b->here, b->scope}, .cursor = cursor});
    hp_halt(b);
}

typedef struct {
    hp_value address;
    const hp_label *label;
} target;

typedef struct {
    hp_builder *b;
    HP_VECTOR(target) targets;
    HP_VECTOR(const hp_label *) dispatchers;
} plan;

static enum CXChildVisitResult collect_target(CXCursor cursor, CXCursor parent, CXClientData data) {
    (void)parent;
    plan *p = data;
    if (clang_getCursorKind(cursor) != CXCursor_AddrLabelExpr)
        return CXChildVisit_Recurse;
    target t = {hp_label_address(p->b, cursor), hp_label_for(p->b, label_named_by(cursor))};
    for (unsigned i = 0; i < p->targets.count; i++)
        if (p->targets.items[i].label == t.label)
            return CXChildVisit_Continue;
    HP_PUSH(p->b->arena, p->targets, t);
    return CXChildVisit_Continue;
}

static bool holds_target(const plan *p, const hp_scope *scope) {
    for (unsigned i = 0; i < p->targets.count; i++)
        for (const hp_scope *s = p->targets.items[i].label->scope; s; s = s->parent)
            if (s == scope)
                return true;
    return false;
}

/* The jumps that leave no target's scope on their way to `scope` share their comparisons. */
static const hp_label *dispatcher_in(plan *p, hp_scope *scope, CXCursor cursor) {
    hp_builder *b = p->b;
    for (unsigned i = 0; i < p->dispatchers.count; i++)
        if (p->dispatchers.items[i]->scope == scope)
            return p->dispatchers.items[i];
    b->scope = scope;
    const hp_label *start = hp_new_label(b);
    HP_PUSH(b->arena, p->dispatchers, start);
    b->here = start->location;
    for (unsigned i = 0; i < p->targets.count; i++) {
        unsigned other = hp_new_location(b);
        hp_go_on_if(b, hp_last_child(cursor), b->goal, HP_EQ, p->targets.items[i].address, other);
        hp_jump_to(b, cursor, p->targets.items[i].label);
        b->here = other;
    }
    hp_unsupported(b, cursor, "a computed 'goto' that may not lead to a label");
    return start;
}

void hp_emit_computed_jumps(hp_builder *b) {
    plan p = {.b = b};
    if (b->computed_jumps.count)
        clang_visitChildren(b->function->cursor, collect_target, &p);
    for (unsigned i = 0; i < b->computed_jumps.count; i++) {
        hp_jump jump = b->computed_jumps.items[i];
        hp_scope *scope = jump.from.scope;
        while (scope->parent && !holds_target(&p, scope))
            scope = scope->parent;
        jump.to = dispatcher_in(&p, scope, jump.cursor);
        HP_PUSH(b->arena, b->jumps, jump);
    }
}
