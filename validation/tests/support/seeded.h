#ifndef AMMIX_SEEDED_H
#define AMMIX_SEEDED_H

#include <stdint.h>

/* From 0 to below 1, and the same on every system. Knuth's multiplier and increment. */
static inline double next_fraction(uint64_t *seed) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (double)(*seed >> 11) * 0x1p-53;
}

#endif
