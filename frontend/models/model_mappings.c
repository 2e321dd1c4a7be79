#include "frontend/models/model_mappings.h"

#include "frontend/lower/unknown.h"

/* The numbers are Linux's. */
enum { PAGE = 4096, WRITABLE = 2 };
enum { SHARED = 1, PRIVATE = 2, ANONYMOUS = 0x20, UNRESERVED = 0x4000, POPULATED = 0x8000 };

/* Whether the pages are new, and are changed through no other mapping of the program's. */
static bool is_own(hp_value address, hp_value protection, hp_value flags) {
    if (!hp_is_null(address) || !hp_is_known(protection) || !hp_is_known(flags))
        return false;
    int64_t sharing = flags.number.low & ~(int64_t)(ANONYMOUS | UNRESERVED | POPULATED);
    return sharing == PRIVATE || (sharing == SHARED && !(protection.number.low & WRITABLE));
}

/* The rest of the last page may be used, so that is no defect. A proof does not count on it. */
static hp_value length_in(hp_use *u, unsigned n) {
    hp_value asked = hp_argument_value(u, n);
    hp_value length = hp_temporary(u->b, false);
    unsigned search = hp_split_modes(u);
    hp_emit_copy(u->b, u->call.cursor, length, asked);
    unsigned proof = hp_otherwise(u, search);
    hp_value padded = hp_size_operation(u, asked, HP_ADD, hp_size(PAGE - 1));
    hp_emit_copy(u->b, u->call.cursor, length,
                 hp_size_operation(u, padded, HP_BIT_AND, hp_size(-PAGE)));
    hp_rejoin(u, proof);
    return length;
}

static hp_value map(hp_use *u, hp_value length, bool anonymous) {
    hp_assume_in_proof(u, "each mapping is used as its protection allows");
    if (!anonymous)
        hp_assume_in_proof(u,
                           "a mapped file is as long as its mapping, and nothing else changes it");
    return hp_emit_value(
        u->b, u->call.cursor, true,
        (hp_instruction){.opcode = HP_IR_ALLOCATE,
                         .a = length,
                         .handle = true,
                         .pages = true,
                         .contents = anonymous ? HP_ZERO_BYTES : HP_UNKNOWN_BYTES});
}

hp_value hp_model_mmap(hp_use *u) {
    hp_value address = hp_argument_value(u, 0);
    if (!hp_is_null(address) && hp_lend_argument(u, 0, true)) /* its pages may be replaced */
        hp_emit_unseen(u, hp_format(u->b->arena, "'%s' %s", u->call.name, HP_WRITES_ARGUMENTS));
    unsigned failed = hp_split_freely(u);
    hp_value flags = hp_argument_value(u, 3);
    hp_value pages = is_own(address, hp_argument_value(u, 2), flags)
                         ? map(u, length_in(u, 1), flags.number.low & ANONYMOUS)
                         : hp_outside_memory(u);
    return hp_rejoin_with(u, pages, failed, hp_result_number(u, -1));
}

static void unmap(hp_use *u) {
    hp_value pages = hp_argument_value(u, 0);
    hp_value length = length_in(u, 1);
    hp_assume_in_proof(
        u, hp_format(u->b->arena,
                     "'%s' is given the whole of a mapping, or pages from outside that are "
                     "not used again",
                     u->call.name));
    hp_emit(u->b, u->call.cursor,
            (hp_instruction){.opcode = HP_IR_FREE,
                             .a = pages,
                             .c = length,
                             .handle = true,
                             .pages = true,
                             .text = "unmapping anything but the whole of a mapping",
                             .subject = u->call.arguments.items[0].cursor});
}

hp_value hp_model_munmap(hp_use *u) {
    unmap(u);
    unsigned failed = hp_split_rarely(u);
    return hp_rejoin_with(u, hp_result_number(u, 0), failed, hp_result_number(u, -1));
}

/* The pages may stay where they are, so to use the old pointer is only a doubt. */
hp_value hp_model_mremap(hp_use *u) {
    unsigned failed = hp_split_freely(u);
    hp_end_search(u);
    unmap(u);
    return hp_rejoin_with(u, map(u, length_in(u, 2), false), failed, hp_result_number(u, -1));
}
