#include "frontend/trace/sketch.h"

#include <inttypes.h>
#include <string.h>

#include "frontend/report/json_values.h"
#include "frontend/shape/outside.h"

enum { MOST_FRAMES = 6, MOST_OBJECTS = 20, SMALL = 100000 };

typedef struct {
    hp_sketch *sketch;
    const hp_shapes *shapes;
    const hp_structure *s;
    const hp_function *function;
} view;

static bool is(const view *v, const hp_predicate *predicate, unsigned node) {
    return predicate && hp_get(v->s, predicate, node, 0) == HP_TRUE;
}

static bool is_small(int64_t value) {
    return value > -SMALL && value < SMALL;
}

static const char *number_text(hp_arena *arena, hp_number n) {
    if (hp_is_single(n))
        return n.type.is_signed ? hp_format(arena, "%" PRId64, n.low)
                                : hp_format(arena, "%" PRIu64, (uint64_t)n.low);
    bool low = n.kind != HP_BLANK && is_small(n.low) && n.low != hp_any(n.type).low;
    bool high = n.kind != HP_BLANK && is_small(n.high) && n.high != hp_any(n.type).high;
    if (low && high)
        return hp_format(arena, "%" PRId64 " to %" PRId64, n.low, n.high);
    if (low || high)
        return hp_format(arena, "%s %" PRId64, low ? "≥" : "≤", low ? n.low : n.high);
    return n.nonzero ? "not 0" : "any";
}

/* Of a pointer to no object that the structure has. */
static const char *pointer_text(hp_arena *arena, hp_number n) {
    if (n.kind == HP_BLANK)
        return "unset";
    if (!hp_is_single(n) || (n.type.bits == HP_UNREAD_BITS && n.low))
        return hp_is_single(n) ? "not null" : "any";
    if (n.low >= HP_FIRST_CODE_ADDRESS)
        return "a function";
    return n.low ? hp_format(arena, "0x%" PRIx64, (uint64_t)n.low) : "NULL";
}

static json_t *new_field(const view *v, const char *name, const char *value) {
    json_t *field = json_object();
    hp_json_set(field, "name", hp_json_text(v->sketch->arena, name));
    hp_json_set(field, "value", json_string(value));
    return field;
}

typedef struct {
    json_t *targets;
    bool uncertain, nil;
} arrows;

static void add_targets(const view *v, const hp_bits *row, arrows *found) {
    HP_EACH_IN(node, v->s, row) {
        if (is(v, v->shapes->nil, node)) {
            found->nil = true;
            continue;
        }
        hp_json_append(found->targets, json_integer(v->sketch->names->id(v->sketch, v->s, node)));
        found->uncertain |= hp_row_get(row, node) != HP_TRUE;
    }
}

/* `sure` says that it points to some object. */
static json_t *pointer_field(const view *v, const char *name, hp_number n, arrows found,
                             bool sure) {
    hp_arena *arena = v->sketch->arena;
    if (!json_array_size(found.targets)) {
        json_decref(found.targets);
        return new_field(v, name, sure && !found.nil ? "its ring's head" : pointer_text(arena, n));
    }
    const char *offset = "";
    if (!hp_is_single(n) || n.low)
        offset = hp_is_single(n) ? hp_format(arena, "%+" PRId64, n.low) : "inside";
    json_t *field = new_field(v, name, sure ? offset : "or NULL");
    hp_json_set(field, "targets", found.targets);
    if (found.uncertain)
        hp_json_set(field, "uncertain", json_true());
    return field;
}

static json_t *cell_field(const view *v, unsigned node, const hp_memory_cell *cell,
                          const char *name) {
    hp_number n = hp_columns(v->s, node)[cell->column];
    if (!cell->pointer)
        return new_field(v, name,
                         n.kind == HP_BLANK && !is(v, v->shapes->given, node)
                             ? "unset"
                             : number_text(v->sketch->arena, n));
    arrows found = {json_array(), false, false};
    bool sure = false;
    HP_EACH_LINK(link, v->shapes) {
        if (link->cell != cell)
            continue;
        add_targets(v, hp_row(v->s, link->edge, node), &found);
        sure |= is(v, link->has, node);
    }
    return pointer_field(v, name, n, found, sure);
}

static const char *kind_of(const view *v, unsigned node) {
    const hp_shapes *shapes = v->shapes;
    if (is(v, shapes->dead, node))
        return is(v, shapes->heap, node) ? "freed" : "expired";
    if (v->sketch->shows_lost && is(v, shapes->target, node))
        return "lost";
    if (!is(v, shapes->heap, node))
        return is(v, shapes->literal, node) ? "constant" : "variable";
    bool sized = hp_columns(v->s, node)[shapes->size_column].kind != HP_BLANK;
    return sized ? "heap" : "given";
}

