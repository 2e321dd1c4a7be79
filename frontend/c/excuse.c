#include "frontend/c/excuse.h"

#include <assert.h>

#include "frontend/c/back_links.h"
#include "frontend/c/protocol.h"
#include "frontend/entry/graph.h"

typedef struct activation {
    struct activation *caller;
    const hp_instruction *call;
    uint32_t start;
    bool returned;
    bool failed;  /* it returned what says so, and its caller did not ignore that */
    bool decided; /* it, or one that it called, made a decision after the cause */
    const hp_instruction *position; /* the call that is running, or the fault */
    const hp_instruction *to_cause; /* the same, when the cause came about */
} activation;

typedef struct {
    const hp_instruction *at;
    activation *in;
    uint32_t serial;
    uint32_t symbol; /* that it tested, or 0 */
} decision;

typedef struct {
    hp_arena *arena;
    const hp_entry *entry;
    const hp_fault *fault;
    unsigned kind;
    const hp_event **events; /* by serial */
    uint32_t count, cause;
    activation *top, *at_cause;
    HP_VECTOR(decision) decisions;
    bool sampled; /* a given number was fixed, so computed ones may depend on the caller */
    bool excused;
} review;

static const hp_instruction *source_of(const hp_event *event) {
    return event->edge->source;
}

static bool is_noted(const hp_event *event, hp_note_code code) {
    return event->kind == HP_NOTED && event->code == code;
}

static bool is_about_null(unsigned kind) {
    return kind == HP_NULL_DEREFERENCE || kind == HP_UNINITIALIZED;
}

/* The environment may choose any number. */
static bool is_given(const review *r, hp_number symbol) {
    if (symbol.kind != HP_SYMBOL)
        return false;
    const hp_instruction *i = source_of(r->events[symbol.origin]);
    if (i->opcode != HP_IR_INPUT)
        return true;
    return (i->values.count || !i->function->written) && r->entry->kind != HP_PROGRAM_START;
}

/* A given pointer is null by the decision that comes just before. */
static bool is_given_null(const review *r, uint32_t serial) {
    return serial <= r->count && is_noted(r->events[serial], HP_NOTE_NULL) &&
           r->events[serial]->value.origin == r->fault->culprit &&
           is_noted(r->events[serial - 1], HP_NOTE_DECIDED);
}

static uint32_t find_cause(const review *r) {
    uint32_t culprit = r->fault->culprit;
    for (uint32_t serial = r->count; culprit && serial > culprit; serial--) {
        const hp_event *event = r->events[serial];
        if (event->value.origin != culprit || hp_is_leak(r->kind))
            continue;
        if (is_noted(event, HP_NOTE_FREED) || is_noted(event, HP_NOTE_SCOPE_ENDED))
            return serial;
        if (is_given_null(r, serial))
            return serial - 2;
    }
    return r->kind == HP_OUT_OF_BOUNDS ? 0 : culprit;
}

static void decide(review *r, const hp_instruction *at, uint32_t serial, uint32_t symbol) {
    HP_PUSH(r->arena, r->decisions, (decision){at, r->top, serial, symbol});
    r->top->decided |= serial > r->cause;
}

/* The first instruction that does more with the result of `call` than to copy or convert it; NULL
 * if the call has no result. */
static const hp_instruction *use_of_result(const review *r, const hp_instruction *call) {
    const hp_instructions *successors = hp_successors(r->arena, call->function);
    hp_instructions next = successors[call->to];
    if (!next.count || next.items[0]->target.kind == HP_NO_VALUE)
        return NULL;
    while (next.count &&
           (next.items[0]->opcode == HP_IR_RESULT || next.items[0]->opcode == HP_IR_COPY ||
            next.items[0]->opcode == HP_IR_COMPUTE))
        next = successors[next.items[0]->to];
    return next.count ? next.items[0] : NULL;
}

/* The way that the run takes at `test`, which it comes to next; NULL if that is left out of traces.
 */
static const hp_instruction *way_at(const review *r, const hp_instruction *test, uint32_t serial) {
    while (serial <= r->count && !is_noted(r->events[serial], HP_NOTE_PASSED))
        serial++;
    const hp_instruction *way = serial <= r->count ? source_of(r->events[serial]) : NULL;
    return way && way->function == test->function && way->from == test->from ? way : NULL;
}

/* What a callee has decided shows in its result. If the caller does not look at that, it must not
 * matter: the callee can keep no block, or the block is freed for good. */
