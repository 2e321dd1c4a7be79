#include "frontend/trace/trace.h"

#include "frontend/trace/describe.h"
#include "frontend/trace/figures.h"

typedef enum { IN_CALL, IN_LOOP, IN_PASS } stretch_kind;

/* A part of the run that has begun and not ended. Its steps stay only if one of them matters. */
typedef struct {
    stretch_kind kind;
    const hp_instruction *start;
    unsigned first_step;
    unsigned passes, allocations;
    bool matters;
    uint32_t serial;
} stretch;

typedef struct {
    const hp_instruction *at;
    const char *message; /* NULL for a branch, which is worded only if it stays */
    bool is_return;
    uint32_t serial; /* of the event after which it is said */
} step;

typedef struct {
    hp_arena *arena;
    const hp_fault *fault;
    const hp_event *newest;
    HP_VECTOR(step) steps;
    HP_VECTOR(stretch) open;
    uint32_t now;
} narrator;

const hp_instruction *hp_origin_of(const hp_event *newest, uint32_t serial) {
    while (newest && newest->serial != serial)
        newest = newest->previous;
    return newest ? newest->edge->source : NULL;
}

static void say(narrator *n, const hp_instruction *at, const char *message) {
    HP_PUSH(n->arena, n->steps, (step){at, message, false, n->now});
}

static void stress(narrator *n, const hp_instruction *at, const char *message) {
    say(n, at, message);
    for (unsigned i = 0; i < n->open.count; i++)
        n->open.items[i].matters = true;
}

static void begin(narrator *n, stretch_kind kind, const hp_instruction *start) {
    HP_PUSH(n->arena, n->open, (stretch){kind, start, n->steps.count, 0, 0, false, n->now});
}

static const char *counted(hp_arena *arena, unsigned count, const char *one, const char *many) {
    return hp_format(arena, "%u %s", count, count == 1 ? one : many);
}

/* Of several returns in a row, the last says enough. */
static void say_return(narrator *n, const hp_instruction *call) {
    if (n->steps.count && n->steps.items[n->steps.count - 1].is_return)
        n->steps.count--;
    HP_PUSH(n->arena, n->steps,
            (step){call, hp_format(n->arena, "'%s' returns", call->callee->name), true, n->now});
}

static void end(narrator *n) {
    stretch s = n->open.items[--n->open.count];
    if (!s.matters)
        n->steps.count = s.first_step;
    if (s.kind == IN_LOOP && s.passes)
        say(n, s.start,
            hp_format(n->arena, "this loop ends after %s",
                      counted(n->arena, s.passes, "pass", "passes")));
    else if (s.kind == IN_LOOP)
        say(n, s.start, "this loop is skipped");
    else if (s.kind == IN_CALL && s.matters && !s.start->quiet)
        say_return(n, s.start);
    else if (s.kind == IN_CALL && s.allocations && !s.start->quiet)
        say(n, s.start,
            hp_format(n->arena, "'%s' allocates %s", s.start->callee->name,
                      counted(n->arena, s.allocations, "block", "blocks")));
}

/* The loop of `i`; NULL if it is not running in this call, as after a jump into it. */
static stretch *running_loop(const narrator *n, const hp_instruction *i) {
    for (unsigned depth = n->open.count; depth && n->open.items[depth - 1].kind != IN_CALL; depth--)
        if (n->open.items[depth - 1].kind == IN_LOOP &&
            clang_equalCursors(n->open.items[depth - 1].start->cursor, i->cursor))
            return &n->open.items[depth - 1];
    return NULL;
}

static void narrate_loop(narrator *n, const hp_instruction *i) {
    stretch *loop = running_loop(n, i);
    bool goes_on = i->opcode == HP_IR_LOOP_PASS;
    while (loop && n->open.items + n->open.count > loop + goes_on)
        end(n);
    if (i->opcode == HP_IR_LOOP_START) {
        begin(n, IN_LOOP, i);
    } else if (goes_on && loop) {
        unsigned pass = ++loop->passes;
        begin(n, IN_PASS, i);
        say(n, i, hp_format(n->arena, "on pass %u of this loop", pass));
    }
}