static const char *title_of(const view *v, unsigned node) {
    const hp_footprint *all = &v->sketch->translation->entry->footprint;
    for (unsigned i = 0; i < all->globals.count; i++)
        if (is(v, v->shapes->globals[i], node))
            return all->globals.items[i]->name;
    for (unsigned i = 0; i < v->function->slots.count; i++) {
        const hp_slot *slot = &v->function->slots.items[i];
        if (slot->object_size >= 0 && is(v, v->shapes->variables[slot->pointer_index], node))
            return slot->name;
    }
    const char *title = v->sketch->names->title(v->sketch, v->s, node);
    if (title || is(v, v->shapes->literal, node))
        return title ? title : "a string";
    return is(v, v->shapes->heap, node) ? "block" : "a variable";
}

static void add_far_cells(const view *v, unsigned node, json_t *fields) {
    const hp_segments *parts = &v->shapes->segments;
    HP_EACH_IN(cell, v->s, hp_row(v->s, parts->slot->edge, node)) {
        const hp_number *numbers = hp_columns(v->s, cell);
        arrows found = {json_array(), false, false};
        add_targets(v, hp_row(v->s, parts->rest->edge, cell), &found);
        const char *name = hp_format(v->sketch->arena, "[%" PRId64 "]",
                                     numbers[parts->start_column].low / v->shapes->size.far_cells);
        hp_json_append(fields, pointer_field(v, name, numbers[parts->cells[0].column], found,
                                             is(v, parts->rest->has, cell)));
    }
}

/* A field for each segment of an array. */
static void add_segments(const view *v, unsigned node, json_t *fields) {
    const hp_segments *parts = &v->shapes->segments;
    unsigned segment = node;
    for (unsigned i = 0; i < HP_MOST_SEGMENTS && segment != HP_NO_NODE; i++) {
        bool listing = is(v, v->shapes->indexes.filled, segment);
        arrows found = {json_array(), true, false};
        add_targets(v,
                    listing ? hp_row(v->s, v->shapes->indexes.index, node)
                            : hp_row(v->s, parts->slot->edge, segment),
                    &found);
        bool raw = is(v, parts->raw, segment);
        bool sure = json_array_size(found.targets) && !raw && !is(v, parts->bare, segment);
        hp_number n = raw ? (hp_number){0} : hp_columns(v->s, segment)[parts->cells[0].column];
        hp_json_append(fields, pointer_field(v, "slots", n, found, sure));
        segment = hp_next_in(v->s, hp_row(v->s, parts->rest->edge, segment), 0);
    }
}

static json_t *fields_of(const view *v, unsigned node) {
    json_t *fields = json_array();
    const hp_dimensions *size = &v->shapes->size;
    if (is(v, v->shapes->dead, node))
        return fields;
    for (int64_t offset = 0, next = 0; next != INT64_MAX; offset = next) {
        next = INT64_MAX;
        for (unsigned i = 0; i < size->cell_count; i++) {
            const hp_memory_cell *cell = &size->cells[i];
            next = cell->offset > offset && cell->offset < next ? cell->offset : next;
            const char *name =
                cell->offset == offset ? v->sketch->names->field(v->sketch, v->s, node, i) : NULL;
            if (name)
                hp_json_append(fields, cell_field(v, node, cell, name));
        }
    }
    if (size->far_cells)
        add_far_cells(v, node, fields);
    else if (is(v, v->shapes->segments.array, node))
        add_segments(v, node, fields);
    return fields;
}

static void add_object(const view *v, unsigned node) {
    hp_sketch *sketch = v->sketch;
    uint32_t id = sketch->names->id(sketch, v->s, node);
    json_t *object = json_object();
    hp_json_set(object, "id", json_integer(id));
    hp_json_set(object, "kind", json_string(kind_of(v, node)));
    hp_json_set(object, "title", hp_json_text(sketch->arena, title_of(v, node)));
    if (hp_is_summary(v->s, node))
        hp_json_set(object, "many", json_true());
    if (hp_presence(v->s, node) != HP_TRUE)
        hp_json_set(object, "optional", json_true());
    if (id == sketch->culprit)
        hp_json_set(object, "culprit", json_true());
    hp_json_set(object, "fields", fields_of(v, node));
    hp_json_append(sketch->objects, object);
}