static void finish_call(review *r, uint32_t serial) {
    activation *done = r->top;
    assert(done->caller);
    done->returned = true;
    r->top = done->caller;
    if (!done->call->function->written)
        return;
    const hp_instruction *use = use_of_result(r, done->call);
    done->failed &= use && (use->opcode == HP_IR_ASSUME || use->opcode == HP_IR_RETURN);
    if (!done->decided)
        return;
    const hp_instruction *way = use && use->opcode == HP_IR_ASSUME ? way_at(r, use, serial) : NULL;
    const hp_footprint *all = hp_footprint_of(r->entry->survey, done->call->callee);
    if (way)
        decide(r, way, serial, 0);
    else if (use && use->opcode == HP_IR_RETURN && r->top->call->function->written)
        r->top->decided = true;
    else if (is_about_null(r->kind) ||
             (hp_is_leak(r->kind) && (all->frees || all->stores_pointers)))
        r->excused = true;
}

static bool returns_constant(const hp_function *function, int64_t low, int64_t high) {
    for (unsigned k = 0; k < function->code.count; k++) {
        const hp_instruction *i = function->code.items[k];
        if (i->opcode == HP_IR_RETURN && hp_is_known(i->a) && i->a.number.low >= low &&
            i->a.number.low <= high)
            return true;
    }
    return false;
}

/* Null, a negative number, or the 0 of a function that otherwise returns 1. */
static bool reports_failure(const hp_instruction *exit, hp_number value) {
    if (!hp_is_single(value) || (value.low && (exit->a.pointer || value.low > 0)))
        return false;
    return value.low || exit->a.pointer ||
           (returns_constant(exit->function, 1, 1) &&
            !returns_constant(exit->function, INT64_MIN, -1));
}

/* A call through a pointer for which the program has one function leaves nothing to choose. */
static bool takes_only_callee(const review *r, const hp_instruction *test) {
    if (test->opcode != HP_IR_ASSUME || test->relation != HP_EQ || !hp_is_code_address(test->b))
        return false;
    const hp_instructions *successors = hp_successors(r->arena, test->function);
    for (unsigned k = 0; k < successors[test->from].count; k++) {
        hp_instructions next = successors[successors[test->from].items[k]->to];
        if (next.count && next.items[0]->opcode == HP_IR_CALLABLE)
            return true;
    }
    return false;
}

static void replay(review *r) {
    for (uint32_t serial = 1; serial <= r->count; serial++) {
        const hp_event *event = r->events[serial];
        const hp_instruction *i = source_of(event);
        r->top->position = i;
        for (activation *a = r->top; serial == r->cause && a; a = a->caller)
            a->to_cause = a->position;
        r->at_cause = serial == r->cause ? r->top : r->at_cause;
        if (event->kind == HP_CALLED) {
            r->top = hp_copy(r->arena, &(activation){.caller = r->top, .call = i, .start = serial},
                             sizeof(activation));
        } else if (event->kind == HP_RETURNED) {
            finish_call(r, serial);
        } else if (event->kind == HP_NARROWED) {
            r->sampled |= i->opcode != HP_IR_ASSUME && event->value.low == event->value.high &&
                          is_given(r, event->value);
            r->excused |= r->kind == HP_OUT_OF_BOUNDS && is_given(r, event->value);
        } else if (is_noted(event, HP_NOTE_RESULT)) {
            r->top->failed = reports_failure(i, event->value);
        } else if (is_noted(event, HP_NOTE_TESTED) && is_given(r, event->value)) {
            decide(r, i, serial, event->value.origin);
        } else if ((is_noted(event, HP_NOTE_DECIDED) && !takes_only_callee(r, i)) ||
                   (is_noted(event, HP_NOTE_TESTED) && r->sampled &&
                    event->value.kind == HP_RANGE)) {
            decide(r, i, serial, 0);
        }
    }
    r->top->position = r->fault->where.at;
}

static bool has_failed_allocation(const review *r, uint32_t from, uint32_t to) {
    for (; from <= to; from++)
        if (is_noted(r->events[from], HP_NOTE_ALLOCATION_FAILED))
            return true;
    return false;
}

/* A callee that frees, or gives null, only for some arguments may never get those from here. But a
 * caller that looks for a failure expects to meet what the callee does when it fails. */
