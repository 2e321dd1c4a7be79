// A file cache whose connections point to its entries, and give one back before they are freed.
// expect: proved
#include <assert.h>
#include <stdint.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

enum { FIRST_TABLE_SIZE = 2, KEEP_SPARE = 1 };

/* One cached file. It is on the maps list while it has data, and on the spare list after. */
struct map {
    unsigned key;
    long refcount; /* connections that hold it */
    char *data;
    size_t slot; /* where the table points to this entry, if it does */
    struct map *next;
};

struct connection {
    struct map *map;
    struct connection *next;
};

static struct map *maps;
static size_t map_count;
static struct map *spare_maps;
static size_t spare_count;
static struct map **table;
static size_t table_size;

static struct connection *connections;
static unsigned bytes_sent;

/*
 * The table only speeds up searches. Clearing a slot can hide the entries behind it, so a
 * file may be cached twice and a search may have to fall back on the list.
 */

/* The slot that holds the key or else the first empty one; table_size if there is neither. */
static size_t probe(unsigned key)
{
    size_t slot = key % table_size;

    for (size_t tried = 0; tried < table_size; tried++) {
        if (table[slot] == NULL || table[slot]->key == key)
            return slot;
        slot = (slot + 1) % table_size;
    }
    return table_size;
}

static struct map *table_find(unsigned key)
{
    size_t slot = probe(key);
    return slot < table_size ? table[slot] : NULL;
}

static void table_add(struct map *map)
{
    size_t slot = probe(map->key);

    if (slot == table_size)
        slot = map->key % table_size; /* full: displace whatever is at home */
    table[slot] = map;
    map->slot = slot;
}

/* Doubles a crowded table. If that fails, the old one stays in use. */
static void table_grow_if_crowded(void)
{
    if (map_count < table_size - table_size / 4)
        return;
    if (table_size > SIZE_MAX / 2 / sizeof *table)
        return;

    size_t new_size = table_size * 2;
    struct map **bigger = realloc(table, new_size * sizeof *bigger);
    if (bigger == NULL)
        return;
    for (size_t i = 0; i < new_size; i++)
        bigger[i] = NULL;
    table = bigger;
    table_size = new_size;

    for (struct map *map = maps; map != NULL; map = map->next)
        table_add(map);
}

static struct map *spare_take(void)
{
    struct map *map = spare_maps;

    if (map == NULL)
        return malloc(sizeof *map);
    spare_maps = map->next;
    spare_count--;
    return map;
}

static void spare_put(struct map *map)
{
    map->next = spare_maps;
    spare_maps = map;
    spare_count++;
}

static void spare_trim(size_t keep)
{
    while (spare_count > keep) {
        struct map *map = spare_maps;
        spare_maps = map->next;
        spare_count--;
        free(map);
    }
}

/* Stands in for reading a file: at least one byte, or NULL. */
static char *load_file(unsigned key)
{
    int size = __VERIFIER_nondet_int();
    if (size <= 0)
        return NULL;

    char *data = malloc((size_t)size);
    if (data == NULL)
        return NULL;
    for (int i = 0; i < size; i++)
        data[i] = (char)(key % 128);
    return data;
}

static int cache_init(void)
{
    table = calloc(FIRST_TABLE_SIZE, sizeof *table);
    if (table == NULL)
        return -1;
    table_size = FIRST_TABLE_SIZE;
    return 0;
}

/* The file's entry, valid until the matching cache_release; NULL on failure. */
static struct map *cache_acquire(unsigned key)
{
    table_grow_if_crowded();

    struct map *map = table_find(key);
    if (map != NULL) {
        map->refcount++;
        return map;
    }

    map = spare_take();
    if (map == NULL)
        return NULL;
    map->data = load_file(key);
    if (map->data == NULL) {
        spare_put(map);
        return NULL;
    }
    map->key = key;
    map->refcount = 1;
    table_add(map);
    map->next = maps;
    maps = map;
    map_count++;
    return map;
}

static void cache_release(struct map *map)
{
    map->refcount--;
}

/* Drops the entry that the link points to and keeps its shell for reuse. */
static void evict(struct map **link)
{
    struct map *map = *link;

    *link = map->next;
    map_count--;
    table[map->slot] = NULL;
    free(map->data);
    map->data = NULL;
    spare_put(map);
}

/* Evicts those unreferenced entries that have been idle for long enough. */
static void cache_cleanup(void)
{
    struct map **link = &maps;

    while (*link != NULL) {
        if ((*link)->refcount == 0 && __VERIFIER_nondet_int())
            evict(link);
        else
            link = &(*link)->next;
    }
    spare_trim(KEEP_SPARE);
}

static void cache_destroy(void)
{
    while (maps != NULL)
        evict(&maps);
    spare_trim(0);
    assert(map_count == 0 && spare_maps == NULL);
    free(table);
    table = NULL;
    table_size = 0;
}

static void connection_open(unsigned key)
{
    struct map *map = cache_acquire(key);
    if (map == NULL)
        return;

    struct connection *connection = malloc(sizeof *connection);
    if (connection == NULL) {
        cache_release(map);
        return;
    }
    connection->map = map;
    connection->next = connections;
    connections = connection;
}

/* Sends the reply, then hangs up. */
static void connection_finish(struct connection **link)
{
    struct connection *connection = *link;

    if (connection->map->data[0] != '\0')
        bytes_sent++;
    *link = connection->next;
    cache_release(connection->map);
    free(connection);
}

static void connection_finish_any(void)
{
    struct connection **link = &connections;

    while (*link != NULL && __VERIFIER_nondet_int() > 5)
        link = &(*link)->next;
    if (*link != NULL)
        connection_finish(link);
}

int main(void)
{
    if (cache_init() != 0)
        return 1;

    while (__VERIFIER_nondet_int()) {
        if (__VERIFIER_nondet_int() > 2)
            connection_open((unsigned)__VERIFIER_nondet_int());
        if (__VERIFIER_nondet_int() > 3)
            connection_finish_any();
        if (__VERIFIER_nondet_int() > 6)
            cache_cleanup();
    }
    while (connections != NULL)
        connection_finish(&connections);
    cache_destroy();
    return 0;
}
