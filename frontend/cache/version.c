#include "frontend/cache/version.h"

#include <clang-c/Index.h>
#include <dlfcn.h>
#include <sys/stat.h>

#include "frontend/system/streams.h"

/* Of the library that holds `function`, or NULL. */
static const char *file_of(void (*function)(void)) {
    union {
        void (*function)(void);
        const void *data;
    } address = {function};
    Dl_info found;
    return dladdr(address.data, &found) ? found.dli_fname : NULL;
}

hp_key hp_version_key(void) {
    hp_packer p = {.arena = hp_arena_new()};
    const char *own = file_of((void (*)(void))hp_version_key);
    const char *parser = file_of((void (*)(void))clang_createIndex);
    hp_bytes code = {0};
    code.data = own ? hp_read_file(p.arena, own, &code.size) : NULL;
    struct stat status; /* libclang is too large to read on each run */
    hp_key key = {0, 0};
    if (code.data && parser && stat(parser, &status) == 0) {
        hp_pack_key(&p, hp_key_of(code));
        hp_pack(&p, (uint64_t)status.st_size);
        hp_pack(&p, (uint64_t)status.st_mtime);
        key = hp_key_of(hp_packed(&p));
    }
    hp_arena_delete(p.arena);
    return key;
}
