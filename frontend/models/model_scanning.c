#include "frontend/models/model_scanning.h"

#include <string.h>

#include "frontend/models/model_formats.h"

/* The longest line that a failing run reads. */
enum { LONGEST_PICKED_LINE = 80 };

typedef struct {
    hp_use *u;
    hp_format_parts parts;
    unsigned first;  /* the argument after the format */
    hp_value source; /* the length of the string that is scanned; none for a stream */
} scan;

static bool is_string(const hp_conversion *c) {
    return c->letter == 's' || c->letter == '[';
}

static bool is_integer(const hp_conversion *c) {
    return strchr("diouxXn", c->letter);
}

/* The bytes that a number takes, or 0 if they depend on the target. */
static int64_t number_size(const hp_conversion *c) {
    if (!*c->size || *c->size == 'h')
        return c->letter == 'p' ? 0 : (int64_t)sizeof(int32_t) >> strlen(c->size);
    if (!is_integer(c))
        return *c->size == 'l' && !c->size[1] ? 8 : 0;
    return strchr("jqL", *c->size) || c->size[1] ? 8 : 0;
}

/* Where the size depends on the target, the argument's type gives it, if it is of the right sort.
 */
static bool target_fits(const scan *s, const hp_conversion *c) {
    unsigned n = s->first + (unsigned)c->value;
    if (n >= s->u->call.arguments.count || c->allocates ||
        !hp_gives_pointer(s->u->call.arguments.items[n].type))
        return false;
    if (is_string(c) || c->letter == 'c')
        return !*c->size;
    enum CXTypeKind kind = hp_parameter_pointee(s->u, n).clang.kind;
    if (number_size(c))
        return true;
    if (!is_integer(c))
        return kind == (c->letter == 'p' ? CXType_Pointer : CXType_LongDouble);
    return kind == CXType_Long || kind == CXType_ULong ||
           hp_parameter_pointee(s->u, n).size == sizeof(int64_t);
}

/* The most characters of a string, or the bytes of anything else. */
static hp_value extent_of(const scan *s, const hp_conversion *c) {
    if (!is_string(c) && c->letter != 'c') {
        hp_type pointee = hp_parameter_pointee(s->u, s->first + (unsigned)c->value);
        return hp_size(number_size(c) ? number_size(c) : pointee.size);
    }
    if (c->width.value != HP_ABSENT)
        return hp_size(c->width.value);
    if (c->letter == 'c')
        return hp_size(1);
    return s->source.kind != HP_NO_VALUE
               ? s->source
               : hp_number_value(hp_range(HP_SIZE_TYPE, 0, HP_LONGEST_STRING));
}

static void overwrite(const scan *s, const hp_conversion *c) {
    unsigned n = s->first + (unsigned)c->value;
    hp_value size = hp_size_operation(s->u, extent_of(s, c), HP_ADD, hp_size(is_string(c)));
    hp_emit_write(s->u, n, hp_argument_value(s->u, n), hp_up_to(size), HP_UNKNOWN_BYTES);
}

/* What is known of a target once every conversion has succeeded. */
static void convert(const scan *s, const hp_conversion *c) {
    hp_use *u = s->u;
    unsigned n = s->first + (unsigned)c->value;
    hp_type type = hp_parameter_pointee(u, n);
    if (is_string(c)) {
        hp_write_string(u, n, hp_argument_value(u, n), hp_up_to(extent_of(s, c)));
    } else if (is_integer(c) && c->letter != 'n' && c->width.value == HP_ABSENT &&
               s->source.kind == HP_NO_VALUE && type.kind == HP_INTEGER_TYPE &&
               type.size == extent_of(s, c).number.low) {
        hp_value number = hp_settle(u, HP_ENVIRONMENT, hp_any(type.number), (hp_value){0});
        hp_emit_store(u->b, hp_argument_target(u, n, type), number);
    } else if (c->letter != 'c') {
        hp_emit_write(u, n, hp_argument_value(u, n), hp_exactly(extent_of(s, c)), HP_UNKNOWN_BYTES);
    }
}

static void for_targets(const scan *s, void (*apply)(const scan *, const hp_conversion *)) {
    for (unsigned k = 0; k < s->parts.conversions.count; k++)
        if (s->parts.conversions.items[k].value != HP_ABSENT)
            apply(s, &s->parts.conversions.items[k]);
}

