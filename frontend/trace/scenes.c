#include "frontend/trace/scenes.h"

#include <inttypes.h>
#include <limits.h>
#include <string.h>

#include "frontend/lower/types.h"
#include "frontend/trace/rerun.h"
#include "frontend/trace/sketch.h"

/* The names under which the run accesses the cells of an object. All objects of a struct share
 * them. */
typedef struct {
    const char *title;
    const char **fields; /* by cell */
} labels;

typedef struct {
    hp_arena *arena, *scratch;
    const hp_translation *t;
    hp_finding *finding;
    hp_indices serials;
    const hp_fault *fault;
    const hp_event **events;
    uint32_t count;
    labels **objects; /* by identity */
    HP_VECTOR(labels *) structs;
    hp_moment last;
    unsigned drawn; /* steps that have a picture */
} film;

static uint32_t identity_of(const hp_sketch *sketch, const hp_structure *s, unsigned node) {
    return hp_columns(s, node)[sketch->translation->shapes->identity_column].origin;
}

static const labels *labels_of(const hp_sketch *sketch, const hp_structure *s, unsigned node) {
    const film *f = sketch->context;
    uint32_t identity = identity_of(sketch, s, node);
    return identity <= f->count ? f->objects[identity] : NULL;
}

static const char *title_of(const hp_sketch *sketch, const hp_structure *s, unsigned node) {
    const film *f = sketch->context;
    const hp_instruction *origin = f->events[identity_of(sketch, s, node)]->edge->source;
    if (origin->opcode == HP_IR_ALLOCATE && origin->storage == HP_ON_STACK)
        return origin->function->slots.items[origin->target.slot].name;
    const labels *known = labels_of(sketch, s, node);
    return known ? known->title : NULL;
}

static const char *field_of(const hp_sketch *sketch, const hp_structure *s, unsigned node,
                            unsigned cell) {
    const labels *known = labels_of(sketch, s, node);
    return known ? known->fields[cell] : NULL;
}

static const hp_sketch_names names = {identity_of, title_of, field_of};

/* The name of the struct whose member `access` names, if that struct is the whole object. */
static const char *struct_at(hp_arena *arena, const hp_instruction *access, int64_t address) {
    CXCursor member = clang_getCursorReferenced(access->cursor);
    if (clang_getCursorKind(member) != CXCursor_FieldDecl ||
        clang_Cursor_getOffsetOfField(member) != address * CHAR_BIT)
        return NULL;
    CXType type = clang_getCursorType(clang_getCursorSemanticParent(member));
    const char *name = hp_take_string(arena, clang_getTypeSpelling(type));
    return strchr(name, '(') ? NULL : name; /* which would say where it is declared */
}

static labels *labels_for(film *f, const char *title) {
    for (unsigned i = 0; title && i < f->structs.count; i++)
        if (strcmp(f->structs.items[i]->title, title) == 0)
            return f->structs.items[i];
    labels *made = HP_NEW(f->scratch, labels);
    *made = (labels){title, HP_NEW_ARRAY(f->scratch, const char *, f->t->shapes->size.cell_count)};
    if (title)
        HP_PUSH(f->scratch, f->structs, made);
    return made;
}

static void learn_access(film *f, const hp_structure *s, const hp_instruction *i) {
    const hp_shapes *shapes = f->t->shapes;
    int64_t address = 0;
    unsigned node = hp_accessed_node(f->t, s, i, &address);
    if (node == HP_NO_NODE)
        return;
    bool pointer = i->opcode == HP_IR_LOAD ? i->target.pointer : i->b.pointer;
    for (unsigned k = 0; k < shapes->size.cell_count; k++) {
        const hp_memory_cell *cell = &shapes->size.cells[k];
        if (cell->offset != address || cell->size != i->size || cell->pointer != pointer)
            continue;
        labels **known = &f->objects[hp_columns(s, node)[shapes->identity_column].origin];
        const char *title = *known && (*known)->title ? NULL : struct_at(f->scratch, i, address);
        if (!*known || title) {
            const labels *old = *known;
            *known = labels_for(f, title);
            for (unsigned c = 0; old && c < shapes->size.cell_count; c++)
                (*known)->fields[c] = (*known)->fields[c] ? (*known)->fields[c] : old->fields[c];
        }
        if (i->member->name)
            (*known)->fields[k] = i->member->name;
        else if (!(*known)->fields[k])
            (*known)->fields[k] =
                address ? hp_format(f->scratch, "[%" PRId64 "]", address / i->size) : "";
    }
}

