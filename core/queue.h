/* A priority queue. The lowest rank comes out first, and equal ranks in the order they went in.
 * All zeroes is the empty queue. */
#ifndef HP_QUEUE_H
#define HP_QUEUE_H

#include <stdint.h>

#include "core/arena.h"

typedef struct {
    uint64_t rank, arrival;
    void *value;
} hp_queue_entry;

typedef struct {
    HP_VECTOR(hp_queue_entry) heap;
    uint64_t arrivals;
} hp_queue;

void hp_queue_push(hp_queue *queue, hp_arena *arena, uint64_t rank, void *value);

/* NULL if the queue is empty. */
void *hp_queue_pop(hp_queue *queue);

#endif