/* Either `all` targets are assigned, or up to `fewer`. */
static void give_count(const scan *s, hp_value count, int64_t all, int64_t fewer) {
    hp_use *u = s->u;
    unsigned partly = hp_split_freely(u);
    for_targets(s, convert);
    hp_emit_copy(u->b, u->call.cursor, count, hp_result_number(u, all));
    unsigned wholly = hp_otherwise(u, partly);
    hp_emit_copy(u->b, u->call.cursor, count,
                 hp_number_value(hp_range(u->call.result.number, -1, fewer)));
    hp_rejoin(u, wholly);
}

static hp_value scan_by_format(hp_use *u, unsigned format, hp_value source) {
    const char *text = hp_argument_text(u, format);
    scan s = {u, hp_parse_scan_format(u->b->arena, text ? text : ""), format + 1, source};
    int64_t assigned = 0;
    for (unsigned k = 0; s.parts.valid && k < s.parts.conversions.count; k++) {
        const hp_conversion *c = &s.parts.conversions.items[k];
        s.parts.valid = c->value == HP_ABSENT || target_fits(&s, c);
        assigned += c->value != HP_ABSENT && c->letter != 'n';
    }
    if (!text || !s.parts.valid)
        return hp_unsupported(u->b, u->call.cursor, "this format");
    for_targets(&s, overwrite);
    hp_value count = hp_temporary(u->b, false);
    unsigned search = hp_split_modes(u);
    give_count(&s, count, assigned, assigned - 1);
    unsigned proof = hp_otherwise(u, search);
    /* Not every count can come from every format and string, but a stream can always end. */
    if (source.kind == HP_NO_VALUE)
        give_count(&s, count, assigned, -1);
    else
        hp_emit_copy(u->b, u->call.cursor, count,
                     hp_number_value(hp_range(u->call.result.number, -1, assigned)));
    hp_rejoin(u, proof);
    return count;
}

hp_value hp_model_scanf(hp_use *u) {
    return scan_by_format(u, 0, (hp_value){0});
}

hp_value hp_model_fscanf(hp_use *u) {
    return scan_by_format(u, 1, (hp_value){0});
}

hp_value hp_model_sscanf(hp_use *u) {
    return scan_by_format(u, 1, u->lengths[0]);
}

/* Items of no size count as none. */
hp_value hp_model_items(hp_use *u) {
    hp_value size = hp_argument_value(u, 1);
    hp_chooser chooser = hp_is_known(size) && size.number.low ? HP_ENVIRONMENT : HP_NOBODY;
    return hp_settle(u, chooser, hp_any(u->call.result.number), hp_argument_value(u, 2));
}

/* The local variable whose address the argument is, or the null cursor. */
static CXCursor local_behind(CXCursor argument) {
    argument = hp_stripped(argument);
    if (clang_getCursorUnaryOperatorKind(argument) != CXUnaryOperator_AddrOf)
        return clang_getNullCursor();
    CXCursor variable = clang_getCursorReferenced(hp_stripped(hp_last_child(argument)));
    bool local = clang_getCursorKind(variable) == CXCursor_VarDecl &&
                 clang_getCursorLinkage(variable) == CXLinkage_NoLinkage;
    return local ? variable : clang_getNullCursor();
}

typedef struct {
    const hp_use *u;
    CXCursor line, size;
} buffer_variables;

static bool is_null_constant(CXCursor cursor) {
    cursor = hp_stripped(cursor);
    return clang_getCursorKind(cursor) == CXCursor_CStyleCastExpr
               ? is_null_constant(hp_last_child(cursor))
               : hp_is_zero(cursor) ||
                     clang_getCursorKind(cursor) == CXCursor_CXXNullPtrLiteralExpr;
}

static bool is_same_call(const buffer_variables *v, CXCursor cursor) {
    return clang_getCursorKind(cursor) == CXCursor_CallExpr &&
           clang_equalCursors(clang_getCursorReferenced(cursor), v->u->call.declaration) &&
           clang_equalCursors(local_behind(clang_Cursor_getArgument(cursor, 0)), v->line) &&
           clang_equalCursors(local_behind(clang_Cursor_getArgument(cursor, 1)), v->size);
}

