/* From proofs and failing runs to each function's verdict, and the findings. */
#ifndef HP_VERDICTS_H
#define HP_VERDICTS_H

#include "frontend/c/witness.h"

typedef struct {
    hp_entry entry;
    hp_proof proof;
} hp_outcome;

typedef HP_VECTOR(const hp_outcome *) hp_outcomes;

/* The arrays go by the index of a function. */
typedef struct {
    const hp_module *module;
    hp_outcomes entries;
    bool library;             /* the entries are all that a client can call */
    hp_outcomes *reaching;    /* the entries whose proofs reach it */
    bool *uncovered;          /* see coverage.h */
    const hp_outcome **alone; /* for any caller, where that was needed and there was time */
    hp_defects defects;
} hp_evidence;

static inline bool hp_is_reached(const hp_evidence *evidence, unsigned function) {
    return evidence->reaching[function].count > 0;
}

/* Fills in the verdicts and findings of `report`, for the first `count` functions of the module. */
void hp_report_evidence(const hp_evidence *evidence, unsigned count, hp_report *report);

#endif
