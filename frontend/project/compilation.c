#include "frontend/project/compilation.h"

#include <string.h>

#include "frontend/project/toolchain.h"
#include "frontend/system/paths.h"

typedef enum { MACRO, PATH, TEXT, HEADER, PRECOMPILED, SYSROOT, TARGET, LANGUAGE, OBJECT } role;

/* The value is the next word, or is joined on: after `=` if the name has two dashes. A name comes
 * before those that it starts with. */
static const struct {
    const char *name;
    role role;
    const char *usual; /* the name that it stands for, if it is an alias */
} valued_flags[] = {
    {"-D", MACRO, NULL},
    {"-U", MACRO, NULL},
    {"--define-macro", MACRO, "-D"},
    {"--undefine-macro", MACRO, "-U"},
    {"-I", PATH, NULL},
    {"-F", PATH, NULL},
    {"--include-directory", PATH, "-I"},
    {"-iquote", PATH, NULL},
    {"-isystem-after", PATH, "-idirafter"},
    {"-isystem", PATH, NULL},
    {"-idirafter", PATH, NULL},
    {"-iframework", PATH, NULL},
    {"-isysroot", PATH, NULL},
    {"-iprefix", PATH, NULL},
    {"-ivfsoverlay", PATH, NULL},
    {"-iwithprefixbefore", TEXT, NULL},
    {"-iwithprefix", TEXT, NULL},
    {"-iwithsysroot", TEXT, NULL},
    {"-include-pch", PRECOMPILED, NULL},
    {"-include", HEADER, NULL},
    {"--include", HEADER, "-include"},
    {"-imacros", HEADER, NULL},
    {"--imacros", HEADER, "-imacros"},
    {"--sysroot", SYSROOT, NULL},
    {"--gcc-toolchain", SYSROOT, NULL},
    {"--gcc-install-dir", SYSROOT, NULL},
    {"--target", TARGET, NULL},
    {"-target", TARGET, NULL},
    {"-x", LANGUAGE, NULL},
    {"--language", LANGUAGE, NULL},
    {"--output", OBJECT, NULL},
    {"-o", OBJECT, NULL},
};

/* Their values are passed over, since those may look like flags. */
static const char other_valued_flags[] =
    "-M[FTQJ] -mllvm -module-dependency-dir -Xassembler -Xlinker -Xanalyzer -Xarch_* -load "
    "-plugin -add-plugin -plugin-arg-* -main-file-name -mrelocation-model -mthread-model";

static const char dialect_flags[] =
    "-std=* --std=* -ansi --ansi -O* -m* -pthread -undef -trigraphs -nostdinc -nostdlibinc "
    "-nobuiltininc -E[BL]";

/* Each also with `no-`. They change the language, the layout of types, or predefined macros. */
static const char dialect_features[] =
    "signed-char unsigned-char signed-bitfields unsigned-bitfields short-enums short-wchar "
    "pack-struct pack-struct=* max-type-align=* sso-struct=* strict-flex-arrays=* ms-extensions "
    "ms-compatibility* declspec asm gnu-keywords gnu89-inline gnuc-version=* blocks freestanding "
    "hosted builtin builtin-* common wrapv trapv strict-overflow delete-null-pointer-checks "
    "writable-strings trigraphs digraphs dollars-in-identifiers char8_t exec-charset=* "
    "wide-exec-charset=* enable-matrix fixed-point lax-vector-conversions* bracket-depth=* "
    "pic PIC pie PIE inline exceptions openmp fast-math finite-math-only math-errno "
    "stack-protector* cf-protection* sanitize=*";

/* GCC's flag, and Clang's for the same. */
static const char *const equivalents[][2] = {
    {"-fplan9-extensions", "-fms-extensions"},
    {"-fstrict-flex-arrays", "-fstrict-flex-arrays=3"},
};

typedef struct {
    hp_arena *arena;
    hp_compilation *result;
    const char *language;    /* as `-x` last set it */
    const char *precompiled; /* a header that is named only in that form */
    hp_strings included;
} reader;

static void add_pair(reader *r, const char *flag, const char *value) {
    HP_PUSH(r->arena, r->result->preprocessor, flag);
    HP_PUSH(r->arena, r->result->preprocessor, value);
}

/* A header that is not in the command's folder is looked for along the search path. */
static void add_header(reader *r, const char *flag, const char *name) {
    const char *path = hp_path_in(r->arena, r->result->folder, name);
    if (hp_is_file(path))
        name = hp_real_path(r->arena, path);
    if (!hp_has_word(r->included, name))
        add_pair(r, flag, name);
    HP_PUSH(r->arena, r->included, name);
}

/* Only the compiler that wrote a precompiled header can read it, so we read its source. */
static void add_precompiled(reader *r, const char *path) {
    const char *dot = strrchr(path, '.');
    const char *stem = hp_format(r->arena, "%.*s", dot ? (int)(dot - path) : 0, path);
    const char *header = hp_is_file(stem) ? stem : hp_format(r->arena, "%s.h", stem);
    if (hp_is_file(header))
        add_header(r, "-include", header);
    else
        r->precompiled = path;
}

