#include "frontend/entry/survey.h"

#include <string.h>

#include "core/logic.h"
#include "frontend/entry/graph.h"

typedef struct {
    const hp_footprint *own, *footprint; /* the first has its callees, but none of their code */
    bool halts_found;
    bool ends_unseen; /* all its runs end with unseen code */
    HP_VECTOR(const hp_instruction *) halts;
} function_facts;

enum { BY_ADDRESS = 1, BY_NAME = 2 };

struct hp_survey {
    const hp_module *module;
    hp_arena *arena;
    HP_VECTOR(function_facts *) functions;
    uint8_t *reachable_globals; /* how unseen code can call a function that mentions each */
};

hp_survey *hp_survey_of(const hp_module *module) {
    return hp_copy(module->arena, &(hp_survey){.module = module, .arena = module->arena},
                   sizeof(hp_survey));
}

static function_facts *facts_of(hp_survey *survey, const hp_function *function) {
    while (survey->functions.count <= function->index)
        HP_PUSH(survey->arena, survey->functions, HP_NEW(survey->arena, function_facts));
    return survey->functions.items[function->index];
}

typedef struct {
    hp_arena *arena;
    bool *has_function, *has_global;
    hp_footprint *found;
} walk;

static void visit_value(walk *w, hp_value value) {
    if (value.kind == HP_GLOBAL_ADDRESS && !w->has_global[value.global->index]) {
        w->has_global[value.global->index] = true;
        HP_PUSH(w->arena, w->found->globals, value.global);
    }
}

static void visit_function(walk *w, const hp_function *function) {
    if (function && !w->has_function[function->index]) {
        w->has_function[function->index] = true;
        HP_PUSH(w->arena, w->found->functions, function);
    }
}

static void visit(walk *w, const hp_instruction *i) {
    hp_footprint *found = w->found;
    visit_value(w, i->target);
    visit_value(w, i->a);
    visit_value(w, i->b);
    visit_value(w, i->c);
    for (unsigned n = 0; n < i->values.count; n++)
        visit_value(w, i->values.items[n]);
    visit_function(w, i->callee);
    found->size++;
    found->runs_unseen |= i->opcode == HP_IR_UNSEEN;
    found->meets_outside |= i->contents == HP_GIVEN_BYTES || i->opcode == HP_IR_EXPOSE ||
                            i->opcode == HP_IR_OUTSIDE || i->opcode == HP_IR_LEND ||
                            i->opcode == HP_IR_UNSEEN || i->opcode == HP_IR_DISOWN;
    found->frees |= i->opcode == HP_IR_FREE;
    found->has_handles |= i->handle || i->descriptor || i->opcode == HP_IR_USE_DESCRIPTOR ||
                          i->opcode == HP_IR_SHARE_HANDLE;
    found->notes_cells |= i->opcode == HP_IR_NOTE;
    for (unsigned n = 0; i->callee && !i->function->written && n < i->callee->parameters.count; n++)
        found->meets_outside |= hp_may_be_descriptor(i->callee, i->callee->parameters.items[n]);
    found->stores_pointers |= i->opcode == HP_IR_MOVE || (i->opcode == HP_IR_STORE && i->b.pointer);
    found->measures_strings |= i->opcode == HP_IR_STRING;
    found->reads_characters |= i->opcode == HP_IR_LOAD && i->size == 1 && !i->target.pointer;
    if (i->opcode == HP_IR_OFFSET && i->op == HP_ADD && i->to_pointer)
        found->slot_size = i->size;
    if (i->opcode == HP_IR_OFFSET && i->flexible && i->size > 0 && i->size <= UINT16_MAX)
        found->flexible_stride = (unsigned)i->size;
    if (i->opcode == HP_IR_OFFSET && !hp_is_known(i->b) && i->size > 1 && i->size < HP_WORD_BITS)
        found->strides |= hp_bit((unsigned)i->size);
    found->compares |= i->opcode == HP_IR_ASSUME && i->a.pointer && i->a.kind == HP_SLOT_VALUE &&
                       i->b.kind == HP_SLOT_VALUE;
    if (i->opcode == HP_IR_ALLOCATE && i->storage <= HP_ON_STACK)
        found->allocates[i->storage] = true;
    found->counts |= i->opcode == HP_IR_COMPUTE && i->op <= HP_SUBTRACT && hp_is_known(i->b);
}

