#include "frontend/report/harness.h"

#include <string.h>

#include "frontend/report/names.h"
#include "frontend/report/utf8.h"

/* The functions that the harness stands in for. Those that can fail count their calls together. */
static const struct {
    const char *name, *parameters, *arguments;
    bool can_fail;
} wrapped[] = {
    {"malloc", "__SIZE_TYPE__ n", "n", true},
    {"calloc", "__SIZE_TYPE__ m, __SIZE_TYPE__ n", "m, n", true},
    {"realloc", "void *p, __SIZE_TYPE__ n", "p, n", true},
    {"reallocarray", "void *p, __SIZE_TYPE__ m, __SIZE_TYPE__ n", "p, m, n", true},
    {"aligned_alloc", "__SIZE_TYPE__ m, __SIZE_TYPE__ n", "m, n", true},
    {"strdup", "const char *s", "s", true},
    {"strndup", "const char *s, __SIZE_TYPE__ n", "s, n", true},
    {"fopen", "const char *s, const char *mode", "s, mode", true},
    {"rand", NULL, NULL, false},
    {"random", NULL, NULL, false},
    {"getchar", NULL, NULL, false},
    {"getc", NULL, NULL, false},
    {"fgetc", NULL, NULL, false},
    {"atoi", NULL, NULL, false},
    {"atol", NULL, NULL, false},
    {"scanf", "const char *format", NULL, false},
    {"fscanf", "void *stream, const char *format", NULL, false},
};

static const char nondet_prefix[] = "__VERIFIER_nondet_";
static const char *const nondet_types[] = {"bool",   "char",     "uchar",     "short",  "ushort",
                                           "int",    "uint",     "unsigned",  "long",   "ulong",
                                           "size_t", "longlong", "ulonglong", "pointer"};

static const char support[] =
    "\n/* Labels keep these apart from whatever the program declares. */\n"
    "void replay_abort(void) __asm__(\"abort\");\n"
    "void replay_exit(int status) __asm__(\"_Exit\");\n"
    "const char *__asan_default_options(void) { return \"detect_stack_use_after_return=1\"; }\n"
    "void *volatile replay_result;\n\n"
    "/* The linker script gives these the names that the program leaves undefined. */\n"
    "long long replay_zero(void) { return 0; }\n"
    "void replay_failure(void) { replay_abort(); }\n"
    "void replay_filter(int condition) { if (!condition) replay_exit(0); }\n\n"
    "/* What dead frames hold would hide a leak. */\n"
    "__attribute__((no_sanitize_address)) static void replay_wipe(void) {\n"
    "    volatile long words[1 << 13];\n"
    "    unsigned i;\n"
    "    for (i = 0; i < 1 << 13; i++)\n"
    "        words[i] = 0;\n"
    "}\n\n"
    "/* Zeroes, for memory that the caller gives. The run may need other contents. */\n"
    "void *replay_memory(void) {\n"
    "    static long long pool[64][512];\n"
    "    static unsigned used;\n"
    "    return pool[used++ % 64];\n"
    "}\n\n"
    "void *replay_words(void) {\n"
    "    static char empty[1], *words[256];\n"
    "    int i;\n"
    "    for (i = 0; i < 255; i++)\n"
    "        words[i] = empty;\n"
    "    return words;\n"
    "}\n";

/* The numbers of the signals and of the timer are Linux's. */
static const char leak_watch[] =
    "\nvoid *replay_signal(int number, void (*handler)(int)) __asm__(\"signal\");\n"
    "int replay_timer(int which, const long *times, void *old) __asm__(\"setitimer\");\n"
    "__attribute__((weak)) void __lsan_do_leak_check(void);\n\n"
    "static void replay_look(int number) {\n"
    "    if (__lsan_do_leak_check)\n"
    "        __lsan_do_leak_check();\n"
    "    replay_exit(0);\n"
    "}\n\n"
    "/* The sanitizer looks for leaks at the exit, but a run may abort, or spin for a second. */\n"
    "__attribute__((constructor)) static void replay_watch(void) {\n"
    "    static const long second[4] = {0, 0, 1, 0};\n"
    "    replay_signal(6, replay_look);\n"
    "    replay_signal(26, replay_look);\n"
    "    replay_timer(1, second, 0);\n"
    "}\n";

