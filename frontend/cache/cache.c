#include "frontend/cache/cache.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

#include "frontend/system/files.h"
#include "frontend/system/paths.h"
#include "frontend/system/status.h"
#include "frontend/system/streams.h"

/* All our files are in this subfolder, so that nothing else is ever removed. */
static const char own_folder[] = "heapproof-1";

/* It holds an upper bound on the bytes in use, and its lock guards the removal of entries. */
static const char tally_file[] = "usage";

enum { BLOCK = 4096, KEPT_PERCENT = 80 };

struct hp_cache {
    const char *folder;
    uint64_t limit;
    hp_key version;
};

hp_key hp_key_of(hp_bytes bytes) {
    XXH128_hash_t hash = XXH3_128bits(bytes.data, bytes.size);
    return (hp_key){hash.low64, hash.high64};
}

hp_key hp_pack_key(hp_packer *p, hp_key key) {
    HP_PACK(p, key.low);
    HP_PACK(p, key.high);
    return key;
}

static hp_key both(hp_key a, hp_key b) {
    hp_key pair[] = {a, b};
    return hp_key_of((hp_bytes){(const char *)pair, sizeof pair});
}

/* Returns 0 or the number of an error. */
static int make_folder(hp_arena *arena, const char *path) {
    const char *parent = hp_folder_of(arena, path);
    if (!hp_is_folder(parent) && strcmp(parent, path) != 0)
        (void)make_folder(arena, parent);
    int error = mkdir(path, ACCESSPERMS) == 0 ? 0 : errno;
    struct stat status; /* a link could lead the removals elsewhere */
    return lstat(path, &status) == 0 && S_ISDIR(status.st_mode) ? 0 : error;
}

hp_cache *hp_cache_open(hp_arena *arena, const char *folder, uint64_t limit, hp_key version) {
    hp_cache cache = {hp_path_in(arena, folder, own_folder), limit, version};
    int error = make_folder(arena, cache.folder);
    if (error)
        hp_warn("cannot use the cache '%s': %s", folder, strerror(error));
    return error ? NULL : hp_copy(arena, &cache, sizeof cache);
}

static const char *path_of(const hp_cache *cache, hp_arena *arena, hp_key key) {
    key = both(key, cache->version);
    return hp_format(arena, "%s/%016" PRIx64 "%016" PRIx64, cache->folder, key.high, key.low);
}

/* An entry starts with this. */
static hp_key seal_of(const hp_cache *cache, hp_key key, hp_bytes value) {
    return both(both(key, cache->version), hp_key_of(value));
}

hp_bytes hp_cache_get(const hp_cache *cache, hp_arena *arena, hp_key key) {
    const char *path = path_of(cache, arena, key);
    size_t size = 0;
    const char *data = hp_is_file(path) ? hp_read_file(arena, path, &size) : NULL;
    hp_key seal;
    if (!data || size < sizeof seal)
        return (hp_bytes){0};
    memcpy(&seal, data, sizeof seal);
    hp_bytes value = {data + sizeof seal, size - sizeof seal};
    if (!hp_same_key(seal, seal_of(cache, key, value)))
        return (hp_bytes){0};
    (void)utimensat(AT_FDCWD, path, NULL, 0);
    return value;
}

static uint64_t on_disk(uint64_t size) {
    return (size + BLOCK - 1) / BLOCK * BLOCK;
}

typedef struct {
    const char *name;
    struct timespec used;
    uint64_t size;
} listed_entry;

static int by_age(const void *one, const void *other) {
    struct timespec a = ((const listed_entry *)one)->used;
    struct timespec b = ((const listed_entry *)other)->used;
    if (a.tv_sec != b.tv_sec)
        return a.tv_sec < b.tv_sec ? -1 : 1;
    return (a.tv_nsec > b.tv_nsec) - (a.tv_nsec < b.tv_nsec);
}

/* Returns the bytes that are left in use. */
static uint64_t trim(const hp_cache *cache, hp_arena *arena) {
    DIR *folder = opendir(cache->folder);
    if (!folder)
        return 0;
    int at = dirfd(folder);
    HP_VECTOR(listed_entry) all = {0};
    uint64_t total = 0;
    for (const struct dirent *file; at >= 0 && (file = readdir(folder));) {
        struct stat status;
        if (strcmp(file->d_name, tally_file) == 0 ||
            fstatat(at, file->d_name, &status, AT_SYMLINK_NOFOLLOW) != 0 ||
            !S_ISREG(status.st_mode))
            continue;
        listed_entry entry = {hp_format(arena, "%s", file->d_name), status.st_mtim,
                              on_disk((uint64_t)status.st_size)};
        HP_PUSH(arena, all, entry);
        total += entry.size;
    }
    if (all.count)
        qsort(all.items, all.count, sizeof *all.items, by_age);
    for (unsigned i = 0; i < all.count && total > cache->limit / 100 * KEPT_PERCENT; i++)
        if (unlinkat(at, all.items[i].name, 0) == 0)
            total -= all.items[i].size;
    (void)closedir(folder);
    return total;
}

static void account_for(const hp_cache *cache, hp_arena *arena, uint64_t size) {
    int tally = open(hp_path_in(arena, cache->folder, tally_file),
                     O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, DEFFILEMODE);
    if (tally < 0)
        return;
    (void)flock(tally, LOCK_EX);
    uint64_t used[2] = {0, 0}; /* and its complement, which tells a damaged one */
    bool known = pread(tally, used, sizeof used, 0) == sizeof used && used[0] == ~used[1];
    used[0] = known && used[0] + size <= cache->limit ? used[0] + size : trim(cache, arena);
    used[1] = ~used[0];
    ssize_t written = pwrite(tally, used, sizeof used, 0);
    (void)written;
    (void)close(tally);
}

void hp_cache_put(const hp_cache *cache, hp_key key, hp_bytes value) {
    hp_arena *arena = hp_arena_new();
    hp_key seal = seal_of(cache, key, value);
    size_t size = sizeof seal + value.size;
    char *data = hp_alloc_raw(arena, size);
    memcpy(data, &seal, sizeof seal);
    memcpy(data + sizeof seal, value.data, value.size);
    if (hp_replace_file(arena, path_of(cache, arena, key), data, size) == 0)
        account_for(cache, arena, on_disk(size));
    hp_arena_delete(arena);
}
