#include "core/print.h"

#include <inttypes.h>

#include "core/coerce.h"
#include "core/notation.h"

typedef struct {
    FILE *out;
    const hp_vocab *vocab;
    const hp_legend *legend;
    HP_VECTOR(const hp_action *) named;
} printer;

__attribute__((format(printf, 2, 3))) static void put(FILE *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(out, format, arguments);
    va_end(arguments);
}

static void print_value(FILE *out, int64_t value, hp_number_type type) {
    if (type.is_signed)
        put(out, "%" PRId64, value);
    else
        put(out, "%" PRIu64, (uint64_t)value);
}

static void print_number(FILE *out, hp_number n) {
    if (n.kind == HP_BLANK) {
        put(out, "blank");
    } else if (n.kind == HP_EXACT || n.kind == HP_MARKED) {
        put(out, "%s", n.kind == HP_MARKED ? "marked " : "");
        print_value(out, n.low, n.type);
    } else if (n.low == hp_any(n.type).low && n.high == hp_any(n.type).high) {
        put(out, "%s", n.nonzero ? "nonzero" : "any");
    } else {
        print_value(out, n.low, n.type);
        put(out, "..");
        print_value(out, n.high, n.type);
    }
}

static void print_operand(const printer *p, const char *before, const hp_operand *operand) {
    put(p->out, "%s", before);
    if (operand->kind == HP_LITERAL)
        print_number(p->out, operand->literal);
    else if (operand->kind == HP_REGISTER)
        put(p->out, "#%s", p->vocab->registers.items[operand->index].name);
    else
        put(p->out, "%s.%s", operand->at->name, p->vocab->columns.items[operand->index].name);
}

static void print_action(printer *p, const hp_action *action, int depth);

static void start_line(const printer *p, int depth, const char *text) {
    put(p->out, "%*s%s", 2 * depth, "", text);
}

static void print_query(const printer *p, int depth, const char *word, const hp_query *query) {
    start_line(p, depth, word);
    hp_print_formula(p->out, query->formula);
    put(p->out, "\n");
}

static void print_block(printer *p, const char *title, const hp_action *action, int depth) {
    start_line(p, depth, title);
    print_action(p, action, depth + 1);
}

static void print_ways(printer *p, const hp_action *action, int depth) {
    print_action(p, action->then, depth + 1);
    if (action->otherwise)
        print_block(p, "else\n", action->otherwise, depth);
}

static void print_head(FILE *out, const hp_predicate *predicate) {
    static const char *const parameters[] = {"()", "(a)", "(a,b)"};
    put(out, "%s%s", predicate->name, parameters[predicate->arity]);
}

static void print_assignment(const printer *p, const hp_action *action, int depth) {
    static const char *const operators[] = {" + ",  " - ", " * ", " / ", " % ", " << ",
                                            " >> ", " & ", " | ", " ^ ", " + "};
    start_line(p, depth, "");
    print_operand(p, "", &action->target);
    if (action->kind == HP_DO_COUNT) {
        print_query(p, 0, " := count ", &action->query);
        return;
    }
    if (action->kind >= HP_DO_GAP && action->kind <= HP_DO_MARKS) {
        static const char *const verbs[] = {" := gap of ", " holds the gap of ", " := marks of "};
        print_operand(p, verbs[action->kind - HP_DO_GAP], &action->a);
        print_operand(p, " from ", &action->b);
        put(p->out, " by %u\n", action->code);
        return;
    }
    print_operand(p, action->kind == HP_DO_INPUT ? " := input " : " := ", &action->a);
    if (action->kind == HP_DO_COMPUTE && action->code < HP_CONVERT)
        print_operand(p, operators[action->code], &action->b);
    if (action->kind == HP_DO_COMPUTE && action->code == HP_UP_TO)
        put(p->out, " or less");
    if (action->kind == HP_DO_COMPUTE && action->code == HP_TAG)
        print_operand(p, " tagged ", &action->b);
    if (action->kind == HP_DO_COMPUTE && action->code <= HP_CONVERT)
        put(p->out, " as %c%u", action->type.is_signed ? 'i' : 'u', action->type.bits);
    put(p->out, "\n");
}

static void print_test(printer *p, const hp_action *action, int depth) {
    static const char *const relations[] = {"", " < ", " == ", " <= ", " > ", " != ", " >= "};
    static const char *const kinds[] = {"blank", "exact", "marked", "a range", "a symbol"};
    start_line(p, depth, "");
    print_operand(p, action->kind == HP_DO_IF_SURE ? "if surely " : "if ", &action->a);
    if (action->kind == HP_DO_IF_SINGLE)
        put(p->out, " has one value");
    else if (action->kind != HP_DO_IF_KIND)
        print_operand(p, relations[action->code], &action->b);
    else if (action->type.bits)
        put(p->out, " has %u bits", action->type.bits);
    else
        put(p->out, " is %s", kinds[action->code]);
    put(p->out, "\n");
    print_ways(p, action, depth);
}

