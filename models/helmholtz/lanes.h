/* Arithmetic for kernels that are written once and compiled for several instruction sets.
 *
 * A `pack` is as many doubles as a register holds. A `real` is one double, or with
 * KERNEL_IS_BLOCK a pack with one state in each lane. Both do the same operations in the same
 * order, and fuse a multiply and an add only where madd says so: they give the same bits. */
#ifndef AMMIX_LANES_H
#define AMMIX_LANES_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

#if defined(__SSE2__)
#include <immintrin.h>
#endif

#define KERNEL_INLINE static inline __attribute__((always_inline))

/* Unrolled over a constant table, a loop becomes straight-line code with no look-ups. */
#define UNROLLED _Pragma("GCC unroll 64")

#if defined(__AVX512F__)
enum { PACK_SIZE = 8 };
#elif defined(__AVX2__)
enum { PACK_SIZE = 4 };
#else
enum { PACK_SIZE = 2 };
#endif

typedef double pack __attribute__((vector_size(sizeof(double) * PACK_SIZE)));
typedef uint64_t pack_bits __attribute__((vector_size(sizeof(double) * PACK_SIZE)));

KERNEL_INLINE pack pack_of(double value) {
    return value - (pack){0};
}

KERNEL_INLINE pack pack_madd(pack a, pack b, pack c) {
#if defined(__AVX512F__)
    return _mm512_fmadd_pd(a, b, c);
#elif defined(__AVX2__) && defined(__FMA__)
    return _mm256_fmadd_pd(a, b, c);
#else
    return a * b + c;
#endif
}

/* a < b ? yes : no, in each lane. */
KERNEL_INLINE pack pack_if_less(pack a, pack b, pack yes, pack no) {
    const pack_bits mask = (pack_bits)(a < b);
    return (pack)((mask & (pack_bits)yes) | (~mask & (pack_bits)no));
}

/* Estrin's scheme, for up to 16 coefficients: Horner's would be one long dependent chain. */
KERNEL_INLINE pack pack_polynomial(pack x, const double *coefficients, int count) {
    pack terms[16];
    UNROLLED for (int i = 0; i < 16; i++) {
        terms[i] = pack_of(i < count ? coefficients[i] : 0);
    }
    UNROLLED for (int level = 0; level < 4; level++) {
        const int stride = 1 << level;
        UNROLLED for (int i = 0; i < 16; i += 2 * stride) {
            if (i + stride < count) {
                terms[i] = pack_madd(terms[i + stride], x, terms[i]);
            }
        }
        x *= x;
    }
    return terms[0];
}

#define LN2_HIGH 0x1.62e42fefp-1
#define LN2_LOW 0x1.473de6af278edp-34

/* Within 1 ulp, for x below 700. Below -300 it returns exp(-300), which counts for nothing and
 * keeps later products clear of the slow subnormal range. */
KERNEL_INLINE pack pack_exp(pack x) {
    static const double series[] = {1.0 / 2,        1.0 / 6,         1.0 / 24,
                                    1.0 / 120,      1.0 / 720,       1.0 / 5040,
                                    1.0 / 40320,    1.0 / 362880,    1.0 / 3628800,
                                    1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800};
    const pack rounder = pack_of(0x1.8p52);
    x = pack_if_less(x, pack_of(-300), pack_of(-300), x);
    const pack rounded = pack_madd(x, pack_of(0x1.71547652b82fep0), rounder);
    const pack k = rounded - rounder;
    const pack r = pack_madd(k, pack_of(-LN2_LOW), pack_madd(k, pack_of(-LN2_HIGH), x));
    const pack mantissa = 1.0 + pack_madd(r * r, pack_polynomial(r, series, 12), r);
    return (pack)((pack_bits)mantissa + ((pack_bits)rounded << 52));
}

