/* A number that carries its own derivatives, for writing an equation of state. ammix.h includes it.
 *
 * Each function below does what its name says to the value, and applies the chain rule to the
 * derivatives, so they are exact. To branch on a number, compare its `value`. The layout never
 * changes. */
#ifndef AMMIX_AMMIX_NUMBER_H
#define AMMIX_AMMIX_NUMBER_H

#include <math.h>

typedef struct ammix_number {
    double value;
    double first[3];  /* in three variables that the library chooses */
    double second[6]; /* in the pairs 00, 01, 02, 11, 12 and 22 of those */
} ammix_number;

/* Most derivatives of most terms are zero. Where the compiler knows it, their arithmetic is left
 * out. */
#ifdef __GNUC__
#define AMMIX_INLINE static __inline__ __attribute__((always_inline))
#define AMMIX_IS_ZERO_(part) (__builtin_constant_p(part) && (part) == 0)
#else
#define AMMIX_INLINE static inline
#define AMMIX_IS_ZERO_(part) 0
#endif

#define AMMIX_EACH_FIRST_(DO) DO(0) DO(1) DO(2)
#define AMMIX_EACH_SECOND_(DO)                                                                     \
    DO(0, 0, 0) DO(1, 0, 1) DO(2, 0, 2) DO(3, 1, 1) DO(4, 1, 2) DO(5, 2, 2)

AMMIX_INLINE double ammix_times_(double a, double b) {
    return AMMIX_IS_ZERO_(a) || AMMIX_IS_ZERO_(b) ? 0 : a * b;
}

AMMIX_INLINE double ammix_plus_(double a, double b) {
    return AMMIX_IS_ZERO_(a) ? b : AMMIX_IS_ZERO_(b) ? a : a + b;
}

AMMIX_INLINE double ammix_dot_(double a, double b, double c, double d) {
    return ammix_plus_(ammix_times_(a, b), ammix_times_(c, d));
}

AMMIX_INLINE ammix_number ammix_constant(double value) {
    const ammix_number out = {value, {0, 0, 0}, {0, 0, 0, 0, 0, 0}};
    return out;
}

/* a + factor b */
AMMIX_INLINE ammix_number ammix_add_scaled(ammix_number a, double factor, ammix_number b) {
    ammix_number out;
    out.value = ammix_plus_(a.value, factor * b.value);
#define AMMIX_FIRST_(i) out.first[i] = ammix_plus_(a.first[i], ammix_times_(factor, b.first[i]));
#define AMMIX_SECOND_(k, i, j)                                                                     \
    out.second[k] = ammix_plus_(a.second[k], ammix_times_(factor, b.second[k]));
    AMMIX_EACH_FIRST_(AMMIX_FIRST_)
    AMMIX_EACH_SECOND_(AMMIX_SECOND_)
#undef AMMIX_FIRST_
#undef AMMIX_SECOND_
    return out;
}

AMMIX_INLINE ammix_number ammix_multiply(ammix_number a, ammix_number b) {
    ammix_number out;
    out.value = a.value * b.value;
#define AMMIX_FIRST_(i) out.first[i] = ammix_dot_(a.value, b.first[i], b.value, a.first[i]);
#define AMMIX_SECOND_(k, i, j)                                                                     \
    out.second[k] = ammix_plus_(ammix_dot_(a.value, b.second[k], b.value, a.second[k]),            \
                                ammix_dot_(a.first[i], b.first[j], a.first[j], b.first[i]));
    AMMIX_EACH_FIRST_(AMMIX_FIRST_)
    AMMIX_EACH_SECOND_(AMMIX_SECOND_)
#undef AMMIX_FIRST_
#undef AMMIX_SECOND_
    return out;
}

/* Any function f of u, from f, f' and f'' at the value of u. */
AMMIX_INLINE ammix_number ammix_apply(ammix_number u, double f, double slope, double curvature) {
    ammix_number out;
    out.value = f;
#define AMMIX_FIRST_(i) out.first[i] = ammix_times_(slope, u.first[i]);
#define AMMIX_SECOND_(k, i, j)                                                                     \
    out.second[k] = ammix_dot_(slope, u.second[k], ammix_times_(curvature, u.first[i]), u.first[j]);
    AMMIX_EACH_FIRST_(AMMIX_FIRST_)
    AMMIX_EACH_SECOND_(AMMIX_SECOND_)
#undef AMMIX_FIRST_
#undef AMMIX_SECOND_
    return out;
}

AMMIX_INLINE ammix_number ammix_add(ammix_number a, ammix_number b) {
    return ammix_add_scaled(a, 1, b);
}

AMMIX_INLINE ammix_number ammix_subtract(ammix_number a, ammix_number b) {
    return ammix_add_scaled(a, -1, b);
}

AMMIX_INLINE ammix_number ammix_scale(double factor, ammix_number a) {
    return ammix_add_scaled(ammix_constant(0), factor, a);
}

AMMIX_INLINE ammix_number ammix_divide(ammix_number a, ammix_number b) {
    const double inverse = 1 / b.value;
    return ammix_multiply(
        a, ammix_apply(b, inverse, -inverse * inverse, 2 * inverse * inverse * inverse));
}

AMMIX_INLINE ammix_number ammix_exp(ammix_number u) {
    const double f = exp(u.value);
    return ammix_apply(u, f, f, f);
}

AMMIX_INLINE ammix_number ammix_log(ammix_number u) {
    const double slope = 1 / u.value;
    return ammix_apply(u, log(u.value), slope, -slope * slope);
}

/* ln(1 + u), with all its digits where u is small. */
AMMIX_INLINE ammix_number ammix_log1p(ammix_number u) {
    const double slope = 1 / (1 + u.value);
    return ammix_apply(u, log1p(u.value), slope, -slope * slope);
}

AMMIX_INLINE ammix_number ammix_sqrt(ammix_number u) {
    const double f = sqrt(u.value);
    const double slope = 0.5 / f;
    return ammix_apply(u, f, slope, -2 * slope * slope * slope);
}

AMMIX_INLINE ammix_number ammix_pow(ammix_number u, double n) {
    /* u^0 and u^1 are smooth at zero too. */
    const double slope = n == 0 ? 0 : n * pow(u.value, n - 1);
    return ammix_apply(u, pow(u.value, n), slope,
                       n == 0 || n == 1 ? 0 : n * (n - 1) * pow(u.value, n - 2));
}

AMMIX_INLINE ammix_number ammix_abs(ammix_number u) {
    return ammix_scale(u.value < 0 ? -1 : 1, u);
}

#endif