/* A variable without a value is out of scope, or is not read again. */
static json_t *variables_of(const view *v) {
    json_t *variables = json_array();
    for (unsigned i = 0; i < v->function->slots.count; i++) {
        const hp_slot *slot = &v->function->slots.items[i];
        hp_number n = hp_registers(v->s)[i];
        if (!slot->name || slot->object_size >= 0 || n.kind == HP_BLANK)
            continue;
        if (!slot->pointer) {
            hp_json_append(variables, new_field(v, slot->name, number_text(v->sketch->arena, n)));
            continue;
        }
        arrows found = {json_array(), false, false};
        add_targets(v, hp_row(v->s, v->shapes->variables[slot->pointer_index], 0), &found);
        bool points = json_array_size(found.targets) > 0;
        hp_json_append(variables, pointer_field(v, slot->name, n, found, points));
    }
    return variables;
}

void hp_sketch_frame(hp_sketch *sketch, const hp_function *function, const hp_structure *s,
                     const uint64_t *hidden) {
    view v = {sketch, sketch->translation->shapes, s, function};
    if (!sketch->frames) {
        sketch->frames = json_array();
        sketch->objects = json_array();
    }
    if ((function->written || function->is_client) &&
        json_array_size(sketch->frames) < MOST_FRAMES) {
        json_t *frame = json_object();
        hp_json_set(frame, "function",
                    hp_json_text(sketch->arena, function->written ? function->name : "the client"));
        hp_json_set(frame, "variables", variables_of(&v));
        hp_json_append(sketch->frames, frame);
    }
    HP_EACH_NODE(node, s) {
        if (!(hidden && hidden[node / HP_WORD_BITS] & hp_bit(node)) &&
            !is(&v, v.shapes->nil, node) && !is(&v, v.shapes->segments.segment, node))
            add_object(&v, node);
    }
    sketch->shows_lost = false;
}

static void choose(const hp_sketch *sketch, json_t *chosen, json_int_t id) {
    for (size_t i = 0; i < json_array_size(chosen); i++)
        if (json_integer_value(json_object_get(json_array_get(chosen, i), "id")) == id)
            return;
    for (size_t i = 0; i < json_array_size(sketch->objects); i++) {
        json_t *object = json_array_get(sketch->objects, i);
        if (json_integer_value(json_object_get(object, "id")) == id)
            hp_json_append(chosen, json_incref(object));
    }
}

static void choose_targets(const hp_sketch *sketch, json_t *chosen, const json_t *fields) {
    for (size_t i = 0; i < json_array_size(fields); i++) {
        const json_t *targets = json_object_get(json_array_get(fields, i), "targets");
        for (size_t k = 0; k < json_array_size(targets); k++)
            choose(sketch, chosen, json_integer_value(json_array_get(targets, k)));
    }
}

/* A variable's object is worth showing by itself if anything is known of its contents. */
static bool is_shown_anyway(const json_t *object) {
    const char *kind = json_string_value(json_object_get(object, "kind"));
    return strcmp(kind, "heap") == 0 || strcmp(kind, "lost") == 0 ||
           (strcmp(kind, "variable") == 0 && json_array_size(json_object_get(object, "fields")));
}

/* The nearest to the culprit and to the innermost variables come first. */
static json_t *objects_in_order(const hp_sketch *sketch) {
    json_t *chosen = json_array();
    choose(sketch, chosen, sketch->culprit);
    for (size_t i = 0; i < json_array_size(sketch->frames); i++)
        choose_targets(sketch, chosen,
                       json_object_get(json_array_get(sketch->frames, i), "variables"));
    size_t followed = 0;
    for (size_t rest = 0; rest <= json_array_size(sketch->objects); rest++) {
        for (; followed < json_array_size(chosen); followed++)
            choose_targets(sketch, chosen,
                           json_object_get(json_array_get(chosen, followed), "fields"));
        const json_t *object = json_array_get(sketch->objects, rest);
        if (object && is_shown_anyway(object))
            choose(sketch, chosen, json_integer_value(json_object_get(object, "id")));
    }
    return chosen;
}

const char *hp_finish_sketch(hp_sketch *sketch, hp_arena *arena) {
    json_t *objects = objects_in_order(sketch);
    size_t count = json_array_size(objects);
    while (json_array_size(objects) > MOST_OBJECTS)
        (void)json_array_remove(objects, json_array_size(objects) - 1);
    json_t *picture = json_object();
    hp_json_set(picture, "frames", sketch->frames);
    hp_json_set(picture, "objects", objects);
    if (count > MOST_OBJECTS)
        hp_json_set(picture, "omitted", json_integer((json_int_t)(count - MOST_OBJECTS)));
    json_decref(sketch->objects);
    sketch->frames = sketch->objects = NULL;
    const char *text = hp_json_compact(arena, picture);
    json_decref(picture);
    return text;
}
