/* A failing run as a violation witness of SV-COMP, in the GraphML format, version 1.0. */
#ifndef HP_GRAPHML_H
#define HP_GRAPHML_H

#include <stdio.h>

#include "frontend/report/report.h"

typedef struct {
    const char *specification;
    const char *program, *hash; /* the file and its SHA-256 */
    bool is_32_bit;
} hp_witness_task;

/* `defect` has its run. */
void hp_write_graphml(const hp_witness_task *task, const hp_finding *defect, FILE *out);

#endif
