/* The cache's entry for a whole program. With it, a program that has not changed is not parsed. */
#ifndef HP_RECALL_H
#define HP_RECALL_H

#include "frontend/command/analysis.h"

/* NULL if the options name none, or after a warning. */
const hp_cache *hp_cache_for(hp_arena *arena, const hp_options *options);

/* Fills in `report`, which has an arena and is otherwise empty. False if it is not known. */
bool hp_recall_report(const hp_analysis *analysis, hp_report *report);

void hp_remember_report(const hp_analysis *analysis, hp_report *report);

#endif