static bool names_either(const buffer_variables *v, CXCursor cursor) {
    CXCursor named = clang_getCursorReferenced(cursor);
    return clang_getCursorKind(cursor) == CXCursor_DeclRefExpr &&
           (clang_equalCursors(named, v->line) || clang_equalCursors(named, v->size));
}

/* A variable that is only read stands under an implicit conversion. */
static enum CXChildVisitResult find_change(CXCursor cursor, CXCursor parent, CXClientData data) {
    const buffer_variables *v = data;
    if (is_same_call(v, parent) && (clang_equalCursors(local_behind(cursor), v->line) ||
                                    clang_equalCursors(local_behind(cursor), v->size)))
        return CXChildVisit_Continue;
    if (!names_either(v, cursor))
        return CXChildVisit_Recurse;
    bool cleared = clang_getCursorBinaryOperatorKind(parent) == CXBinaryOperator_Assign &&
                   is_null_constant(hp_last_child(parent));
    return cleared || !clang_Cursor_isNull(hp_implicit_operand(parent)) ? CXChildVisit_Continue
                                                                        : CXChildVisit_Break;
}

/* Whether the size is evidently never more than the buffer has: the buffer starts as null, and only
 * such calls give either variable a value other than 0. Ranges cannot relate the two. */
static bool size_is_evident(const hp_use *u) {
    buffer_variables v = {u, local_behind(u->call.arguments.items[0].cursor),
                          local_behind(u->call.arguments.items[1].cursor)};
    return !clang_Cursor_isNull(v.line) && !clang_Cursor_isNull(v.size) &&
           is_null_constant(clang_Cursor_getVarDeclInitializer(v.line)) &&
           !clang_visitChildren(u->b->function->cursor, find_change, &v);
}

/* A buffer of the program's moves only for a long line, so then a failing run picks no length. */
static hp_value line_length(hp_use *u, bool picked) {
    hp_number_type type = u->call.result.number;
    hp_value any = hp_number_value(hp_range(type, 1, hp_any(type).high));
    if (!picked)
        return any;
    return hp_emit_value(
        u->b, u->call.cursor, false,
        (hp_instruction){.opcode = HP_IR_INPUT,
                         .a = any,
                         .b = hp_number_value(hp_range(type, 1, LONGEST_PICKED_LINE))});
}

/* Any line may be too long for the old buffer, so each gets a new one. That covers the calls which
 * keep it too, since whatever is safe after it has moved is safe if it has not. A call that fails
 * may have made a buffer as well, which must still be freed. */
hp_value hp_model_getline(hp_use *u) {
    hp_lvalue line = hp_argument_target(u, 0, hp_parameter_pointee(u, 0));
    hp_lvalue size = hp_argument_target(u, 1, hp_parameter_pointee(u, 1));
    hp_value old = hp_emit_load(u->b, line);
    bool own = size_is_evident(u);
    if (!own) {
        unsigned none = hp_split_null(u, 0, old);
        hp_emit_write(u, 0, old, hp_up_to(hp_emit_load(u->b, size)), HP_UNKNOWN_BYTES);
        hp_rejoin(u, none);
    }
    unsigned unchanged = hp_split_freely(u);
    hp_value block = hp_new_block(
        u, hp_number_value(hp_range(HP_SIZE_TYPE, 2, HP_LONGEST_STRING)), HP_UNKNOWN_BYTES,
        hp_number_value(hp_range(HP_SIZE_TYPE, 0, HP_LONGEST_STRING - 1)));
    hp_split_null(u, 0, block); /* a failed allocation changes nothing either */
    hp_free_argument(u, 0, old);
    hp_emit_store(u->b, line, block);
    hp_emit_fill(u->b, size, HP_UNKNOWN_BYTES);
    unsigned ended = hp_split_freely(u);
    unsigned read = hp_otherwise(u, ended);
    hp_emit_write(u, 0, block, hp_up_to(hp_size(1)), HP_UNKNOWN_BYTES); /* it holds no string */
    hp_rejoin(u, unchanged);
    unsigned failed = hp_otherwise(u, read);
    return hp_rejoin_with(u, line_length(u, own), failed, hp_result_number(u, -1));
}
