/* A function's digest has a placeholder for each function, global or member that it mentions. The
 * errand's key then numbers those things as they come, so that it tells which are the same. */
#include "frontend/c/signature.h"

#include "core/logic.h"
#include "frontend/lower/cursor.h"

typedef enum { FUNCTION, GLOBAL, MEMBER } sort;

typedef struct {
    sort sort;
    const void *thing;
} mention;

typedef struct {
    mention subject;
    hp_key key;
    hp_place extent;             /* without a file if it has no text */
    HP_VECTOR(mention) mentions; /* in the order of the placeholders */
} digest;

struct hp_signer {
    hp_arena *arena;
    const hp_job *job;
    hp_table digests;
};

typedef struct {
    hp_signer *signer;
    hp_packer p;
    digest *made;
} writer;

hp_signer *hp_signer_new(hp_arena *arena, const hp_job *job) {
    return hp_copy(arena, &(hp_signer){.arena = arena, .job = job}, sizeof(hp_signer));
}

static void put_all(hp_packer *p, const int64_t *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        hp_pack(p, (uint64_t)values[i]);
}

#define PUT(p, ...)                                                                                \
    put_all(p, (const int64_t[]){__VA_ARGS__}, HP_COUNT(((const int64_t[]){__VA_ARGS__})))

static void put_mention(writer *w, sort kind, const void *thing) {
    if (hp_pack(&w->p, thing != NULL))
        HP_PUSH(w->signer->arena, w->made->mentions, (mention){kind, thing});
}

static void put_number(hp_packer *p, hp_number n) {
    PUT(p, n.low, n.high, n.origin, n.kind, n.nonzero, n.type.bits, n.type.is_signed);
}

static void put_value(writer *w, hp_value value) {
    if (!hp_pack(&w->p, (value.kind * 2U) + value.pointer))
        return;
    hp_pack(&w->p, value.slot);
    put_mention(w, GLOBAL, value.global);
    put_number(&w->p, value.number);
}

static void put_values(writer *w, hp_values values) {
    hp_pack(&w->p, values.count);
    for (unsigned i = 0; i < values.count; i++)
        put_value(w, values.items[i]);
}

static void put_indices(hp_packer *p, hp_indices indices) {
    hp_pack(p, indices.count);
    for (unsigned i = 0; i < indices.count; i++)
        hp_pack(p, indices.items[i]);
}

static void put_operation(writer *w, const hp_instruction *i) {
    PUT(&w->p, i->opcode, i->op, i->relation, i->type.bits, i->type.is_signed, i->offset, i->size,
        i->span, i->places, i->to_pointer, i->flexible, i->accessed, i->picks, i->at_most,
        i->may_fail, i->open, i->mapped, i->writes, i->handle, i->pages, i->descriptor,
        i->calls_back, i->storage, i->contents, i->at_end, i->holds, i->asserting, i->quiet);
    put_value(w, i->target);
    put_value(w, i->a);
    put_value(w, i->b);
    put_value(w, i->c);
    put_values(w, i->values);
    put_mention(w, MEMBER, i->member);
    put_mention(w, FUNCTION, i->callee);
    hp_pack_text(&w->p, i->text);
    hp_pack_text(&w->p, i->characters);
}

static void put_instruction(writer *w, const hp_instruction *i) {
    put_operation(w, i);
    PUT(&w->p, i->from, i->to, i->cursor.kind, i->subject.kind);
    put_indices(&w->p, i->dead);
    put_indices(&w->p, i->irrelevant);
    put_indices(&w->p, i->unused);
    PUT(&w->p, i->examined, i->subscript ? i->subscript->from + 1 : 0, i->capacity != NULL);
    if (!i->capacity)
        return;
    PUT(&w->p, i->capacity->index, i->capacity->stride, i->capacity->inclusive);
    put_operation(w, i->capacity->pointer);
    put_operation(w, i->capacity->count);
}

/* Messages quote the source, and places in it move only by whole lines. */
static void put_source(writer *w, CXCursor cursor) {
    CXSourceRange extent = clang_getCursorExtent(cursor);
    CXFile file = NULL;
    unsigned start = 0;
    unsigned end = 0;
    clang_getExpansionLocation(clang_getRangeStart(extent), &file, NULL, NULL, &start);
    clang_getExpansionLocation(clang_getRangeEnd(extent), NULL, NULL, NULL, &end);
    CXTranslationUnit unit = clang_Cursor_getTranslationUnit(cursor);
    size_t size = 0;
    const char *text = file ? clang_getFileContents(unit, file, &size) : NULL;
    if (!hp_pack(&w->p, text && start <= end && end <= size))
        return;
    w->made->extent = hp_place_of(w->signer->arena, cursor);
    hp_pack(&w->p, w->made->extent.column);
    hp_pack_bytes(&w->p, (hp_bytes){text + start, end - start});
}

static void put_function(writer *w, const hp_function *f) {
    hp_pack_text(&w->p, f->name);
    PUT(&w->p, f->written, f->exported, f->hidden_call, f->is_client, f->returns, f->carries,
        f->pointer_count, f->location_count, f->slots.count, f->code.count);
    for (const hp_slot *slot = f->slots.items; slot != f->slots.items + f->slots.count; slot++) {
        hp_pack_text(&w->p, slot->name);
        PUT(&w->p, slot->pointer, slot->object_size, slot->pointer_index);
    }
    put_values(w, f->parameters);
    for (unsigned i = 0; f->needs_parameter && i < f->parameters.count; i++)
        hp_pack(&w->p, f->needs_parameter[i]);
    for (unsigned k = 0; k < f->code.count; k++)
        put_instruction(w, f->code.items[k]);
    if (f->written) {
        put_source(w, f->cursor);
        hp_pack_text(&w->p, hp_printed(w->p.arena, f->cursor, false));
    }
}

