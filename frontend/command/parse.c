#include "frontend/command/parse.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "frontend/command/compile_errors.h"
#include "frontend/command/installation.h"
#include "frontend/command/preprocessed.h"
#include "frontend/system/paths.h"
#include "frontend/system/status.h"
#include "frontend/system/streams.h"
#include "frontend/system/terminal.h"
#include "frontend/system/watchdog.h"

/* NULL, or why `path` cannot be read. */
static const char *file_problem(const char *path) {
    if (access(path, R_OK) != 0)
        return strerror(errno);
    return hp_is_folder(path) ? "it is a directory" : NULL;
}

/* How many arguments, from `flag` on, to leave out because they would make the parser write
 * files or load plugins. A build's own flags can then be passed as they are. */
static unsigned unwanted_arguments(const char *flag) {
    if (hp_matches(flag, "-M[FTQJ]"))
        return 2;
    return hp_matches(flag, "-M -MM -MD -MMD -MP -MG -M[FTQJ]?* -Wp,-M* -save-temps -fplugin*");
}

static hp_strings wanted_flags(hp_arena *arena, hp_strings given) {
    hp_strings flags = {0};
    for (unsigned i = 0; i < given.count;) {
        unsigned unwanted = unwanted_arguments(given.items[i]);
        if (unwanted)
            i += unwanted;
        else
            HP_PUSH(arena, flags, given.items[i++]);
    }
    return flags;
}

/* The driver would swap a forced include for a precompiled header beside it, which may be stale
 * or another compiler's. So the flag goes straight to the frontend. */
static void add_flags(hp_arena *arena, hp_strings *all, hp_strings flags) {
    for (unsigned i = 0; i < flags.count; i++) {
        if (strcmp(flags.items[i], "-include") == 0 && i + 1 < flags.count &&
            !(i && hp_matches(flags.items[i - 1], "-X*"))) {
            HP_PUSH(arena, *all, "-Xclang");
            HP_PUSH(arena, *all, flags.items[i++]);
            HP_PUSH(arena, *all, "-Xclang");
        }
        HP_PUSH(arena, *all, flags.items[i]);
    }
}

CXIndex hp_new_index(void) {
    /* Parse on the caller's large stack, and leave crashes to the caller's handler. */
    (void)setenv("LIBCLANG_NOTHREADS", "1", 1);
    (void)setenv("LIBCLANG_DISABLE_CRASH_RECOVERY", "1", 1);
    return clang_createIndex(0, 0);
}

/* NULL if libclang did not get as far as reading the file. */
static CXTranslationUnit parse(hp_arena *arena, CXIndex index, const char *path, hp_strings flags,
                               hp_overlay overlay) {
    static const char *const before[] = {"-resource-dir", HP_RESOURCE_DIR, "-w", "-D__HEAPPROOF__"};
    hp_strings all = {0};
    for (size_t i = 0; i < HP_COUNT(before); i++)
        HP_PUSH(arena, all, before[i]);
    add_flags(arena, &all, flags);
    const char *own_headers = hp_installed_path(arena, "include");
    if (own_headers)
        HP_PUSH(arena, all, hp_format(arena, "-idirafter%s", own_headers));
    hp_add_preprocessed_flags(arena, &all, path);
    HP_PUSH(arena, all, "-x");
    HP_PUSH(arena, all, "c");
    struct CXUnsavedFile *files = HP_NEW_ARRAY(arena, struct CXUnsavedFile, overlay.count);
    for (unsigned i = 0; i < overlay.count; i++)
        files[i] = (struct CXUnsavedFile){overlay.items[i].name, overlay.items[i].text,
                                          overlay.items[i].size};
    hp_start_watch(path);
    CXTranslationUnit unit = clang_parseTranslationUnit(
        index, path, all.items, (int)all.count, files, overlay.count, CXTranslationUnit_None);
    hp_end_watch();
    return unit;
}

/* libclang keeps no message when it refuses a command line. The flag at fault is the one after
 * the longest run of flags that it accepts. */
static void blame_flag(hp_arena *arena, CXIndex index, const char *path, hp_strings flags) {
    hp_file_text empty = {path, "", 0};
    for (hp_strings accepted = flags; accepted.count-- > 0;) {
        CXTranslationUnit unit = parse(arena, index, path, accepted, (hp_overlay){&empty, 1, 1});
        if (unit) {
            clang_disposeTranslationUnit(unit);
            (void)hp_reject("cannot parse '%s' with the compiler flag '%s'", path,
                            flags.items[accepted.count]);
            return;
        }
    }
    (void)hp_reject("libclang cannot parse '%s'", path);
}

