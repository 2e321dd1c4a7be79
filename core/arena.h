/* Memory that is handed out piece by piece and released all at once.
 * Allocation succeeds, or the process ends with status 3. */
#ifndef HP_ARENA_H
#define HP_ARENA_H

#include <stdarg.h>
#include <stddef.h>

typedef struct hp_arena hp_arena;

hp_arena *hp_arena_new(void);
void hp_arena_delete(hp_arena *arena);

/* The bytes that `arena` has taken from the system. */
size_t hp_arena_size(const hp_arena *arena);

/* `size` zeroed bytes, aligned for any scalar. */
void *hp_alloc(hp_arena *arena, size_t size);

/* The same, with undefined contents. */
void *hp_alloc_raw(hp_arena *arena, size_t size);

void *hp_copy(hp_arena *arena, const void *data, size_t size);
char *hp_format(hp_arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));
char *hp_vformat(hp_arena *arena, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

#define HP_NEW(arena, type) ((type *)hp_alloc(arena, sizeof(type)))
#define HP_NEW_ARRAY(arena, type, count) ((type *)hp_alloc(arena, sizeof(type) * (size_t)(count)))
#define HP_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* A growing array in an arena; all zeroes is the empty one. Pushing may move the items. */
#define HP_VECTOR(type)                                                                            \
    struct {                                                                                       \
        type *items;                                                                               \
        unsigned count, capacity;                                                                  \
    }

/* Appends the last argument, which is evaluated once and must not itself push onto `vector`. */
#define HP_PUSH(arena, vector, ...)                                                                \
    ((vector).items = (__typeof__((vector).items))hp_grow(arena, (void *)(vector).items,           \
                                                          (vector).count, &(vector).capacity,      \
                                                          sizeof(__typeof__(*(vector).items))),    \
     (vector).items[(vector).count] = (__VA_ARGS__), (void)(vector).count++)

/* `items`, or a larger copy if it has no room for one more. */
void *hp_grow(hp_arena *arena, void *items, unsigned count, unsigned *capacity, size_t item_size);

#endif
