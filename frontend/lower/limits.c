#include "frontend/lower/limits.h"

enum { MOST_LEVELS = 5000 };

/* Liveness takes a bit for each slot at each location. */
static const uint64_t MOST_BITS = 2000000000;

/* The parser puts each label of a row inside the one before, which is no nesting to the reader. */
static enum CXChildVisitResult descend(CXCursor cursor, CXCursor parent, CXClientData data) {
    unsigned level = *(const unsigned *)data + (clang_getCursorKind(parent) != CXCursor_CaseStmt);
    return level > MOST_LEVELS || clang_visitChildren(cursor, descend, &level)
               ? CXChildVisit_Break
               : CXChildVisit_Continue;
}

const char *hp_excess_depth(const hp_function *function) {
    return clang_visitChildren(function->cursor, descend, &(unsigned){0})
               ? "syntax that is nested more than 5,000 levels deep"
               : NULL;
}

const char *hp_excess_size(const hp_function *function) {
    return (uint64_t)function->location_count * function->slots.count > MOST_BITS
               ? "a function whose steps, times its variables, are more than 2,000,000,000"
               : NULL;
}