static walk begin_walk(const hp_survey *survey, hp_arena *scratch, const hp_function *function) {
    walk w = {survey->arena, HP_NEW_ARRAY(scratch, bool, survey->module->functions.count),
              HP_NEW_ARRAY(scratch, bool, survey->module->globals.count),
              HP_NEW(survey->arena, hp_footprint)};
    visit_function(&w, function);
    return w;
}

static const hp_footprint *own_footprint(hp_survey *survey, const hp_function *function) {
    function_facts *facts = facts_of(survey, function);
    if (facts->own)
        return facts->own;
    hp_arena *scratch = hp_arena_new();
    walk w = begin_walk(survey, scratch, function);
    for (unsigned k = 0; k < function->code.count; k++)
        visit(&w, function->code.items[k]);
    hp_arena_delete(scratch);
    return facts->own = w.found;
}

/* With `near`, it leaves out the vast functions, but for that one. */
static const hp_footprint *gather(hp_survey *survey, const hp_function *function,
                                  const hp_function *near) {
    hp_arena *scratch = hp_arena_new();
    walk w = begin_walk(survey, scratch, function);
    hp_footprint *found = w.found;
    for (unsigned f = 0; f < found->functions.count; f++) {
        const hp_footprint *own = own_footprint(survey, found->functions.items[f]);
        for (unsigned k = 0; k < own->functions.count; k++) {
            const hp_function *callee = own->functions.items[k];
            if (!near || callee == near || !callee->written ||
                hp_footprint_of(survey, callee)->size <= HP_VAST)
                visit_function(&w, callee);
        }
        for (unsigned k = 0; k < own->globals.count; k++)
            visit_value(&w, hp_address_of_global(own->globals.items[k]));
        found->size += own->size;
        found->runs_unseen |= own->runs_unseen;
        found->meets_outside |= own->meets_outside;
        found->frees |= own->frees;
        found->stores_pointers |= own->stores_pointers;
        found->measures_strings |= own->measures_strings;
        found->reads_characters |= own->reads_characters;
        found->counts |= own->counts;
        found->has_handles |= own->has_handles;
        found->notes_cells |= own->notes_cells;
        found->compares |= own->compares;
        found->allocates[HP_ON_HEAP] |= own->allocates[HP_ON_HEAP];
        found->allocates[HP_ON_STACK] |= own->allocates[HP_ON_STACK];
        found->strides |= own->strides;
        found->slot_size = found->slot_size ? found->slot_size : own->slot_size;
        found->flexible_stride =
            found->flexible_stride ? found->flexible_stride : own->flexible_stride;
    }
    hp_arena_delete(scratch);
    return found;
}

const hp_footprint *hp_footprint_of(hp_survey *survey, const hp_function *function) {
    function_facts *facts = facts_of(survey, function);
    if (!facts->footprint)
        facts->footprint = gather(survey, function, NULL);
    return facts->footprint;
}

const hp_footprint *hp_near_footprint(hp_survey *survey, const hp_function *function,
                                      const hp_function *kept) {
    return gather(survey, function, kept);
}

bool hp_is_exposed(hp_survey *survey, const hp_global *global, bool calls_back) {
    const hp_module *module = survey->module;
    if (!survey->reachable_globals) {
        survey->reachable_globals = HP_NEW_ARRAY(survey->arena, uint8_t, module->globals.count);
        for (unsigned f = 0; f < module->functions.count; f++) {
            const hp_function *function = module->functions.items[f];
            unsigned way = function->hidden_call ? BY_ADDRESS : 0;
            way |= function->exported && strcmp(function->name, "main") != 0 ? BY_NAME : 0;
            const hp_footprint *all = way ? hp_footprint_of(survey, function) : NULL;
            for (unsigned k = 0; all && k < all->globals.count; k++)
                survey->reachable_globals[all->globals.items[k]->index] |= way;
        }
    }
    if (global->constant ||
        clang_Location_isInSystemHeader(clang_getCursorLocation(global->cursor)))
        return false;
    return global->exported ||
           survey->reachable_globals[global->index] & (BY_ADDRESS | (calls_back ? BY_NAME : 0));
}