/* The C library has up to three names for each. */
static const char *const scanner_prefixes[] = {"", "__isoc99_", "__isoc23_"};

static const char scanner[] =
    "\n/* Gives each plain integer of the format the next value, and each string no characters. "
    "*/\n"
    "static int replay_scan(const char *f, __builtin_va_list targets, long long (*next)(void),\n"
    "                       unsigned *left) {\n"
    "    int assigned = 0;\n"
    "    if (!*left)\n"
    "        return -1;\n"
    "    while (*f) {\n"
    "        int width = 0, size = 0;\n"
    "        void *target;\n"
    "        if (*f++ != '%' || ((*f == '%' || *f == '*') && f++))\n"
    "            continue;\n"
    "        for (; *f >= '0' && *f <= '9'; f++)\n"
    "            width = 1;\n"
    "        for (; *f && __builtin_strchr(\"hljztqL\", *f); f++)\n"
    "            size += *f == 'h' ? -1 : *f == 'l' || *f == 'z' || *f == 't' ? 1 : 2;\n"
    "        target = __builtin_va_arg(targets, void *);\n"
    "        assigned += *f != 'n';\n"
    "        if (*f == 's' || *f == '[')\n"
    "            *(char *)target = 0;\n"
    "        if (width || !*f || !*left || !__builtin_strchr(\"diouxX\", *f))\n"
    "            continue;\n"
    "        --*left;\n"
    "        switch (size) {\n"
    "        case -2: *(char *)target = next(); break;\n"
    "        case -1: *(short *)target = next(); break;\n"
    "        case 0: *(int *)target = next(); break;\n"
    "        case 1: *(long *)target = next(); break;\n"
    "        default: *(long long *)target = next();\n"
    "        }\n"
    "    }\n"
    "    return assigned;\n"
    "}\n";

static const char ending[] = "\n#undef main\n"
                             "int main(void) {\n"
                             "    replay_calls();\n"
                             "    replay_wipe();\n"
                             "    return 0;\n"
                             "}\n";

typedef struct {
    hp_arena *arena;
    const hp_harness_build *build;
    const hp_recording *run;
    FILE *out;
} writer;

static size_t row_of(const char *name) {
    size_t row = 0;
    while (row < HP_COUNT(wrapped) && strcmp(wrapped[row].name, name) != 0)
        row++;
    return row;
}

static bool is_nondet(const char *name) {
    return strncmp(name, nondet_prefix, strlen(nondet_prefix)) == 0;
}

/* A call through a pointer is taken for one of a function that is wrapped. */
static bool is_counted(const hp_run_choice *choice) {
    size_t row = row_of(choice->function);
    return !choice->value &&
           (!*choice->function || (row < HP_COUNT(wrapped) && wrapped[row].can_fail));
}

static bool is_scanner(const char *name) {
    return strcmp(name, "scanf") == 0 || strcmp(name, "fscanf") == 0;
}

static bool is_fed(const hp_run_choice *choice) {
    size_t row = row_of(choice->function);
    return choice->kind == HP_GIVES_RESULT &&
           (is_nondet(choice->function) || (row < HP_COUNT(wrapped) && !wrapped[row].can_fail));
}

static bool feeds(const hp_recording *run, const char *function, unsigned end) {
    for (unsigned i = 0; i < end; i++)
        if (is_fed(&run->choices.items[i]) && strcmp(run->choices.items[i].function, function) == 0)
            return true;
    return false;
}

static bool has_failure(const hp_recording *run) {
    for (unsigned i = 0; i < run->choices.count; i++)
        if (is_counted(&run->choices.items[i]) && run->choices.items[i].kind == HP_FAILS)
            return true;
    return false;
}

static bool is_included(const hp_recording *run, const char *file, unsigned end) {
    for (unsigned i = 0; i < end; i++)
        if (run->calls.items[i].file && strcmp(run->calls.items[i].file, file) == 0)
            return true;
    return false;
}

/* Text for a comment, which it must not end. With `quoted`, it is one word for the shell. */
static void put_safely(const writer *w, const char *text, bool quoted) {
    const char *plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:";
    bool quotes = quoted && (!*text || text[strspn(text, plain)]);
    (void)fputs(quotes ? "'" : "", w->out);
    for (const char *c = hp_printable(w->arena, text); *c; c++) {
        if (quotes && *c == '\'')
            (void)fputs("'\\''", w->out);
        else
            (void)fputc(*c, w->out);
        if (*c == '*' && c[1] == '/')
            (void)fputs(quotes ? "''" : " ", w->out);
    }
    (void)fputs(quotes ? "'" : "", w->out);
}