static void learn(void *context, const hp_moment *moment) {
    const hp_location *at = &moment->procedure->locations[moment->location];
    for (unsigned k = 0; k < at->edges.count; k++) {
        const hp_instruction *i = at->edges.items[k]->source;
        if (i->opcode == HP_IR_LOAD || i->opcode == HP_IR_STORE)
            learn_access(context, moment->structure, i);
    }
}

static const char *draw(const film *f, const hp_moment *moment, bool leaking) {
    hp_sketch sketch = {f->scratch,           f->t, &names, f, .culprit = f->fault->culprit,
                        .shows_lost = leaking};
    hp_sketch_frame(&sketch, f->t->functions[moment->procedure->index], moment->structure, NULL);
    for (const hp_activation *call = moment->stack; call; call = call->below)
        hp_sketch_frame(&sketch, f->t->functions[call->caller->index], call->frame.caller,
                        call->frame.local);
    return hp_finish_sketch(&sketch, f->arena);
}

/* Whether a value is still on its way to a variable or a member. */
static bool is_midway(const hp_moment *moment) {
    const hp_location *at = &moment->procedure->locations[moment->location];
    const hp_instruction *next = at->edges.count == 1 ? at->edges.items[0]->source : NULL;
    if (!next)
        return false;
    hp_value value = next->opcode == HP_IR_STORE ? next->b : next->a;
    bool moves = next->opcode == HP_IR_COPY || next->opcode == HP_IR_STORE;
    return next->opcode == HP_IR_PARAMETERS || next->opcode == HP_IR_RESULT ||
           (moves && value.kind == HP_SLOT_VALUE && !next->function->slots.items[value.slot].name);
}

static void draw_steps(film *f, const hp_moment *moment) {
    const char *picture = NULL;
    for (; f->drawn < f->serials.count &&
           f->serials.items[f->drawn] <= hp_serial_of(moment->structure);
         f->drawn++) {
        picture = picture ? picture : draw(f, moment, false);
        f->finding->trace.items[f->drawn].heap = picture;
    }
}

static void watch(void *context, const hp_moment *moment) {
    film *f = context;
    f->last = *moment;
    if (!is_midway(moment))
        draw_steps(f, moment);
}

static bool await_fault(void *context, const hp_alarm *alarm) {
    film *f = context;
    bool elsewhere = alarm->edge->source != f->fault->where.at && alarm->code != HP_ENDLESS_LOOP;
    if (elsewhere || alarm->code != f->fault->where.code ||
        hp_serial_of(alarm->structure) != f->count)
        return true;
    f->last.structure = alarm->structure;
    draw_steps(f, &f->last);
    f->finding->heap = draw(f, &f->last, hp_is_leak(alarm->code));
    return false;
}

void hp_add_scenes(hp_arena *arena, const hp_translation *translation, hp_finding *finding,
                   hp_indices serials, const hp_event *newest, const hp_fault *fault) {
    film f = {arena,
              hp_arena_new(),
              translation,
              finding,
              serials,
              fault,
              .count = newest ? newest->serial : 0};
    f.events = hp_events_by_serial(f.scratch, newest);
    f.objects = HP_NEW_ARRAY(f.scratch, labels *, f.count + 1);
    hp_rerun(f.scratch, translation, &(hp_replay){f.events, f.count, learn, &f}, NULL);
    hp_rerun(f.scratch, translation, &(hp_replay){f.events, f.count, watch, &f},
             &(hp_observer){await_fault, &f});
    hp_arena_delete(f.scratch);
}