/* Within 2 ulp, for x >= 0. Zero gives about -709, so that 0 ln 0 and 0^a come out right. */
KERNEL_INLINE pack pack_log(pack x) {
    static const double series[] = {2.0 / 3,  2.0 / 5,  2.0 / 7,  2.0 / 9,  2.0 / 11,
                                    2.0 / 13, 2.0 / 15, 2.0 / 17, 2.0 / 19, 2.0 / 21};
    const uint64_t one = 0x3ff0000000000000U;
    const uint64_t root_half = 0x3fe6a09e667f3bcdU;
    const pack_bits bits = (pack_bits)x + (one - root_half);
    const pack k = (pack)((bits >> 52) | 0x4330000000000000U) - (0x1p52 + 1023);
    const pack m = (pack)((bits & 0x000fffffffffffffU) + root_half);
    const pack s = (m - 1.0) / (m + 1.0);
    const pack tail = pack_madd(s * s * s, pack_polynomial(s * s, series, 10), k * LN2_LOW);
    return pack_madd(k, pack_of(LN2_HIGH), (s + s) + tail);
}

#ifdef KERNEL_IS_BLOCK

typedef pack real;

KERNEL_INLINE real madd(real a, real b, real c) {
    return pack_madd(a, b, c);
}

KERNEL_INLINE real if_less(real a, real b, real yes, real no) {
    return pack_if_less(a, b, yes, no);
}

KERNEL_INLINE bool any_less(real a, double b) {
#if defined(__AVX512F__)
    return _mm512_cmp_pd_mask(a, pack_of(b), _CMP_LT_OQ) != 0;
#else
    return _mm256_movemask_pd((pack)(a < pack_of(b))) != 0;
#endif
}

KERNEL_INLINE real square_root(real x) {
#if defined(__AVX512F__)
    return _mm512_sqrt_pd(x);
#else
    return _mm256_sqrt_pd(x);
#endif
}

KERNEL_INLINE void apply_to_each(bool is_exp, real *values, int count) {
    UNROLLED for (int i = 0; i < count; i++) {
        values[i] = is_exp ? pack_exp(values[i]) : pack_log(values[i]);
    }
}

#else

typedef double real;

KERNEL_INLINE real madd(real a, real b, real c) {
#if defined(__AVX2__) && defined(__FMA__)
    return __builtin_fma(a, b, c);
#else
    return a * b + c;
#endif
}

KERNEL_INLINE real if_less(real a, real b, real yes, real no) {
    return a < b ? yes : no;
}

KERNEL_INLINE bool any_less(real a, double b) {
    return a < b;
}

KERNEL_INLINE real square_root(real x) {
    return sqrt(x);
}

/* With one state, the lanes take several of its exponentials at once. */
KERNEL_INLINE void apply_to_each(bool is_exp, real *values, int count) {
    UNROLLED for (int first = 0; first < count; first += PACK_SIZE) {
        pack lanes = pack_of(values[first]);
        UNROLLED for (int i = 1; i < PACK_SIZE; i++) {
            if (first + i < count) {
                lanes[i] = values[first + i];
            }
        }
        lanes = is_exp ? pack_exp(lanes) : pack_log(lanes);
        UNROLLED for (int i = 0; i < PACK_SIZE; i++) {
            if (first + i < count) {
                values[first + i] = lanes[i];
            }
        }
    }
}

#endif

KERNEL_INLINE real constant(double value) {
    return value - (real){0};
}

/* From a real to a pack, and back. */
KERNEL_INLINE pack spread(real value) {
    return value - (pack){0};
}

KERNEL_INLINE real gather(pack lanes) {
#ifdef KERNEL_IS_BLOCK
    return lanes;
#else
    return lanes[0];
#endif
}

KERNEL_INLINE void exp_of_each(real *values, int count) {
    apply_to_each(true, values, count);
}

KERNEL_INLINE void log_of_each(real *values, int count) {
    apply_to_each(false, values, count);
}

/* For code that treats the states of a block one by one. */
#ifdef KERNEL_IS_BLOCK
enum { LANES = PACK_SIZE };
#define LANE(value, index) ((value)[index])
#else
enum { LANES = 1 };
#define LANE(value, index) (value)
#endif

KERNEL_INLINE real magnitude(real x) {
#ifdef KERNEL_IS_BLOCK
    return (pack)((pack_bits)x & ~(pack_bits)pack_of(-0.0));
#else
    return fabs(x);
#endif
}

/* A NaN in `b` passes through. */
KERNEL_INLINE real greater_of(real a, real b) {
    return if_less(b, a, a, b);
}

#endif
