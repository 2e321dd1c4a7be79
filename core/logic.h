/* Kleene's three truth values, one at a time and sixty-four at a time. */
#ifndef HP_LOGIC_H
#define HP_LOGIC_H

#include <stdbool.h>
#include <stdint.h>

/* In the order of truth: conjunction is the minimum, disjunction the maximum. */
typedef enum { HP_FALSE, HP_MAYBE, HP_TRUE } hp_truth;

/* A value is two bits: whether it must be true and whether it may be. Must implies may. */
typedef enum { HP_MUST, HP_MAY } hp_plane;

/* The values for 64 consecutive nodes. */
typedef struct {
    uint64_t must, may;
} hp_bits;

enum { HP_WORD_BITS = 64 };

static inline uint64_t hp_bit(unsigned index) {
    return (uint64_t)1 << (index % HP_WORD_BITS);
}

static inline unsigned hp_lowest(uint64_t word) {
    return (unsigned)__builtin_ctzll(word);
}

static inline uint64_t hp_plane_of(const hp_bits *bits, unsigned plane) {
    return *(const uint64_t *)((const char *)bits + (plane * sizeof(uint64_t)));
}

static inline hp_truth hp_bits_get(hp_bits bits, unsigned index) {
    index %= HP_WORD_BITS;
    return (hp_truth)(((bits.must >> index) & 1) + ((bits.may >> index) & 1));
}

static inline void hp_bits_set(hp_bits *bits, unsigned index, hp_truth value) {
    uint64_t bit = hp_bit(index);
    bits->must = value == HP_TRUE ? bits->must | bit : bits->must & ~bit;
    bits->may = value == HP_FALSE ? bits->may & ~bit : bits->may | bit;
}

/* Folds `value` into `hash`; every bit of either affects every bit of the result. */
static inline uint64_t hp_mix(uint64_t hash, uint64_t value) {
    uint64_t x = ((hash + 0x632be59bd9b4e019U) * 0x9e3779b97f4a7c15U) ^ value;
    x = (x ^ (x >> 32)) * 0xd6e8feb86659fd93U;
    x = (x ^ (x >> 32)) * 0xd6e8feb86659fd93U;
    return x ^ (x >> 32);
}

/* Both halves of the full product, so that every bit counts. */
static inline uint64_t hp_folded_product(uint64_t a, uint64_t b) {
    __extension__ unsigned __int128 product = (unsigned __int128)a * b;
    return (uint64_t)product ^ (uint64_t)(product >> HP_WORD_BITS);
}

#endif
