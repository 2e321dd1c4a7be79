/* A C program that makes a failing run happen. */
#ifndef HP_HARNESS_H
#define HP_HARNESS_H

#include <stdio.h>

#include "frontend/report/report.h"

typedef struct {
    const char *name;           /* of the harness, without `.c` */
    const char *defaults;       /* the path of the linker script */
    const char *const *words;   /* the compiler's flags, then the program's files */
    unsigned flag_count, count; /* of those words */
    const char *folder;         /* where the flags are meant to be given */
    const char *(*locate)(hp_arena *arena, const char *path); /* gives an absolute path */
} hp_harness_build;

/* `defect` has its run. The first comment has the command that builds the harness. */
void hp_write_harness(hp_arena *arena, const hp_harness_build *build, const hp_finding *defect,
                      FILE *out);

/* The linker script that all harnesses share. */
void hp_write_harness_defaults(FILE *out);

#endif
