#include "core/vocab.h"

#include <assert.h>
#include <string.h>

#include "core/formula.h"

typedef struct {
    const char *name;
    const hp_formula *meaning;
} binding;

hp_vocab *hp_vocab_new(hp_arena *arena) {
    hp_vocab *vocab = HP_NEW(arena, hp_vocab);
    vocab->arena = arena;
    vocab->present = hp_declare(vocab, "present", 1, 0);
    vocab->summary = hp_declare(vocab, "sm", 1, 0);
    vocab->present->watch = hp_bit(HP_PRESENT_ROW);
    vocab->summary->watch = hp_bit(HP_SUMMARY_ROW);
    return vocab;
}

hp_predicate *hp_declare(hp_vocab *vocab, const char *name, unsigned arity, unsigned properties) {
    assert(arity <= 2);
    hp_predicate *p = HP_NEW(vocab->arena, hp_predicate);
    p->name = name;
    p->arity = arity;
    p->properties = properties;
    p->index = vocab->predicates.count;
    p->row = arity == 2 ? vocab->node_rows++ : vocab->fixed_rows++;
    p->key = hp_mix(p->index, 0);
    HP_PUSH(vocab->arena, vocab->predicates, p);
    HP_PUSH(vocab->arena, vocab->by_arity[arity], p);
    if (properties & HP_SCRATCH)
        HP_PUSH(vocab->arena, vocab->scratch_rows, p->row);
    hp_abbreviate(vocab, name, hp_atom(vocab, p, 0, 1));
    return p;
}

static void mark_defining(hp_vocab *vocab, const hp_formula *f) {
    if (f->predicate)
        vocab->predicates.items[f->predicate->index]->defines = true;
    for (unsigned i = 0; i < 3 && f->parts[i]; i++)
        mark_defining(vocab, f->parts[i]);
}

void hp_define(hp_vocab *vocab, hp_predicate *p, const hp_formula *definition) {
    assert(!p->definition && definition->free < hp_bit(p->arity));
    p->definition = definition;
    mark_defining(vocab, definition);
    HP_PUSH(vocab->arena, vocab->instrumented, p);
}

void hp_abbreviate(hp_vocab *vocab, const char *name, const hp_formula *meaning) {
    binding *entry = HP_NEW(vocab->arena, binding);
    *entry = (binding){name, meaning};
    hp_table_add(&vocab->names, vocab->arena, hp_hash_text(name, strlen(name)), entry);
}

const hp_formula *hp_meaning(const hp_vocab *vocab, const char *name, size_t length) {
    uint64_t hash = hp_hash_text(name, length);
    unsigned probe = 0;
    for (const binding *entry; (entry = hp_table_next(&vocab->names, hash, &probe));)
        if (strncmp(entry->name, name, length) == 0 && !entry->name[length])
            return entry->meaning;
    return NULL;
}

unsigned hp_declare_register(hp_vocab *vocab, const char *name, unsigned properties) {
    if (properties & HP_SCRATCH)
        HP_PUSH(vocab->arena, vocab->scratch_registers, vocab->registers.count);
    HP_PUSH(vocab->arena, vocab->registers, (hp_number_slot){name, properties, 0});
    return vocab->registers.count - 1;
}

unsigned hp_declare_column(hp_vocab *vocab, const char *name, unsigned properties) {
    HP_PUSH(vocab->arena, vocab->columns, (hp_number_slot){name, properties, 0});
    return vocab->columns.count - 1;
}