static const char *null_message(hp_arena *arena, const hp_instruction *i) {
    if (i->opcode == HP_IR_CALL)
        return hp_format(arena, "null is passed to '%s'", i->callee->name);
    if (i->opcode == HP_IR_RETURN)
        return "null is returned here";
    const char *name =
        i->opcode == HP_IR_COPY ? i->function->slots.items[i->target.slot].name : NULL;
    if (name)
        return hp_format(arena, "'%s' is set to null here", name);
    return i->opcode == HP_IR_STORE ? "null is stored here" : "the null comes from here";
}

/* Whether `test` finds that the result of `allocation`, or its copy, is not null. */
static bool finds_success(const hp_instruction *allocation, const hp_instruction *test) {
    if (allocation->opcode != HP_IR_ALLOCATE || allocation->function != test->function ||
        test->relation != HP_NE || !hp_is_null(test->b) || test->a.kind != HP_SLOT_VALUE)
        return false;
    for (unsigned k = 0; k < test->function->code.count; k++) {
        const hp_instruction *i = test->function->code.items[k];
        if (i->from == allocation->to && i->to == test->from && i->opcode == HP_IR_COPY)
            return i->target.slot == test->a.slot;
    }
    return allocation->to == test->from && allocation->target.slot == test->a.slot;
}

/* That an allocation which has just been shown did not fail goes without saying. */
static void narrate_branch(narrator *n, const hp_instruction *i) {
    const hp_instruction *last = n->steps.count ? n->steps.items[n->steps.count - 1].at : NULL;
    if (i->opcode == HP_IR_CASE)
        say(n, i, "this case is taken");
    else if (!last || !finds_success(last, i))
        say(n, i, NULL);
}

/* Chooses the word for what `i` makes or ends. */
static const char *by_kind(const hp_instruction *i, const char *block, const char *handle,
                           const char *mapping) {
    if (i->pages)
        return mapping;
    return i->handle ? handle : block;
}

static void narrate_note(narrator *n, const hp_event *event) {
    const hp_instruction *i = event->edge->source;
    bool about_culprit = n->fault->culprit && event->value.origin == n->fault->culprit;
    const char *object = about_culprit ? hp_object_name(n->arena, n->fault->origin) : NULL;
    bool on_heap =
        event->code == HP_NOTE_ALLOCATED && i->opcode == HP_IR_ALLOCATE && i->storage == HP_ON_HEAP;
    for (unsigned k = 0; on_heap && k < n->open.count; k++)
        n->open.items[k].allocations += !i->handle;
    if (event->code == HP_NOTE_PASSED && hp_marks_loop(i))
        narrate_loop(n, i);
    else if (event->code == HP_NOTE_PASSED)
        narrate_branch(n, i);
    else if (event->code == HP_NOTE_ALLOCATION_FAILED)
        stress(n, i, i->handle ? "this call fails" : "this allocation fails");
    else if (about_culprit && on_heap)
        stress(n, i, by_kind(i, "allocated here", "opened here", "mapped here"));
    else if (about_culprit && event->code == HP_NOTE_FREED)
        stress(n, i, by_kind(i, "freed here", "closed here", "unmapped here"));
    else if (about_culprit && event->code == HP_NOTE_NULL && i->opcode != HP_IR_ASSUME)
        stress(n, i, null_message(n->arena, i));
    else if (about_culprit && event->code == HP_NOTE_NULL)
        stress(n, i, "this test allows for null");
    else if (object && event->code == HP_NOTE_SCOPE_ENDED)
        stress(n, i, hp_format(n->arena, "the lifetime of %s ends here", object));
}