static void print_parts(printer *p, const hp_action *action, int depth) {
    for (unsigned i = 0; i < action->count; i++) {
        if (action->kind == HP_DO_SEQUENCE) {
            print_action(p, action->parts[i], depth);
        } else if (action->kind == HP_DO_CHOICE) {
            print_block(p, i ? "or\n" : "either\n", action->parts[i], depth);
        } else if (action->kind == HP_DO_SWITCH) {
            start_line(p, depth, "");
            print_operand(p, "when ", &action->a);
            put(p->out, " is %" PRId64 "\n", action->cases[i]);
            print_action(p, action->parts[i], depth + 1);
        } else {
            start_line(p, depth, i ? "and " : "");
            print_head(p->out, action->updates[i].predicate);
            print_query(p, 0, " := ", &action->updates[i].value);
        }
    }
    if (action->kind == HP_DO_SWITCH)
        print_block(p, "otherwise\n", action->otherwise, depth);
    else if (!action->count)
        start_line(p, depth, "stop\n");
}

static void print_body(printer *p, const hp_action *action, int depth) {
    switch (action->kind) {
    case HP_DO_BY_MODE:
        if (action->then)
            print_block(p, "in a proof\n", action->then, depth);
        if (action->otherwise)
            print_block(p, "in a search\n", action->otherwise, depth);
        break;
    case HP_DO_FOCUS:
        print_query(p, depth, "focus ", &action->query);
        break;
    case HP_DO_COERCE:
        start_line(p, depth, "coerce\n");
        break;
    case HP_DO_IF:
    case HP_DO_BIND:
        print_query(p, depth, action->kind == HP_DO_IF ? "if " : "for each ", &action->query);
        print_ways(p, action, depth);
        break;
    case HP_DO_ALLOCATE:
        put(p->out, "%*snew %s\n", 2 * depth, "", action->predicate->name);
        break;
    case HP_DO_RETAIN:
    case HP_DO_TRIM:
        print_query(p, depth, "retain ", &action->query);
        break;
    case HP_DO_COMPUTE:
    case HP_DO_GAP:
    case HP_DO_ASSUME_GAP:
    case HP_DO_MARKS:
    case HP_DO_COUNT:
    case HP_DO_INPUT:
        print_assignment(p, action, depth);
        break;
    case HP_DO_EACH:
        put(p->out, "%*sfor each %s in %s\n", 2 * depth, "", action->link->name,
            action->predicate->name);
        print_action(p, action->then, depth + 1);
        break;
    case HP_DO_COMPARE:
    case HP_DO_IF_SURE:
    case HP_DO_IF_KIND:
    case HP_DO_IF_SINGLE:
        print_test(p, action, depth);
        break;
    case HP_DO_ALARM:
        put(p->out, "%*salarm %s\n", 2 * depth, "", p->legend->alarm(action->code));
        break;
    case HP_DO_NOTE:
        start_line(p, depth, "note\n");
        break;
    default:
        print_parts(p, action, depth);
    }
}

static void remember(printer *p, const hp_action *action) {
    for (unsigned i = 0; i < p->named.count; i++)
        if (p->named.items[i] == action)
            return;
    HP_PUSH(p->vocab->arena, p->named, action);
}

static void print_action(printer *p, const hp_action *action, int depth) {
    if (!action) {
        start_line(p, depth, "skip\n");
    } else if (action->name) {
        put(p->out, "%*sdo %s\n", 2 * depth, "", action->name);
        remember(p, action);
    } else {
        print_body(p, action, depth);
    }
}

static void print_vocabulary(FILE *out, const hp_vocab *vocab) {
    put(out, "predicates\n");
    for (unsigned i = HP_SUMMARY_ROW + 1; i < vocab->predicates.count; i++) {
        const hp_predicate *predicate = vocab->predicates.items[i];
        put(out, "  ");
        print_head(out, predicate);
        if (predicate->definition) {
            put(out, " = ");
            hp_print_formula(out, predicate->definition);
        }
        put(out, "%s%s\n", predicate->properties & HP_ABSTRACTION ? "  [abstraction]" : "",
            predicate->properties & HP_FUNCTION ? "  [function]" : "");
    }
    put(out, "\nnumbers in each object\n ");
    for (unsigned i = 0; i < vocab->columns.count; i++)
        put(out, " %s", vocab->columns.items[i].name);
    put(out, "\n\nconstraints\n");
    hp_print_constraints(out, vocab);
}

void hp_print_program(FILE *out, const hp_program *program, const hp_action *fold,
                      const hp_legend *legend) {
    printer p = {.out = out, .vocab = program->vocab, .legend = legend};
    print_vocabulary(out, program->vocab);
    for (unsigned i = 0; i < program->procedures.count; i++) {
        hp_procedure *procedure = program->procedures.items[i];
        hp_need_procedure(program, procedure);
        put(out, "\nprocedure %s, from L%u to L%u\n", procedure->name, procedure->entry,
            procedure->exit);
        for (unsigned j = 0; j < procedure->edges.count; j++) {
            const hp_edge *edge = &procedure->edges.items[j];
            put(out, "  L%u -> L%u  ", edge->from, edge->to);
            legend->edge(out, edge);
            put(out, "\n");
            if (edge->action)
                print_action(&p, edge->action, 2);
            if (edge->callee)
                put(out, "    call %s\n", edge->callee->name);
        }
    }
    if (fold)
        remember(&p, fold);
    for (unsigned i = 0; i < p.named.count; i++) {
        put(out, "\naction %s\n", p.named.items[i]->name);
        print_body(&p, p.named.items[i], 1);
    }
}
