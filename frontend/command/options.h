/* The command line after the subcommand's name. Every option is declared once, in options.c. */
#ifndef HP_OPTIONS_H
#define HP_OPTIONS_H

#include <stdio.h>

#include "frontend/report/patch.h"
#include "frontend/system/words.h"

typedef enum {
    HP_FORMAT_TEXT,
    HP_FORMAT_JSON,
    HP_FORMAT_SARIF,
    HP_FORMAT_PLIST,
    HP_FORMAT_HTML
} hp_report_format;

typedef enum { HP_COLOUR_AUTO, HP_COLOUR_ALWAYS, HP_COLOUR_NEVER } hp_colour;

typedef struct {
    const char *pattern;
    const char *folder; /* where a relative pattern starts */
} hp_exclusion;

typedef struct {
    hp_strings operands;
    hp_strings compiler_flags; /* what follows `--` */
    hp_overlay overlay;        /* what to parse in place of some files; no option sets it */
    const char *database;      /* where compile_commands.json is, or NULL */
    const char *config;        /* NULL for the nearest .heapproof.json */
    const char *baseline;      /* a JSON report, or NULL */
    HP_VECTOR(hp_exclusion) exclusions;
    hp_strings entries;
    hp_strings macros;
    const char *properties, *join; /* for `tvp`; each may be NULL */
    const char *tvs, *dot;         /* where it, or `lower`, writes structures; each may be NULL */
    const char *summaries;         /* for `lower`: the function whose summaries it shows, or NULL */
    const char *reproducer;        /* a folder, or NULL */
    const char *property, *witness; /* files of SV-COMP; each may be NULL */
    hp_checks checks;
    hp_report_format format;
    const char *output; /* NULL for standard output */
    double seconds;     /* 0 for no limit */
    size_t memory;      /* in bytes; 0 for no limit */
    hp_shard shard;     /* without its plan */
    unsigned jobs;
    const char *cache; /* a folder, or NULL */
    size_t cache_size; /* in bytes; 0 for no limit */
    hp_colour colour;
    bool malloc_never_fails;
    bool pictures;
    bool strict;
    bool remarks;
    bool fix;
    bool help;
    uint64_t given; /* a bit for each option that the command line has */
} hp_options;

/* A subcommand takes the options of some of these groups, and `--help`. */
enum {
    HP_PROGRAM_OPTIONS = 1 << 0,  /* what the C program is, and what to check in it */
    HP_ANALYSIS_OPTIONS = 1 << 1, /* how far to go */
    HP_FORMAT_OPTION = 1 << 2,
    HP_OUTPUT_OPTION = 1 << 3,
    HP_TVP_OPTIONS = 1 << 4,
    HP_LOWER_OPTIONS = 1 << 5,
    HP_DATABASE_OPTION = 1 << 6,
    HP_MERGE_OPTIONS = 1 << 7,
    HP_DIVISION_OPTIONS = 1 << 8, /* how the work is shared out */
    HP_REMARKS_OPTION = 1 << 9,
    HP_FIX_OPTION = 1 << 10,
    HP_RUN_OPTIONS = 1 << 11, /* about the runs of one program */
    HP_CACHE_OPTIONS = 1 << 12
};

/* Fills in `options` from `arguments`, which ends with NULL and is borrowed.
 * Returns NULL, or what is wrong with them. */
const char *hp_parse_options(hp_arena *arena, unsigned groups, char *const *arguments,
                             hp_options *options);

/* Acts as the option `--NAME=VALUE` would, but leaves alone a single value that the command line
 * has given. Returns NULL, or what the option expects in place of `value`. */
const char *hp_add_setting(hp_arena *arena, hp_options *options, const char *name,
                           const char *value);

/* One line of help for each option in `groups`. */
void hp_print_options(unsigned groups, FILE *out);

#endif
