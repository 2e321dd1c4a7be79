#include "frontend/lower/lower.h"

#include <string.h>

#include "frontend/lower/callees.h"
#include "frontend/lower/capacities.h"
#include "frontend/lower/carriers.h"
#include "frontend/lower/computed_goto.h"
#include "frontend/lower/declaration.h"
#include "frontend/lower/descriptors.h"
#include "frontend/lower/external.h"
#include "frontend/lower/flags.h"
#include "frontend/lower/initializer.h"
#include "frontend/lower/lenders.h"
#include "frontend/lower/limits.h"
#include "frontend/lower/liveness.h"
#include "frontend/lower/measures.h"
#include "frontend/lower/ranges.h"
#include "frontend/lower/scope.h"
#include "frontend/lower/simplify.h"
#include "frontend/lower/statement.h"
#include "frontend/lower/subscripts.h"
#include "frontend/lower/unwinding.h"
#include "frontend/models/model_assertions.h"

static void lower_definition(hp_builder *b) {
    CXCursor cursor = b->function->cursor;
    hp_label *exit = HP_NEW(b->arena, hp_label);
    exit->location = HP_EXIT_LOCATION;
    b->on_return = exit;
    hp_lower_parameters(b);
    if (b->excess)
        hp_unsupported(b, cursor, b->excess);
    hp_cursors statements = hp_children(b->arena, hp_last_child(cursor));
    for (unsigned i = 0; i < statements.count && !b->excess; i++)
        hp_lower_statement(b, statements.items[i]);
    hp_close_scope(b, cursor);
}

static void lower_start_value(hp_builder *b) {
    CXCursor variable = b->function->cursor;
    hp_global *global = hp_global_for(b->symbols, variable);
    hp_type type = hp_type_of(variable);
    hp_lower_initializer(b, hp_lvalue_at(b, variable, hp_address_of_global(global), type),
                         clang_Cursor_getVarDeclInitializer(variable));
    /* What has no model may be values for a flexible array, which make the object larger. */
    for (unsigned i = 0; type.kind == HP_RECORD_TYPE && i < b->function->code.count; i++)
        if (b->function->code.items[i]->opcode == HP_IR_UNSUPPORTED)
            global->size = -1;
}

/* `b` is the state in which an earlier lowering of the function has ended, or all zeroes. */
static void lower_function(hp_builder *b, hp_symbols *symbols, hp_function *function) {
    if (!b->function && function->written)
        b->excess = hp_excess_depth(function);
    do {
        function->slots.count = function->code.count = function->pointer_count = 0;
        function->parameters = (hp_values){0};
        function->location_count = HP_EXIT_LOCATION + 1;
        *b = (hp_builder){.symbols = symbols,
                          .arena = symbols->module->arena,
                          .function = function,
                          .here = HP_ENTRY_LOCATION,
                          .excess = b->excess,
                          .in_memory = b->in_memory,
                          .for_parts = b->for_parts};
        if (function->written)
            lower_definition(b);
        else
            lower_start_value(b);
        hp_go_to(b, HP_EXIT_LOCATION);
    } while (b->found_in_memory);
    hp_emit_computed_jumps(b);
    hp_emit_jumps(b);
    hp_simplify(b->arena, function);
    hp_quieten_assertions(function);
    if (function->written && !b->excess) {
        b->excess = hp_excess_size(function);
        if (b->excess)
            lower_function(b, symbols, function);
    }
}

/* The lowering of a function depends on facts about the whole program, which are read off the
 * instructions. So functions are lowered again until those facts are settled. */
typedef struct {
    hp_symbols symbols;
    HP_VECTOR(hp_builder *) builders; /* by function; NULL if its body is never run */
    HP_VECTOR(bool) stale;
} program;

static bool relied_on_a_variable(const hp_builder *b) {
    for (unsigned i = 0; i < b->tables.count; i++)
        if (b->tables.items[i]->touched)
            return true;
    return false;
}

/* Lowers the functions that are new or stale, and says whether there were any. */
static bool lower_stale(program *p) {
    hp_module *module = p->symbols.module;
    bool any = false;
    for (unsigned i = 0; i < module->functions.count; i++) {
        hp_function *function = module->functions.items[i];
        if (i == p->builders.count) {
            bool reserved = hp_is_reserved(&module->rules, function->name);
            if (reserved)
                function->written = function->exported = false;
            HP_PUSH(module->arena, p->builders,
                    reserved ? NULL : HP_NEW(module->arena, hp_builder));
            HP_PUSH(module->arena, p->stale, true);
        }
        hp_builder *b = p->builders.items[i];
        if (b && (p->stale.items[i] || relied_on_a_variable(b))) {
            lower_function(b, &p->symbols, function);
            any = true;
        }
        p->stale.items[i] = false;
    }
    return any;
}

static bool any_stale(const program *p) {
    for (unsigned i = 0; i < p->stale.count; i++)
        if (p->stale.items[i])
            return true;
    return false;
}

static void lower_program(program *p) {
    bool has_carriers = false;
    do {
        while (lower_stale(p))
            continue;
        hp_arena *scratch = hp_arena_new();
        hp_flow flow = hp_flow_of(scratch, p->symbols.module);
        hp_find_callees(&p->symbols, &flow, p->stale.items);
        if (!any_stale(p) && !has_carriers && hp_find_carriers(&p->symbols, &flow)) {
            has_carriers = true;
            memset(p->stale.items, true, p->stale.count * sizeof *p->stale.items);
        }
        if (!any_stale(p)) {
            hp_find_measures(&flow);
            hp_find_lenders(&flow);
            hp_find_ranges(&flow);
            hp_keep_flags(p->symbols.module, &flow);
            hp_find_descriptors(p->symbols.module, &flow);
        }
        hp_arena_delete(scratch);
    } while (any_stale(p));
}

const char *hp_lower(hp_module *module, const CXTranslationUnit *units, unsigned count) {
    program p = {0};
    const char *problem = hp_index_symbols(&p.symbols, module, units, count);
    if (problem)
        return problem;
    lower_program(&p);
    if (module->rules.cleanup)
        hp_unwind_exits(&p.symbols);
    hp_find_capacities(module);
    hp_find_plain_subscripts(module);
    hp_find_dead_slots(module);
    return NULL;
}
