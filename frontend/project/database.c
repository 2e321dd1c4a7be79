#include "frontend/project/database.h"

#include <clang-c/CXCompilationDatabase.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "frontend/lower/cursor.h"
#include "frontend/report/utf8.h"
#include "frontend/system/paths.h"
#include "frontend/system/status.h"
#include "frontend/system/streams.h"

static const char usual_name[] = "compile_commands.json";

const char *hp_database_file(hp_arena *arena, const char *place) {
    return hp_is_folder(place) ? hp_path_in(arena, place, usual_name) : place;
}

/* The part of libclang's complaint that is about the file. */
static const char *cause_in(hp_arena *arena, const char *complaint) {
    static const char *const leads[] = {"YAML:", "json-compilation-database: "};
    for (size_t i = 0; i < HP_COUNT(leads); i++) {
        const char *lead = strstr(complaint, leads[i]);
        if (lead) {
            complaint = lead + strlen(leads[i]);
            break;
        }
    }
    return hp_format(arena, "%.*s", (int)strcspn(complaint, "\n"), complaint);
}

/* libclang says what is wrong only on standard error, and after a syntax error it may still
 * return the entries before it. So whatever it writes there is the problem. */
static const char *load_folder(hp_arena *arena, const char *folder,
                               CXCompilationDatabase *database) {
    int capture = memfd_create("complaints", MFD_CLOEXEC);
    if (capture < 0)
        return strerror(errno);
    int saved = dup(STDERR_FILENO);
    (void)dup2(capture, STDERR_FILENO);
    *database = clang_CompilationDatabase_fromDirectory(folder, NULL);
    if (saved >= 0) {
        (void)dup2(saved, STDERR_FILENO);
        (void)close(saved);
    }
    size_t size = 0;
    const char *complaint =
        lseek(capture, 0, SEEK_SET) == 0 ? hp_read_all(arena, capture, &size) : NULL;
    (void)close(capture);
    if (complaint && size)
        return hp_format(arena, "it is not a compilation database: %s", cause_in(arena, complaint));
    return *database ? NULL : "it is not a compilation database";
}

/* libclang reads only the usual name, and prefers a compile_flags.txt beside it. Any other case
 * goes through a link in a folder of our own. */
static const char *load(hp_arena *arena, const char *file, CXCompilationDatabase *database) {
    FILE *in = fopen(file, "re");
    if (!in)
        return strerror(errno);
    const char *encoding = hp_is_file(file) ? hp_skip_order_mark(in) : NULL;
    (void)fclose(in);
    if (encoding)
        return encoding;
    const char *folder = hp_folder_of(arena, file);
    if (strcmp(hp_base_name(file), usual_name) == 0 &&
        !hp_is_file(hp_path_in(arena, folder, "compile_flags.txt")))
        return load_folder(arena, folder, database);
    const char *temporary = getenv("TMPDIR");
    char *own =
        hp_format(arena, "%s/heapproof-XXXXXX", temporary && *temporary ? temporary : "/tmp");
    if (!mkdtemp(own))
        return hp_format(arena, "cannot make '%s': %s", own, strerror(errno));
    const char *link = hp_path_in(arena, own, usual_name);
    const char *problem = symlink(hp_real_path(arena, file), link) == 0
                              ? load_folder(arena, own, database)
                              : strerror(errno);
    (void)unlink(link);
    (void)rmdir(own);
    return problem;
}

/* A relative directory is taken from `home`, the database's own. */
static hp_compilation compilation_of(hp_arena *arena, const char *home, CXCompileCommand command) {
    hp_strings words = {0};
    for (unsigned i = 0; i < clang_CompileCommand_getNumArgs(command); i++)
        HP_PUSH(arena, words, hp_take_string(arena, clang_CompileCommand_getArg(command, i)));
    const char *folder = hp_take_string(arena, clang_CompileCommand_getDirectory(command));
    const char *file = hp_take_string(arena, clang_CompileCommand_getFilename(command));
    return hp_read_compilation(arena, hp_path_in(arena, home, folder), file, words);
}

static hp_compilations c_compilations(hp_arena *arena, const char *home,
                                      CXCompilationDatabase database) {
    hp_compilations all = {0};
    CXCompileCommands commands = clang_CompilationDatabase_getAllCompileCommands(database);
    for (unsigned i = 0; i < clang_CompileCommands_getSize(commands); i++) {
        hp_compilation each =
            compilation_of(arena, home, clang_CompileCommands_getCommand(commands, i));
        if (each.is_c)
            HP_PUSH(arena, all, each);
    }
    clang_CompileCommands_dispose(commands);
    return all;
}

static hp_compilations selected(hp_arena *arena, const char *file, hp_compilations all,
                                hp_strings selection) {
    bool *wanted = HP_NEW_ARRAY(arena, bool, all.count);
    hp_compilations chosen = {0};
    for (unsigned s = 0; s < selection.count; s++) {
        const char *path = hp_real_path(arena, selection.items[s]);
        bool found = false;
        for (unsigned i = 0; i < all.count; i++)
            if (hp_is_within(all.items[i].source, path))
                found = wanted[i] = true;
        if (!found) {
            (void)hp_reject("'%s' has no command that compiles '%s' as C", file,
                            selection.items[s]);
            return chosen;
        }
    }
    for (unsigned i = 0; i < all.count; i++)
        if (wanted[i])
            HP_PUSH(arena, chosen, all.items[i]);
    return chosen;
}

hp_compilations hp_read_database(hp_arena *arena, const char *file, hp_strings selection) {
    CXCompilationDatabase database = NULL;
    const char *problem = load(arena, file, &database);
    hp_compilations all = {0};
    if (!problem)
        all = c_compilations(arena, hp_folder_of(arena, file), database);
    clang_CompilationDatabase_dispose(database);
    if (problem)
        (void)hp_reject("cannot read '%s': %s", file, problem);
    else if (!all.count)
        (void)hp_reject("'%s' has no command that compiles C", file);
    return all.count && selection.count ? selected(arena, file, all, selection) : all;
}
