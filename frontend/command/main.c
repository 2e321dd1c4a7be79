/* The `heapproof` command: picks a subcommand from a table and runs it. */
#include <stdlib.h>
#include <string.h>

#include "frontend/command/guard.h"
#include "frontend/command/installation.h"
#include "frontend/command/plugin_protocol.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

typedef struct {
    const char *name;
    hp_subcommand *run;
    const char *symbol; /* in the module of the C frontend, if `run` is NULL */
    unsigned option_groups;
    const char *synopsis;
    const char *summary; /* NULL keeps it out of the help */
} subcommand;

static const subcommand subcommands[] = {
    {"check", NULL, "hp_run_check",
     HP_DATABASE_OPTION | HP_FIX_OPTION | HP_RUN_OPTIONS | HP_DIVISION_OPTIONS | HP_CACHE_OPTIONS |
         HP_PROGRAM_OPTIONS | HP_ANALYSIS_OPTIONS | HP_REMARKS_OPTION | HP_FORMAT_OPTION |
         HP_OUTPUT_OPTION,
     "[options] {FILE.c... | -p BUILD [FILE.c...]} [-- compiler flags]",
     "prove the program that the files form, or those of a build, or show the defects"},
    {"scan", hp_run_scan, NULL,
     HP_DIVISION_OPTIONS | HP_CACHE_OPTIONS | HP_PROGRAM_OPTIONS | HP_ANALYSIS_OPTIONS |
         HP_REMARKS_OPTION | HP_FORMAT_OPTION | HP_OUTPUT_OPTION,
     "[options] -- BUILD COMMAND...",
     "run a build, check what it compiles, and write an HTML report"},
    {"merge", NULL, "hp_run_merge",
     HP_MERGE_OPTIONS | HP_REMARKS_OPTION | HP_FORMAT_OPTION | HP_OUTPUT_OPTION,
     "[options] REPORT.json...", "make one report from several, such as the shards of a run"},
    {"lower", NULL, "hp_run_lower", HP_PROGRAM_OPTIONS | HP_LOWER_OPTIONS | HP_OUTPUT_OPTION,
     "[options] FILE.c... [-- compiler flags]",
     "show the program's predicates and actions, or a function's summaries"},
    {"tvp", hp_run_tvp, NULL,
     HP_TVP_OPTIONS | HP_ANALYSIS_OPTIONS | HP_FORMAT_OPTION | HP_OUTPUT_OPTION,
     "[options] PROGRAM.tvp INPUT.tvs", "run a TVLA specification"},
    {"explain", hp_run_explain, NULL, 0, "[CHECK]",
     "say what a check or a remark means, with an example and its fix"},
    {"plugin-path", hp_run_plugin_path, NULL, 0, "[COMPILER]",
     "print the path of the plugin that fits this Clang"},
    {HP_PLUGIN_SUBCOMMAND, NULL, "hp_run_for_plugin", HP_PLUGIN_OPTIONS, NULL, NULL},
    {HP_EDITOR_SUBCOMMAND, NULL, "hp_run_for_editor", HP_PLUGIN_OPTIONS, NULL, NULL},
};

static void print_help(FILE *out) {
    (void)fputs("heapproof proves C pointer code free of null dereferences, use after free,\n"
                "double frees and leaks.\n\nUsage:\n",
                out);
    for (const subcommand *each = subcommands; each < subcommands + HP_COUNT(subcommands); each++)
        if (each->summary)
            (void)fprintf(out, "  heapproof %s %s\n      %s\n", each->name, each->synopsis,
                          each->summary);
    (void)fputs("  heapproof --version\n\n"
                "Options ('heapproof COMMAND --help' shows those of one command):\n",
                out);
    hp_print_options(~0U, out);
    (void)fputs("\nIn a build:\n"
                "  clang -fplugin=$(heapproof plugin-path clang) -c FILE.c\n\n"
                "Exit status: 0 no defect; 1 a defect (with --strict, anything short of a proof);\n"
                "2 bad usage or input; 3 a fault in heapproof.\n",
                out);
}

static hp_status run_subcommand(hp_arena *arena, const subcommand *chosen, char *const *arguments) {
    hp_options options;
    const char *problem = hp_parse_options(arena, chosen->option_groups, arguments, &options);
    if (problem)
        return hp_reject("%s", problem);
    if (!options.help || !chosen->summary) {
        hp_subcommand *run = chosen->run ? chosen->run : hp_load_subcommand(arena, chosen->symbol);
        return run ? run(arena, &options) : HP_EXIT_OWN_FAULT;
    }
    (void)printf("Usage: heapproof %s %s\n  %s\n\nOptions:\n", chosen->name, chosen->synopsis,
                 chosen->summary);
    hp_print_options(chosen->option_groups, stdout);
    return HP_EXIT_OK;
}

typedef struct {
    hp_arena *arena;
    char *const *arguments; /* after the program's name */
} invocation;

static hp_status dispatch(void *context) {
    const invocation *call = context;
    const char *name = call->arguments[0];
    if (!name) {
        print_help(stderr);
        return HP_EXIT_BAD_INPUT;
    }
    if (strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0 || strcmp(name, "help") == 0) {
        print_help(stdout);
        return HP_EXIT_OK;
    }
    if (strcmp(name, "--version") == 0) {
        (void)puts("heapproof " HP_VERSION);
        return HP_EXIT_OK;
    }
    for (const subcommand *each = subcommands; each < subcommands + HP_COUNT(subcommands); each++)
        if (strcmp(name, each->name) == 0)
            return run_subcommand(call->arena, each, call->arguments + 1);
    return hp_reject("unknown %s '%s'; see 'heapproof --help'", *name == '-' ? "option" : "command",
                     name);
}

int main(int argc, char **argv) {
    invocation call = {hp_arena_new(), argc > 0 ? argv + 1 : argv};
    hp_status status = hp_run_guarded(dispatch, &call);
    if (fflush(stdout) != 0 || ferror(stdout))
        status = hp_reject("cannot write to standard output");
#ifdef __SANITIZE_ADDRESS__
    if (status != HP_EXIT_BAD_INPUT) /* libclang leaks when it refuses a command line */
        __lsan_do_leak_check();
#endif
    /* Taking down the syntax trees and LLVM's globals would only cost time. */
    _Exit((int)status);
}