static void put_global(writer *w, const hp_global *g) {
    hp_pack_text(&w->p, g->name);
    PUT(&w->p, g->size, g->defined, g->exported, g->constant, g->touched, g->carries, g->varies,
        g->initializer != NULL);
    put_source(w, g->cursor);
}

static void put_member(writer *w, const hp_member *m) {
    hp_pack_text(&w->p, m->name);
    PUT(&w->p, m->varies, m->measures, m->stride, m->counts, m->tallies, (int64_t)m->record,
        (int64_t)m->pointee, m->addressed, m->carries, m->indexed, m->offset);
    put_number(&w->p, m->range);
    put_mention(w, MEMBER, m->overlaid);
    put_mention(w, MEMBER, m->lender);
}

static uint64_t hash_of(mention m) {
    return hp_mix((uintptr_t)m.thing, m.sort);
}

static const digest *digest_of(hp_signer *signer, mention m) {
    unsigned probe = 0;
    for (const digest *known; (known = hp_table_next(&signer->digests, hash_of(m), &probe));)
        if (known->subject.thing == m.thing)
            return known;
    writer w = {signer, {.arena = hp_arena_new()}, HP_NEW(signer->arena, digest)};
    w.made->subject = m;
    if (m.sort == FUNCTION)
        put_function(&w, m.thing);
    else if (m.sort == GLOBAL)
        put_global(&w, m.thing);
    else
        put_member(&w, m.thing);
    w.made->key = hp_key_of(hp_packed(&w.p));
    hp_table_add(&signer->digests, signer->arena, hash_of(m), w.made);
    hp_arena_delete(w.p.arena);
    return w.made;
}

typedef struct {
    const void *thing;
    unsigned number;
} numbered;

typedef struct {
    hp_signer *signer;
    hp_packer p;
    hp_table numbers;
    hp_arena *arena;
    hp_extents extents;
} composer;

static void refer_to(composer *c, mention m);

static void spell_out(composer *c, mention m) {
    const digest *d = digest_of(c->signer, m);
    hp_pack_key(&c->p, d->key);
    if (d->extent.file)
        HP_PUSH(c->arena, c->extents, d->extent);
    for (unsigned i = 0; i < d->mentions.count; i++)
        refer_to(c, d->mentions.items[i]);
}

/* A function counts only if it is in a footprint, so it is not spelled out here. */
static void refer_to(composer *c, mention m) {
    unsigned probe = 0;
    for (const numbered *known; (known = hp_table_next(&c->numbers, hash_of(m), &probe));) {
        if (known->thing == m.thing) {
            hp_pack(&c->p, known->number);
            return;
        }
    }
    numbered next = {m.thing, c->numbers.count};
    hp_table_add(&c->numbers, c->p.arena, hash_of(m), hp_copy(c->p.arena, &next, sizeof next));
    hp_pack(&c->p, next.number);
    if (m.sort != FUNCTION)
        spell_out(c, m);
}

static void put_exports(composer *c, const hp_exports *exports) {
    PUT(&c->p, exports->open, exports->has_initialiser, exports->types.count,
        exports->operations.count, exports->state.count);
    for (unsigned i = 0; i < exports->operations.count; i++) {
        const hp_operation *o = &exports->operations.items[i];
        refer_to(c, (mention){FUNCTION, o->function});
        PUT(&c->p, o->uses_state, o->internal, o->initialises, o->initialised != NULL,
            o->result != NULL);
    }
}

static void put_entry(composer *c, const hp_entry *entry) {
    const hp_footprint *all = &entry->footprint;
    PUT(&c->p, entry->kind, entry->has_givens, all->functions.count, all->globals.count);
    for (unsigned f = 0; f < all->functions.count; f++) {
        const hp_function *function = all->functions.items[f];
        refer_to(c, (mention){FUNCTION, function});
        spell_out(c, (mention){FUNCTION, function});
        /* It may lead to vast functions, which the entry leaves out. */
        const hp_footprint *whole = hp_footprint_of(entry->survey, function);
        PUT(&c->p, whole->runs_unseen, whole->frees, whole->allocates[0], whole->allocates[1]);
    }
    for (unsigned g = 0; g < all->globals.count; g++)
        hp_pack(&c->p,
                hp_is_exposed(entry->survey, all->globals.items[g], entry->kind != HP_ANY_CLIENT));
    if (entry->exports)
        put_exports(c, entry->exports);
}

hp_signature hp_sign(hp_signer *signer, hp_arena *arena, const hp_errand *errand) {
    composer c = {signer, {.arena = hp_arena_new()}, .arena = arena};
    const hp_job *job = signer->job;
    const hp_module *module = errand->entry.module;
    hp_pack_text(&c.p, "errand");
    PUT(&c.p, errand->effort, job->checks, job->malloc_never_fails, job->pictures, job->runs,
        job->defects_only, (int64_t)job->memory, module->closes_numbers,
        module->constructor != NULL, module->elements.count, module->rules.in_force,
        module->rules.cleanup, errand->client != NULL);
    put_entry(&c, &errand->entry);
    if (errand->client)
        put_entry(&c, errand->client);
    hp_key key = hp_key_of(hp_packed(&c.p));
    hp_arena_delete(c.p.arena);
    return (hp_signature){key, c.extents};
}