static void put_word(const writer *w, const char *word) {
    (void)fputc(' ', w->out);
    put_safely(w, word, true);
}

static void put_command(const writer *w) {
    const hp_harness_build *build = w->build;
    (void)fputs(" *\n * Build it with this command, and run it:\n *\n *     cd", w->out);
    put_word(w, build->folder);
    (void)fputs(" && ${CC:-cc} -g -w -fno-builtin -fsanitize=address"
                " -ftrivial-auto-var-init=pattern -ffunction-sections -Wl,--gc-sections",
                w->out);
    for (unsigned i = 0; i < build->count; i++)
        if (i < build->flag_count || !is_included(w->run, build->words[i], w->run->calls.count))
            put_word(w, build->words[i]);
    for (size_t i = 0; i < HP_COUNT(wrapped); i++) {
        const char *name = wrapped[i].name;
        if (wrapped[i].can_fail ? !has_failure(w->run)
                                : !feeds(w->run, name, w->run->choices.count))
            continue;
        for (size_t k = 0; k < (is_scanner(name) ? HP_COUNT(scanner_prefixes) : 1); k++)
            (void)fprintf(w->out, " -Wl,--wrap=%s%s", scanner_prefixes[k], name);
    }
    put_word(w, hp_format(w->arena, "%s.c", build->name));
    put_word(w, build->defaults);
    (void)fputs(" -lm -o", w->out);
    put_word(w, build->name);
    (void)fputc('\n', w->out);
}

static void put_gaps(const writer *w) {
    const char *heading = " *\n * The run also needs this, which the harness cannot bring about:\n";
    for (unsigned i = 0; i < w->run->choices.count; i++) {
        const hp_run_choice *choice = &w->run->choices.items[i];
        if (choice->kind == HP_SUCCEEDS || is_counted(choice) || is_fed(choice))
            continue;
        (void)fprintf(w->out, "%s *     ", heading);
        put_safely(w, choice->place.file, false);
        (void)fprintf(w->out, ":%u: %s%s\n", choice->place.line,
                      choice->value ? "the value is " : "the call fails",
                      choice->value ? choice->value : "");
        heading = "";
    }
}

static void put_includes(const writer *w) {
    (void)fputs("#define main program_main\n", w->out);
    for (unsigned i = 0; i < w->run->calls.count; i++) {
        const char *file = w->run->calls.items[i].file;
        if (!file || is_included(w->run, file, i))
            continue;
        const char *path = w->build->locate(w->arena, file);
        if (path[strcspn(path, "\r\n")] || (strchr(path, '"') && strchr(path, '>')))
            (void)fputs("#error \"the program has a name that C cannot include\"\n", w->out);
        else
            (void)fprintf(w->out, strchr(path, '"') ? "#include <%s>\n" : "#include \"%s\"\n",
                          path);
    }
}

/* Returns the number of its values. Once those are used up, it gives `rest`. */
static unsigned put_feeder(const writer *w, const char *function, const char *symbol, int rest) {
    (void)fprintf(w->out, "\nlong long replay_%s(void) __asm__(\"%s\");\n", function, symbol);
    (void)fprintf(w->out, "long long replay_%s(void) {\n    static const long long values[] = {",
                  function);
    unsigned count = 0;
    for (unsigned i = 0; i < w->run->choices.count; i++) {
        const hp_run_choice *choice = &w->run->choices.items[i];
        if (is_fed(choice) && strcmp(choice->function, function) == 0)
            (void)fprintf(w->out, "%s,%s", choice->value, ++count % 16 ? " " : "\n        ");
    }
    (void)fprintf(w->out,
                  "%d};\n    static unsigned long next;\n"
                  "    if (next < %u + 1000) /* any longer would slow the run too much */\n"
                  "        replay_wipe();\n"
                  "    return values[next++ < %u ? next - 1 : %u];\n}\n",
                  rest, count, count, count);
    return count;
}

