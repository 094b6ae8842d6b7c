#ifndef AMMIX_NUMERIC_H
#define AMMIX_NUMERIC_H

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))
#define NO_VALUE ((double)NAN)

#include <math.h>

/* Unlike fmin and fmax these are inlined, and a NaN in `value` passes through. */
static inline double at_most(double value, double limit) {
    return value > limit ? limit : value;
}

static inline double at_least(double value, double limit) {
    return value < limit ? limit : value;
}

static inline double clamp(double value, double low, double high) {
    return at_most(at_least(value, low), high);
}

static inline double or_else(double value, double otherwise) {
    return isnan(value) ? otherwise : value;
}

static inline double square(double value) {
    return value * value;
}

/* powers[i] = base^i for i below `count`. */
static inline void fill_powers(double base, int count, double *powers) {
    powers[0] = 1;
    powers[1] = base;

#pragma GCC unroll 24
    for (int i = 2; i < count; i++) {
        powers[i] = powers[i / 2] * powers[i - i / 2];
    }
}

/* From the constant term up. */
static inline double polynomial(const double *coefficients, int count, double x) {
    double sum = 0;
    for (int i = count - 1; i >= 0; i--) {
        sum = sum * x + coefficients[i];
    }
    return sum;
}

#define POLYNOMIAL(coefficients, x) polynomial(coefficients, COUNT_OF(coefficients), x)

#endif
