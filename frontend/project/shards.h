/* Dividing a run among machines. The unit of work is a program, since the proofs and searches in
 * one build on each other. Each shard takes a stretch of the programs, so that merging the shards
 * in order meets the results in the order that a single run does. */
#ifndef HP_SHARDS_H
#define HP_SHARDS_H

#include "frontend/command/options.h"

typedef struct {
    unsigned begin, end; /* the numbers of the programs to analyse */
    hp_shard shard;      /* for the report */
} hp_share;

/* This run's share of the `count` programs, each of which is given as the list of its files. */
hp_share hp_share_of(hp_arena *arena, const hp_options *options, const hp_strings *programs,
                     unsigned count);

#endif