static void put_scanner(const writer *w, const char *name) {
    unsigned count = put_feeder(w, name, hp_format(w->arena, "replay_%s", name), 0);
    (void)fprintf(w->out, "static unsigned replay_%s_left = %u;\n", name, count);
    for (size_t k = 0; k < HP_COUNT(scanner_prefixes); k++)
        (void)fprintf(w->out,
                      "int __wrap_%s%s(%s, ...) {\n"
                      "    __builtin_va_list targets;\n"
                      "    __builtin_va_start(targets, format);\n"
                      "    return replay_scan(format, targets, replay_%s, &replay_%s_left);\n}\n",
                      scanner_prefixes[k], name, wrapped[row_of(name)].parameters, name, name);
}

static void put_feeders(const writer *w) {
    if (feeds(w->run, "scanf", w->run->choices.count) ||
        feeds(w->run, "fscanf", w->run->choices.count))
        (void)fputs(scanner, w->out);
    for (unsigned i = 0; i < w->run->choices.count; i++) {
        const char *name = w->run->choices.items[i].function;
        if (!is_fed(&w->run->choices.items[i]) || feeds(w->run, name, i))
            continue;
        if (is_scanner(name))
            put_scanner(w, name);
        else
            put_feeder(w, name, is_nondet(name) ? name : hp_format(w->arena, "__wrap_%s", name),
                       strstr(name, "getc") ? EOF : 0);
    }
}

void hp_write_harness_defaults(FILE *out) {
    (void)fputs("/* For the linker: what a program may call and not define. */\n"
                "PROVIDE(reach_error = replay_failure);\n"
                "PROVIDE(__VERIFIER_error = replay_failure);\n"
                "PROVIDE(__VERIFIER_assume = replay_filter);\n",
                out);
    for (size_t i = 0; i < HP_COUNT(nondet_types); i++)
        (void)fprintf(out, "PROVIDE(%s%s = replay_zero);\n", nondet_prefix, nondet_types[i]);
}

static void put_allocators(const writer *w) {
    (void)fputs("\nstatic int replay_fails(void) {\n    static unsigned calls;\n"
                "    switch (++calls) {\n",
                w->out);
    unsigned calls = 0;
    for (unsigned i = 0; i < w->run->choices.count; i++) {
        const hp_run_choice *choice = &w->run->choices.items[i];
        calls += is_counted(choice);
        if (is_counted(choice) && choice->kind == HP_FAILS)
            (void)fprintf(w->out, "    case %u: /* line %u */\n", calls, choice->place.line);
    }
    (void)fputs("        return 1;\n    }\n    return 0;\n}\n\n", w->out);
    for (size_t i = 0; i < HP_COUNT(wrapped) && wrapped[i].can_fail; i++)
        (void)fprintf(w->out,
                      "void *__real_%s(%s);\n"
                      "void *__wrap_%s(%s) { return replay_fails() ? 0 : __real_%s(%s); }\n",
                      wrapped[i].name, wrapped[i].parameters, wrapped[i].name,
                      wrapped[i].parameters, wrapped[i].name, wrapped[i].arguments);
}

static void put_calls(const writer *w) {
    if (w->run->handles)
        (void)fprintf(w->out, "\nvoid *replay_handles[%u];\n", w->run->handles);
    (void)fputs("\nstatic void replay_calls(void) {\n", w->out);
    for (unsigned i = 0; i < w->run->calls.count; i++)
        (void)fprintf(w->out, "    %s;\n", w->run->calls.items[i].text);
    (void)fprintf(w->out, "}\n%s", ending);
}

void hp_write_harness(hp_arena *arena, const hp_harness_build *build, const hp_finding *defect,
                      FILE *out) {
    writer w = {arena, build, defect->run, out};
    (void)fputs("/* ", out);
    put_safely(&w,
               hp_format(arena, "%s:%u:%u: %s [%s]", defect->place.file, defect->place.line,
                         defect->place.column, defect->message, hp_check_name(defect->check)),
               false);
    (void)fputc('\n', out);
    put_command(&w);
    put_gaps(&w);
    (void)fputs(" */\n", out);
    put_includes(&w);
    (void)fputs(support, out);
    if (defect->check == HP_LEAK)
        (void)fputs(leak_watch, out);
    put_feeders(&w);
    if (has_failure(w.run))
        put_allocators(&w);
    put_calls(&w);
}
