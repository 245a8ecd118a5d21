/* Seeded random streams. Checkpoints depend on these exact bits, so they must never change. */
#ifndef CORE_RANDOM_H
#define CORE_RANDOM_H

#include <stdint.h>

typedef struct random_stream {
    uint64_t state;
} random_stream;

/* The finaliser of SplitMix64 (Steele, Lea and Flood): a bijection that mixes every bit. */
static inline uint64_t random_mix(uint64_t x)
{
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9U;
    x = (x ^ (x >> 27)) * 0x94d049bb133111ebU;
    return x ^ (x >> 31);
}

/* Streams are keyed, not split, so that any thread or machine can start any of them. */
static inline random_stream random_start(uint64_t seed, uint64_t index)
{
    return (random_stream){random_mix(random_mix(seed + 0x9e3779b97f4a7c15U) + index)};
}

static inline uint64_t random_bits(random_stream *stream)
{
    stream->state += 0x9e3779b97f4a7c15U;
    return random_mix(stream->state);
}

/* Uniform in the open interval (0, 1). */
static inline double random_uniform(random_stream *stream)
{
    return ((double)(random_bits(stream) >> 12) + 0.5) * 0x1p-52;
}

#endif
