#include "frontend/command/compile_errors.h"

#include "frontend/lower/cursor.h"
#include "frontend/report/text.h"
#include "frontend/system/terminal.h"

static hp_place place_of(hp_arena *arena, CXSourceLocation location) {
    hp_place place = {0};
    CXFile file = NULL;
    clang_getFileLocation(location, &file, &place.line, &place.column, NULL);
    if (file)
        place.file = hp_take_string(arena, clang_getFileName(file));
    return place;
}

/* The caret, extended over a range of the diagnostic that starts there. */
static hp_place marked_place(hp_arena *arena, CXDiagnostic diagnostic) {
    CXSourceLocation caret = clang_getDiagnosticLocation(diagnostic);
    hp_place place = place_of(arena, caret);
    for (unsigned i = 0; i < clang_getDiagnosticNumRanges(diagnostic); i++) {
        CXSourceRange range = clang_getDiagnosticRange(diagnostic, i);
        if (clang_equalLocations(clang_getRangeStart(range), caret))
            clang_getFileLocation(clang_getRangeEnd(range), NULL, &place.end_line,
                                  &place.end_column, NULL);
    }
    return place;
}

static void print(hp_arena *arena, CXDiagnostic diagnostic, hp_severity severity, FILE *out) {
    const char *message = hp_take_string(arena, clang_getDiagnosticSpelling(diagnostic));
    const char *option = hp_take_string(arena, clang_getDiagnosticOption(diagnostic, NULL));
    if (*option)
        message = hp_format(arena, "%s [%s]", message, option);
    hp_print_diagnostic(&(hp_diagnostic){severity, marked_place(arena, diagnostic), message, {0}},
                        hp_wants_colour(out), out);
}

bool hp_print_compile_errors(hp_arena *arena, CXTranslationUnit unit, FILE *out) {
    bool any = false;
    unsigned count = clang_getNumDiagnostics(unit);
    for (unsigned i = 0; i < count; i++) {
        CXDiagnostic diagnostic = clang_getDiagnostic(unit, i);
        if (clang_getDiagnosticSeverity(diagnostic) >= CXDiagnostic_Error) {
            any = true;
            print(arena, diagnostic, HP_SEVERITY_ERROR, out);
            CXDiagnosticSet notes = clang_getChildDiagnostics(diagnostic);
            for (unsigned j = 0; j < clang_getNumDiagnosticsInSet(notes); j++)
                print(arena, clang_getDiagnosticInSet(notes, j), HP_SEVERITY_NOTE, out);
        }
        clang_disposeDiagnostic(diagnostic);
    }
    return any;
}