bool hp_accepts_flags(hp_arena *arena, CXIndex index, hp_strings flags) {
    hp_file_text empty = {"/empty.c", "", 0};
    CXTranslationUnit unit = parse(arena, index, empty.name, flags, (hp_overlay){&empty, 1, 1});
    bool accepted = unit && clang_getNumDiagnostics(unit) == 0;
    clang_disposeTranslationUnit(unit);
    return accepted;
}

/* libclang has no call for it, but Clang prints it when it is verbose. NULL if that fails. */
static char *verbose_output(hp_arena *arena, CXIndex index, hp_strings flags) {
    FILE *log = hp_memory_stream();
    int saved = log ? dup(STDERR_FILENO) : -1;
    char *text = NULL;
    if (saved >= 0 && dup2(fileno(log), STDERR_FILENO) >= 0) {
        flags = wanted_flags(arena, flags);
        HP_PUSH(arena, flags, "-Xclang");
        HP_PUSH(arena, flags, "-v");
        (void)hp_accepts_flags(arena, index, flags);
        (void)dup2(saved, STDERR_FILENO);
        if (lseek(fileno(log), 0, SEEK_SET) == 0)
            text = hp_read_all(arena, fileno(log), &(size_t){0});
    }
    if (saved >= 0)
        (void)close(saved);
    if (log)
        (void)fclose(log);
    return text;
}

bool hp_search_path(hp_arena *arena, CXIndex index, hp_strings flags, hp_strings *folders) {
    char *rest = verbose_output(arena, index, flags);
    *folders = (hp_strings){0};
    rest = rest ? strstr(rest, "search starts here:") : NULL;
    while (rest) {
        const char *line = strsep(&rest, "\n");
        if (strcmp(line, "End of search list.") == 0)
            return true;
        if (*line == ' ' && !hp_is_folder(line + 1))
            return false;
        if (*line == ' ')
            HP_PUSH(arena, *folders, line + 1);
    }
    return false;
}

CXTranslationUnit hp_parse_file(hp_arena *arena, CXIndex index, const char *path, hp_strings flags,
                                hp_overlay overlay) {
    const char *problem = hp_text_of(overlay, path) ? NULL : file_problem(path);
    if (problem) {
        (void)hp_reject("cannot read '%s': %s", path, problem);
        return NULL;
    }
    flags = wanted_flags(arena, flags);
    hp_show_progress("heapproof: reading %s", hp_base_name(path));
    CXTranslationUnit unit = parse(arena, index, path, flags, overlay);
    hp_clear_progress();
    if (!unit)
        blame_flag(arena, index, path, flags);
    return unit;
}

CXTranslationUnit hp_parse_quietly(CXIndex index, const char *path, hp_strings flags,
                                   hp_overlay overlay) {
    hp_arena *arena = hp_arena_new();
    CXTranslationUnit unit = parse(arena, index, path, wanted_flags(arena, flags), overlay);
    hp_arena_delete(arena);
    bool failed = false;
    for (unsigned i = 0; unit && i < clang_getNumDiagnostics(unit); i++) {
        CXDiagnostic diagnostic = clang_getDiagnostic(unit, i);
        failed |= clang_getDiagnosticSeverity(diagnostic) >= CXDiagnostic_Error;
        clang_disposeDiagnostic(diagnostic);
    }
    if (failed)
        clang_disposeTranslationUnit(unit);
    return failed ? NULL : unit;
}

const CXTranslationUnit *hp_parse_files(hp_arena *arena, CXIndex index, const hp_options *options) {
    const hp_strings *files = &options->operands;
    if (files->count == 0) {
        (void)hp_reject("no input files");
        return NULL;
    }
    for (unsigned i = 0; i < files->count && !options->overlay.count; i++) {
        if (hp_matches(files->items[i],
                       "*.C *.cc *.cpp *.cxx *.c++ *.hh *.hpp *.m *.mm *.cu *.[sSoa]")) {
            (void)hp_reject("cannot read '%s': it is not a C source file", files->items[i]);
            return NULL;
        }
    }
    CXTranslationUnit *units = HP_NEW_ARRAY(arena, CXTranslationUnit, files->count);
    bool parsed = true;
    for (unsigned i = 0; i < files->count; i++) {
        units[i] =
            hp_parse_file(arena, index, files->items[i], options->compiler_flags, options->overlay);
        if (!units[i])
            return NULL;
        if (hp_print_compile_errors(arena, units[i], stderr))
            parsed = false;
    }
    return parsed ? units : NULL;
}