static bool does_no_more(const hp_instruction *i) {
    switch (i->opcode) {
    case HP_IR_COPY:
    case HP_IR_COMPUTE:
        return i->target.kind == HP_SLOT_VALUE && !i->function->slots.items[i->target.slot].name;
    case HP_IR_SKIP:
    case HP_IR_END_SCOPE:
    case HP_IR_RETURN:
    case HP_IR_RESULT:
    case HP_IR_OUTSIDE:
    case HP_IR_LOOP_END:
        return true;
    default:
        return false;
    }
}

static const function_facts *halts_of(hp_survey *survey, const hp_function *function);

/* Whether the instructions from `index` on are the last that the source has. The ends of scopes
 * come after all the others. */
static bool is_last(const hp_function *function, unsigned index) {
    unsigned returns = 0;
    while (++index < function->code.count) {
        const hp_instruction *i = function->code.items[index];
        returns += i->opcode == HP_IR_RETURN;
        if (!does_no_more(i) && i->storage != HP_ON_STACK)
            return false;
    }
    return returns <= 1;
}

/* The call at `index` may not return. At the end of a function it is no branch of its own, so the
 * leaks there still count. */
static void follow(hp_survey *survey, const hp_graph *graph, unsigned index) {
    const hp_function *function = graph->function;
    const hp_instruction *call = function->code.items[index];
    const hp_instruction *last = call;
    while (last->to != HP_EXIT_LOCATION && graph->entries[last->to] == 1) {
        hp_instructions next = graph->successors[last->to];
        if (next.count != 1 || !does_no_more(next.items[0]))
            return;
        last = next.items[0];
    }
    function_facts *facts = facts_of(survey, function);
    if (!hp_leads_to(graph, HP_ENTRY_LOCATION, HP_EXIT_LOCATION, call))
        facts->ends_unseen |= last->to == HP_EXIT_LOCATION;
    else
        HP_PUSH(survey->arena, facts->halts,
                last->to == HP_EXIT_LOCATION && is_last(function, index) ? last : call);
}

static const function_facts *halts_of(hp_survey *survey, const hp_function *function) {
    function_facts *facts = facts_of(survey, function);
    if (facts->halts_found || !function->written)
        return facts;
    facts->halts_found = true;
    hp_arena *scratch = hp_arena_new();
    hp_graph graph = hp_graph_of(scratch, function);
    for (unsigned k = 0; k < function->code.count; k++) {
        const hp_instruction *i = function->code.items[k];
        const hp_instruction *before = k ? function->code.items[k - 1] : i;
        if (i->opcode == HP_IR_UNSEEN || (i->opcode == HP_IR_RESULT && before->callee &&
                                          halts_of(survey, before->callee)->ends_unseen))
            follow(survey, &graph, k);
    }
    hp_arena_delete(scratch);
    return facts;
}

bool hp_may_halt_at(hp_survey *survey, const hp_instruction *i) {
    const function_facts *facts = halts_of(survey, i->function);
    for (unsigned k = 0; k < facts->halts.count; k++)
        if (facts->halts.items[k] == i)
            return true;
    return false;
}

bool hp_dereferences(const hp_function *function) {
    for (unsigned k = 0; k < function->code.count; k++) {
        const hp_instruction *i = function->code.items[k];
        bool accesses =
            (i->opcode >= HP_IR_LOAD && i->opcode <= HP_IR_STRING) || i->opcode == HP_IR_FREE;
        if (accesses && i->a.kind == HP_SLOT_VALUE &&
            function->slots.items[i->a.slot].object_size < 0)
            return true;
    }
    return false;
}

static hp_element element_in(const hp_function *function, const hp_instruction *at) {
    hp_element found = {0};
    for (unsigned k = 0; k < function->code.count; k++) {
        const hp_instruction *i = function->code.items[k];
        if (i == at && found.places)
            break;
        if (i->places)
            found = (hp_element){i->size, i->places};
    }
    return found;
}

hp_element hp_element_near(const hp_footprint *all, const hp_instruction *at) {
    hp_element found = element_in(at->function, at);
    for (unsigned f = 0; f < all->functions.count && !found.places; f++)
        found = element_in(all->functions.items[f], at);
    return found;
}
