/* Whether a structure stands for a concrete heap, decided by trying every map between them. */
#ifndef HP_TESTS_EMBEDDING_H
#define HP_TESTS_EMBEDDING_H

#include "core/structure.h"

/* Compares predicates and numbers. Removed nodes of either structure are ignored. */
bool embeds(const hp_structure *heap, const hp_structure *s);

/* The same for some structure of a list. */
bool embeds_in_some(const hp_structure *heap, const hp_structure *list);

#endif
