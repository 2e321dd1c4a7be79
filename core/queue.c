#include "core/queue.h"

#include <stdbool.h>

static bool precedes(hp_queue_entry a, hp_queue_entry b) {
    return a.rank != b.rank ? a.rank < b.rank : a.arrival < b.arrival;
}

void hp_queue_push(hp_queue *queue, hp_arena *arena, uint64_t rank, void *value) {
    hp_queue_entry entry = {rank, queue->arrivals++, value};
    HP_PUSH(arena, queue->heap, entry);
    hp_queue_entry *heap = queue->heap.items;
    unsigned at = queue->heap.count - 1;
    for (; at && precedes(entry, heap[(at - 1) / 2]); at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = entry;
}

void *hp_queue_pop(hp_queue *queue) {
    if (!queue->heap.count)
        return NULL;
    hp_queue_entry *heap = queue->heap.items;
    void *first = heap[0].value;
    unsigned count = --queue->heap.count;
    unsigned at = 0;
    for (unsigned child = 1; child < count; at = child, child = (2 * at) + 1) {
        if (child + 1 < count && precedes(heap[child + 1], heap[child]))
            child++;
        if (!precedes(heap[child], heap[count]))
            break;
        heap[at] = heap[child];
    }
    heap[at] = heap[count];
    return first;
}