static void narrate(narrator *n, const hp_event *event) {
    const hp_instruction *i = event->edge->source;
    n->now = event->serial;
    if (event->kind == HP_NOTED) {
        narrate_note(n, event);
    } else if (event->kind == HP_CHOSEN && n->fault->where.code == HP_OUT_OF_BOUNDS) {
        const char *figures = hp_input_figures(n->arena, event, n->newest);
        if (figures)
            say(n, i, figures);
    } else if (event->kind == HP_CALLED) {
        if (i->function->is_client && i->text)
            stress(n, i, i->text);
        begin(n, IN_CALL, i);
        if (!i->quiet)
            say(n, i, hp_format(n->arena, "calling '%s'", i->callee->name));
    } else if (event->kind == HP_RETURNED) {
        for (bool inside = true; inside && n->open.count; end(n))
            inside = n->open.items[n->open.count - 1].kind != IN_CALL;
    }
}

static const char *branch_message(hp_arena *arena, const hp_instruction *i) {
    const char *condition = hp_describe(arena, i->cursor, "this condition");
    if (i->a.pointer && clang_getCursorBinaryOperatorKind(i->cursor) == CXBinaryOperator_Invalid)
        return hp_format(arena, "%s is %s", condition, i->holds ? "not null" : "null");
    return hp_format(arena, "%s is %s", condition, i->holds ? "true" : "false");
}

/* A variable that was never set has no event, but it has a declaration. */
static void add_declaration(hp_arena *arena, hp_finding *finding, const hp_fault *fault) {
    CXCursor subject = hp_stripped(hp_subject_of(arena, fault->where));
    CXCursor variable = clang_getCursorReferenced(subject);
    if (clang_getCursorKind(subject) == CXCursor_DeclRefExpr &&
        clang_getCursorKind(variable) == CXCursor_VarDecl &&
        clang_Cursor_isNull(clang_Cursor_getVarDeclInitializer(variable)))
        HP_PUSH(arena, finding->trace,
                (hp_note){hp_place_of_name(arena, variable),
                          hp_format(arena, "'%s' is declared here, without a value",
                                    hp_spelling(arena, variable)),
                          NULL});
}

hp_indices hp_add_trace(hp_arena *arena, hp_finding *finding, const hp_event *newest,
                        const hp_fault *fault, const hp_cycle *cycle) {
    narrator n = {.arena = arena, .fault = fault, .newest = newest};
    HP_VECTOR(const hp_event *) events = {0};
    for (; newest; newest = newest->previous)
        HP_PUSH(arena, events, newest);
    while (events.count && !(cycle && n.now >= cycle->start)) {
        narrate(&n, events.items[--events.count]);
        if (cycle && cycle->store && n.now == cycle->closed)
            stress(&n, cycle->store, "this store closes the cycle");
    }
    if (cycle)
        say(&n, fault->where.at,
            hp_format(arena, "the walk goes round a cycle of %s",
                      counted(arena, cycle->length, "object", "objects")));
    if (fault->figures)
        say(&n, fault->where.at, fault->figures);
    unsigned own_call = n.open.count;
    while (own_call && n.open.items[own_call - 1].kind != IN_CALL)
        own_call--;
    unsigned own_start = own_call ? n.open.items[own_call - 1].first_step : 0;
    own_start += own_call && !n.open.items[own_call - 1].start->quiet;
    hp_indices serials = {0};
    for (unsigned k = 0; k <= n.steps.count; k++) {
        if (k == own_start && finding->check == HP_UNINITIALIZED)
            add_declaration(arena, finding, fault);
        if (serials.count < finding->trace.count)
            HP_PUSH(arena, serials, own_call ? n.open.items[own_call - 1].serial : 0);
        if (k == n.steps.count)
            break;
        step s = n.steps.items[k];
        HP_PUSH(arena, finding->trace,
                (hp_note){hp_place_of_instruction(arena, s.at),
                          s.message ? s.message : branch_message(arena, s.at), NULL});
        HP_PUSH(arena, serials, s.serial);
    }
    return serials;
}
