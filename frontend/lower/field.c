#include "frontend/lower/field.h"

#include <limits.h>
#include <string.h>

static hp_member *member_named_by(hp_symbols *symbols, CXCursor field) {
    hp_arena *arena = symbols->module->arena;
    return hp_member_for(symbols, hp_take_string(arena, clang_getCursorUSR(field)),
                         hp_spelling(arena, field));
}

static hp_cursors siblings_of(hp_arena *arena, CXCursor field) {
    return hp_fields(arena, hp_type_of(clang_getCursorSemanticParent(field)));
}

static bool is_flexible(hp_arena *arena, CXCursor field, hp_type type) {
    if (type.kind != HP_ARRAY_TYPE || clang_getArraySize(type.clang) > 1)
        return false;
    if (clang_getArraySize(type.clang) == 0 ||
        clang_getCursorKind(clang_getCursorSemanticParent(field)) == CXCursor_UnionDecl)
        return true;
    hp_cursors fields = siblings_of(arena, field);
    return fields.count && clang_equalCursors(fields.items[fields.count - 1], field);
}

/* The bit-fields of one byte are accessed together, so they are one class. */
static CXCursor first_in_byte(hp_arena *arena, CXCursor field, int64_t byte) {
    hp_cursors fields = siblings_of(arena, field);
    for (unsigned i = 0; i < fields.count; i++)
        if (clang_Cursor_getOffsetOfField(fields.items[i]) / CHAR_BIT == byte)
            return fields.items[i];
    return field;
}

static uint64_t digest_of(hp_arena *arena, CXCursor record) {
    const char *name = hp_take_string(arena, clang_getCursorUSR(record));
    return hp_hash_text(name, strlen(name));
}

const hp_field *hp_field_for(hp_symbols *symbols, CXCursor declaration) {
    hp_arena *arena = symbols->module->arena;
    hp_field *field = hp_cursor_get(&symbols->fields, declaration);
    if (field)
        return field;
    int64_t bits = clang_Cursor_getOffsetOfField(declaration);
    field = HP_NEW(arena, hp_field);
    field->type = hp_type_of(declaration);
    field->offset = bits < 0 ? bits : bits / CHAR_BIT;
    field->flexible = is_flexible(arena, declaration, field->type);
    CXCursor named = declaration;
    if (clang_Cursor_isBitField(declaration)) {
        field->first_bit = (unsigned)(bits % CHAR_BIT);
        field->width = (unsigned)clang_getFieldDeclBitWidth(declaration);
        named = first_in_byte(arena, declaration, field->offset);
    }
    field->member = member_named_by(symbols, named);
    field->member->offset = field->offset;
    field->member->record = digest_of(arena, clang_getCursorSemanticParent(declaration));
    if (field->type.kind == HP_POINTER_TYPE && hp_pointee(field->type).kind == HP_RECORD_TYPE)
        field->member->pointee =
            digest_of(arena, clang_getTypeDeclaration(hp_pointee(field->type).clang));
    if (clang_getCursorKind(clang_getCursorSemanticParent(declaration)) == CXCursor_UnionDecl) {
        hp_member *first = member_named_by(symbols, siblings_of(arena, declaration).items[0]);
        field->member->overlaid = first == field->member ? NULL : first;
    }
    hp_cursor_put(&symbols->fields, arena, declaration, field);
    return field;
}
