#include "core/arena.h"

#include <stdalign.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { ALIGNMENT = 16, FIRST_BLOCK = 1 << 14, LARGEST_BLOCK = 1 << 21, OWN_FAULT = 3 };
enum { SHORT_TEXT = 512 }; /* it is formatted only once */

typedef struct block {
    alignas(ALIGNMENT) struct block *previous;
} block;

struct hp_arena {
    block *newest;
    char *next;
    size_t left;
    size_t size;
};

/* A block of the largest size is one huge page where the system has those, which saves 511 faults.
 */
static void *take(size_t size) {
    void *memory = size == LARGEST_BLOCK ? aligned_alloc(size, size) : malloc(size);
    if (memory && size == LARGEST_BLOCK)
        (void)madvise(memory, size, MADV_HUGEPAGE);
    if (!memory) {
        (void)fputs("heapproof: error: out of memory\n", stderr);
        _Exit(OWN_FAULT);
    }
    return memory;
}

hp_arena *hp_arena_new(void) {
    hp_arena *arena = take(sizeof *arena);
    *arena = (hp_arena){0};
    return arena;
}

void hp_arena_delete(hp_arena *arena) {
    if (!arena)
        return;
    while (arena->newest) {
        block *previous = arena->newest->previous;
        free(arena->newest);
        arena->newest = previous;
    }
    free(arena);
}

size_t hp_arena_size(const hp_arena *arena) {
    return arena->size;
}

static void add_block(hp_arena *arena, size_t needed) {
    size_t size = arena->size < FIRST_BLOCK ? FIRST_BLOCK : arena->size;
    if (size > LARGEST_BLOCK - sizeof(block))
        size = LARGEST_BLOCK - sizeof(block);
    if (size < needed)
        size = needed;
    block *fresh = take(sizeof *fresh + size);
    fresh->previous = arena->newest;
    arena->newest = fresh;
    arena->next = (char *)(fresh + 1);
    arena->left = size;
    arena->size += size;
}

void *hp_alloc_raw(hp_arena *arena, size_t size) {
    size = (size + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    if (size > arena->left || !arena->next)
        add_block(arena, size);
    void *memory = arena->next;
    arena->next += size;
    arena->left -= size;
    return memory;
}

void *hp_alloc(hp_arena *arena, size_t size) {
    return memset(hp_alloc_raw(arena, size), 0, size);
}

void *hp_copy(hp_arena *arena, const void *data, size_t size) {
    void *memory = hp_alloc_raw(arena, size);
    return size ? memcpy(memory, data, size) : memory;
}

char *hp_vformat(hp_arena *arena, const char *format, va_list arguments) {
    char first[SHORT_TEXT];
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(first, sizeof first, format, again);
    va_end(again);
    size_t size = length < 0 ? 1 : (size_t)length + 1;
    if (length >= 0 && size <= sizeof first)
        return hp_copy(arena, first, size);
    char *text = hp_alloc(arena, size);
    (void)vsnprintf(text, size, format, arguments);
    return text;
}

char *hp_format(hp_arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = hp_vformat(arena, format, arguments);
    va_end(arguments);
    return text;
}

void *hp_grow(hp_arena *arena, void *items, unsigned count, unsigned *capacity, size_t item_size) {
    if (count < *capacity)
        return items;
    *capacity = count ? count * 2 : 4;
    void *larger = hp_alloc_raw(arena, *capacity * item_size);
    return count ? memcpy(larger, items, count * item_size) : larger;
}