static void add_value(reader *r, role role, const char *flag, const char *value) {
    hp_compilation *result = r->result;
    const char *path = hp_path_in(r->arena, result->folder, value);
    switch (role) {
    case MACRO:
    case TEXT:
        add_pair(r, flag, value);
        break;
    case PATH:
        add_pair(r, flag, hp_matches(value, "=* $SYSROOT*") ? value : path);
        break;
    case HEADER:
        add_header(r, flag, value);
        break;
    case PRECOMPILED:
        add_precompiled(r, path);
        break;
    case SYSROOT:
        HP_PUSH(r->arena, result->machine, hp_format(r->arena, "%s=%s", flag, *value ? path : ""));
        break;
    case TARGET:
        HP_PUSH(r->arena, result->machine, hp_format(r->arena, "--target=%s", value));
        result->implied_target = NULL;
        break;
    case LANGUAGE:
        r->language = value;
        break;
    case OBJECT:
        result->object = path;
        break;
    }
}

/* How many of the words it took: none if `word` is no such flag. */
static unsigned read_valued_flag(reader *r, const char *word, const char *next) {
    for (size_t i = 0; i < HP_COUNT(valued_flags); i++) {
        const char *name = valued_flags[i].name;
        size_t length = strlen(name);
        bool is_long = name[1] == '-';
        if (strncmp(word, name, length) != 0 || (is_long && word[length] && word[length] != '='))
            continue;
        const char *value = word[length] ? word + length + is_long : next;
        if (value)
            add_value(r, valued_flags[i].role, valued_flags[i].usual ? valued_flags[i].usual : name,
                      value);
        return word[length] ? 1 : 2;
    }
    return 0;
}

static bool is_dialect_flag(const char *word) {
    if (strncmp(word, "-f", 2) == 0)
        return hp_matches(word + (strncmp(word, "-fno-", 5) == 0 ? 5 : 2), dialect_features);
    return hp_matches(word, dialect_flags) && !hp_matches(word, "-module* -mllvm* -m*=help");
}

static void read_plain_word(reader *r, const char *word) {
    hp_compilation *result = r->result;
    for (size_t i = 0; i < HP_COUNT(equivalents); i++)
        if (strcmp(word, equivalents[i][0]) == 0)
            word = equivalents[i][1];
    if (is_dialect_flag(word))
        HP_PUSH(r->arena, result->dialect, word);
    else if (*word == '@')
        result->problem = hp_format(r->arena, "cannot read the response file '%s'", word + 1);
    else if (hp_matches(word, "--config --config=*"))
        result->problem = "Clang's configuration files are not supported";
    else if (strcmp(word, "--driver-mode=cl") == 0)
        result->problem = "commands in the style of cl.exe are not supported";
}

/* Puts what is handed on to the preprocessor or to Clang's frontend in line with the rest. */
static hp_strings unwrapped(hp_arena *arena, hp_strings command) {
    hp_strings words = {0};
    for (unsigned i = 0; i < command.count; i++) {
        const char *word = command.items[i];
        if (strncmp(word, "-Wp,", 4) == 0) {
            char *parts = hp_format(arena, "%s", word + 4);
            while (parts)
                HP_PUSH(arena, words, strsep(&parts, ","));
        } else if (strncmp(word, "-Xclang=", 8) == 0) {
            HP_PUSH(arena, words, word + 8);
        } else if (!hp_matches(word, "-Xclang -Xpreprocessor")) {
            HP_PUSH(arena, words, word);
        }
    }
    return words;
}

static bool names_source(const reader *r, const char *word) {
    return *word != '-' &&
           strcmp(hp_real_path(r->arena, hp_path_in(r->arena, r->result->folder, word)),
                  r->result->source) == 0;
}

/* Returns the language that `-x` gives the source file, or "none". */
static const char *read_words(reader *r, hp_strings words) {
    const char *language = NULL;
    for (unsigned i = 0, taken = 0; i < words.count; i += taken ? taken : 1) {
        const char *word = words.items[i];
        taken = hp_matches(word, other_valued_flags)
                    ? 2
                    : read_valued_flag(r, word, i + 1 < words.count ? words.items[i + 1] : NULL);
        if (!taken && names_source(r, word))
            language = r->language;
        else if (!taken)
            read_plain_word(r, word);
    }
    return language ? language : r->language;
}

hp_compilation hp_read_compilation(hp_arena *arena, const char *folder, const char *file,
                                   hp_strings command) {
    folder = hp_real_path(arena, folder);
    hp_compilation result = {.source = hp_real_path(arena, hp_path_in(arena, folder, file)),
                             .folder = folder};
    const char *compiler = hp_compiler_in(command);
    hp_add_toolchain(arena, compiler, &result);
    reader r = {.arena = arena, .result = &result, .language = "none"};
    const char *language = read_words(&r, unwrapped(arena, command));
    result.is_c = strcmp(language, "none") == 0
                      ? hp_matches(file, "*.c *.i") && !strstr(hp_base_name(compiler), "++")
                      : hp_matches(language, "c cpp-output");
    /* Tools that record a build also see Clang start its own frontend. */
    result.is_c &= !hp_has_word(command, "-cc1");
    if (r.precompiled && !r.included.count)
        result.problem = hp_format(
            arena, "the source of the precompiled header '%s' is not beside it", r.precompiled);
    return result;
}
