/* An equation of state is written once, as its residual Helmholtz energy on ammix_number. These
 * short names let it read like its paper: each takes plain doubles too. */
#ifndef AMMIX_ALGEBRA_H
#define AMMIX_ALGEBRA_H

#include "core/model.h"

typedef ammix_number number;

AMMIX_INLINE number itself(number value) {
    return value;
}

#define NUMBER(value) _Generic((value), number : itself, default : ammix_constant)(value)

#define FIFTH(a, b, c, d, e, ...) e
#define FOLD2(join, a, b) join(NUMBER(a), NUMBER(b))
#define FOLD3(join, a, b, c) join(FOLD2(join, a, b), NUMBER(c))
#define FOLD4(join, a, b, c, d) join(FOLD3(join, a, b, c), NUMBER(d))
#define FOLD(join, ...) FIFTH(__VA_ARGS__, FOLD4, FOLD3, FOLD2, , )(join, __VA_ARGS__)

/* The first two take up to four terms. */
#define sum(...) FOLD(ammix_add, __VA_ARGS__)
#define product(...) FOLD(ammix_multiply, __VA_ARGS__)
#define less(a, b) FOLD2(ammix_subtract, a, b)
#define over(a, b) FOLD2(ammix_divide, a, b)

AMMIX_INLINE number squared(number u) {
    return ammix_apply(u, square(u.value), 2 * u.value, 2);
}

/* A long function of one number u is cheaper as compose(f(sole_variable(u)), u). */
AMMIX_INLINE number sole_variable(number u) {
    return (number){u.value, {1, 0, 0}};
}

AMMIX_INLINE number compose(number f, number u) {
    return ammix_apply(u, f.value, f.first[0], f.second[0]);
}

/* The state, in SI. z goes by enum component. */
struct variables {
    number T, rho, z[2];
};

/* The three variables are chosen so that the derivatives are those of struct residual. */
AMMIX_INLINE struct variables variables_at(double T, double rho, struct composition z) {
    return (struct variables){.T = {T, {-T, 0, 0}, {2 * T}},
                              .rho = {rho, {0, rho, 0}},
                              .z = {[WATER] = {z.h2o, {0, 0, -1}}, [AMMONIA] = {z.nh3, {0, 0, 1}}}};
}

AMMIX_INLINE struct residual residual_from(number a, double x) {
    return (struct residual){.a = a.value,
                             .t = a.first[0],
                             .d = a.first[1],
                             .x = a.first[2],
                             .tt = a.second[0],
                             .dt = a.second[1],
                             .xt = a.second[2],
                             .dd = a.second[3],
                             .xd = a.second[4],
                             .xx = x * a.second[5]};
}

/* sum_i z_i f_i, and sum_ij z_i z_j f_ij. */
#define linear_mix(s, f_water, f_ammonia)                                                          \
    sum(product((s)->z[WATER], f_water), product((s)->z[AMMONIA], f_ammonia))
#define quadratic_mix(s, f_water, f_unlike, f_ammonia)                                             \
    sum(product(squared((s)->z[WATER]), f_water),                                                  \
        product(2, (s)->z[WATER], (s)->z[AMMONIA], f_unlike),                                      \
        product(squared((s)->z[AMMONIA]), f_ammonia))

#endif