static bool chose_cause(const review *r) {
    const activation *maker = NULL;
    for (const activation *a = r->at_cause; a && a->returned; a = a->caller)
        maker = a->call->function->written ? a : maker;
    if (maker && maker->failed && !is_about_null(r->kind))
        return false;
    if (!maker || hp_is_leak(r->kind) || has_failed_allocation(r, maker->start, r->cause))
        return false;
    for (unsigned k = 0; k < r->decisions.count; k++) {
        decision d = r->decisions.items[k];
        if (d.serial < maker->start || d.serial > r->cause + 1)
            continue;
        if (is_about_null(r->kind))
            return true;
        bool not_null = d.at->relation == HP_NE && hp_is_null(d.at->b);
        hp_graph graph = hp_graph_of(r->arena, d.at->function);
        if (d.in->to_cause && !not_null &&
            hp_leads_to(&graph, d.at->from, HP_EXIT_LOCATION, d.in->to_cause))
            return true;
    }
    return false;
}

/* The last decision need not be on every path to the fault. `previous` is the one before it. */
static bool is_anticipated(const review *r, decision last, const decision *previous) {
    hp_graph graph = hp_graph_of(r->arena, last.at->function);
    if (hp_dominates(&graph, last.at, last.in->position))
        return true;
    bool exhausts = previous && last.symbol && previous->symbol == last.symbol;
    if (last.at->quiet || exhausts)
        return false;
    if (!is_about_null(r->kind))
        return true;
    return graph.entries[last.at->to] == 1 && last.at->function->exported &&
           last.at->function == r->entry->function;
}

static bool dominates(const review *r, const hp_instruction *edge, const activation *in,
                      decision last) {
    hp_graph graph = hp_graph_of(r->arena, edge->function);
    return hp_dominates(&graph, edge, in == last.in ? last.at : in->position);
}

static bool judge(review *r) {
    HP_VECTOR(decision) after = {0};
    bool earlier = false;
    for (unsigned k = 0; k < r->decisions.count; k++) {
        decision d = r->decisions.items[k];
        earlier |= d.serial <= r->cause;
        if (d.serial > r->cause && !d.in->returned)
            HP_PUSH(r->arena, after, d);
    }
    if (!after.count)
        return false;
    decision last = after.items[--after.count];
    /* What a callee tests may go with the null that was given, and the test serves other calls. */
    if (last.in->start > r->cause && is_given_null(r, r->cause + 2))
        return true;
    if (!is_anticipated(r, last, after.count ? &after.items[after.count - 1] : NULL))
        return true;
    for (unsigned k = 0; k < after.count; k++)
        if (!dominates(r, after.items[k].at, after.items[k].in, last))
            return true;
    const activation *holder = r->at_cause;
    while (holder && holder->returned)
        holder = holder->caller;
    return earlier && holder && holder->to_cause->function->written &&
           !dominates(r, holder->to_cause, holder, last);
}

/* A fault that an earlier call of a client has set up is not a matter of the last one's arguments,
 * unless they steer it to a null, as an index does that lies past the end of a list. */
static bool is_steered(const review *r, uint32_t call) {
    return is_about_null(r->kind) && r->decisions.count &&
           r->decisions.items[r->decisions.count - 1].serial > call;
}

static bool weigh(review *r) {
    const hp_event *call =
        r->entry->kind == HP_ANY_CLIENT ? hp_last_client_call(r->events[r->count]) : NULL;
    if (call && r->cause < call->serial)
        return is_steered(r, call->serial);
    /* What is given may be no caller's choice, but what a constructor has left. */
    bool needs_no_choice = r->kind == HP_OUT_OF_BOUNDS || r->entry->module->constructor;
    return r->excused || (needs_no_choice && r->decisions.count) || chose_cause(r) || judge(r);
}

bool hp_is_excusable(const hp_entry *entry, const hp_event *newest, const hp_fault *fault) {
    if (!entry->has_givens || !newest)
        return false;
    if (entry->kind == HP_ANY_CLIENT && hp_breaks_protocol(entry, newest, fault))
        return true;
    hp_arena *arena = hp_arena_new();
    review r = {.arena = arena,
                .entry = entry,
                .fault = fault,
                .kind = hp_alarm_kind(fault->where.code),
                .events = HP_NEW_ARRAY(arena, const hp_event *, newest->serial + 1),
                .count = newest->serial,
                .top = HP_NEW(arena, activation)};
    for (; newest; newest = newest->previous)
        r.events[newest->serial] = newest;
    r.cause = find_cause(&r);
    replay(&r);
    bool excusable = weigh(&r) || hp_needs_no_back_link(r.events, r.count, fault, r.cause);
    hp_arena_delete(arena);
    return excusable;
}
