#include "frontend/command/parse.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "frontend/command/compile_errors.h"
#include "frontend/command/status.h"

static bool is_one_of(const char *word, const char *const *words, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (strcmp(word, words[i]) == 0)
            return true;
    return false;
}

/* NULL, or why `path` cannot be read as C. */
static const char *file_problem(const char *path) {
    static const char *const other_languages[] = {".C",  ".cc",  ".cpp", ".cxx", ".c++",
                                                  ".hh", ".hpp", ".m",   ".mm",  ".cu",
                                                  ".s",  ".S",   ".o",   ".a"};
    struct stat status;
    if (stat(path, &status) != 0 || access(path, R_OK) != 0)
        return strerror(errno);
    if (S_ISDIR(status.st_mode))
        return "it is a directory";
    const char *extension = strrchr(path, '.');
    if (extension && is_one_of(extension, other_languages, HP_COUNT(other_languages)))
        return "it is not a C source file";
    return NULL;
}

/* How many arguments, from `flag` on, to leave out because they would make the parser write
 * files or load plugins. A build's own flags can then be passed as they are. */
static unsigned unwanted_arguments(const char *flag) {
    static const char *const alone[] = {"-M", "-MM", "-MD", "-MMD", "-MP", "-MG", "-save-temps"};
    static const char *const with_value[] = {"-MF", "-MT", "-MQ", "-MJ"};
    if (is_one_of(flag, with_value, HP_COUNT(with_value)))
        return 2;
    return is_one_of(flag, alone, HP_COUNT(alone)) || strncmp(flag, "-fplugin", 8) == 0;
}

static hp_strings wanted_flags(hp_arena *arena, const hp_strings *given) {
    hp_strings flags = {0};
    for (unsigned i = 0; i < given->count;) {
        unsigned unwanted = unwanted_arguments(given->items[i]);
        if (unwanted)
            i += unwanted;
        else
            HP_PUSH(arena, flags, given->items[i++]);
    }
    return flags;
}

static CXIndex new_index(void) {
    /* Parse on the caller's large stack, and leave crashes to the caller's handler. */
    (void)setenv("LIBCLANG_NOTHREADS", "1", 1);
    (void)setenv("LIBCLANG_DISABLE_CRASH_RECOVERY", "1", 1);
    return clang_createIndex(0, 0);
}

/* NULL if libclang did not get as far as reading the file. */
static CXTranslationUnit parse(hp_arena *arena, CXIndex index, const char *path, hp_strings flags,
                               struct CXUnsavedFile *contents) {
    static const char *const before[] = {"-resource-dir", HP_RESOURCE_DIR, "-w"};
    hp_strings all = {0};
    for (size_t i = 0; i < HP_COUNT(before); i++)
        HP_PUSH(arena, all, before[i]);
    for (unsigned i = 0; i < flags.count; i++)
        HP_PUSH(arena, all, flags.items[i]);
    HP_PUSH(arena, all, "-x");
    HP_PUSH(arena, all, "c");
    return clang_parseTranslationUnit(index, path, all.items, (int)all.count, contents,
                                      contents != NULL, CXTranslationUnit_None);
}

/* libclang keeps no message when it refuses a command line. The flag at fault is the one after
 * the longest run of flags that it accepts. */
static void blame_flag(hp_arena *arena, CXIndex index, const char *path, hp_strings flags) {
    struct CXUnsavedFile empty = {path, "", 0};
    for (hp_strings accepted = flags; accepted.count-- > 0;) {
        CXTranslationUnit unit = parse(arena, index, path, accepted, &empty);
        if (unit) {
            clang_disposeTranslationUnit(unit);
            (void)hp_reject("cannot parse '%s' with the compiler flag '%s'", path,
                            flags.items[accepted.count]);
            return;
        }
    }
    (void)hp_reject("libclang cannot parse '%s'", path);
}

const CXTranslationUnit *hp_parse_files(hp_arena *arena, const hp_options *options,
                                        struct CXUnsavedFile *contents) {
    const hp_strings *files = &options->operands;
    if (files->count == 0) {
        (void)hp_reject("no input files");
        return NULL;
    }
    for (unsigned i = 0; i < files->count && !contents; i++) {
        const char *problem = file_problem(files->items[i]);
        if (problem) {
            (void)hp_reject("cannot read '%s': %s", files->items[i], problem);
            return NULL;
        }
    }
    hp_strings flags = wanted_flags(arena, &options->compiler_flags);
    CXIndex index = new_index();
    CXTranslationUnit *units = HP_NEW_ARRAY(arena, CXTranslationUnit, files->count);
    bool parsed = true;
    for (unsigned i = 0; i < files->count; i++) {
        units[i] = parse(arena, index, files->items[i], flags, contents);
        if (!units[i]) {
            blame_flag(arena, index, files->items[i], flags);
            return NULL;
        }
        if (hp_print_compile_errors(arena, units[i], stderr))
            parsed = false;
    }
    return parsed ? units : NULL;
}
