/* A cubic equation with quadratic mixing and a volume translation c:
 *   p = RT / (v + c - b) - a / ((v + c + d1 b) (v + c + d2 b)) */
#ifndef AMMIX_CUBIC_H
#define AMMIX_CUBIC_H

#include "energy/algebra.h"
#include "energy/mixture_model.h"

struct cubic_family {
    double d1, d2, Omega_a, Omega_b;
};

#define REDLICH_KWONG ((struct cubic_family){1, 0, 1 / (9 * (cbrt(2) - 1)), (cbrt(2) - 1) / 3})
#define PENG_ROBINSON                                                                              \
    ((struct cubic_family){1 + sqrt(2), 1 - sqrt(2), 0.45723552892138219, 0.077796073903888456})

/* By enum component, in SI. */
struct cubic {
    struct k12_line k12;
    double root_ac[2], b[2], c[2];
};

/* The square root of Soave's alpha, [1 + m (1 - sqrt Tr)]^2. */
AMMIX_INLINE number soave_root(number m, number root_Tr) {
    return ammix_abs(sum(1, product(m, less(1, root_Tr))));
}

/* From the square root of each fluid's alpha(T). */
AMMIX_INLINE number unlike_attraction(const struct cubic *model, number T,
                                      const number root_alpha[2]) {
    const number k12 = sum(model->k12.at_0K, product(model->k12.slope, T));
    return product(model->root_ac[WATER] * model->root_ac[AMMONIA], root_alpha[WATER],
                   root_alpha[AMMONIA], less(1, k12));
}

/* NaN from the density 1 / (b - c) on. */
AMMIX_INLINE number cubic_energy(const struct cubic *model, struct cubic_family family,
                                 const struct variables *s, const number root_alpha[2]) {
    const number a = quadratic_mix(s, squared(product(model->root_ac[WATER], root_alpha[WATER])),
                                   unlike_attraction(model, s->T, root_alpha),
                                   squared(product(model->root_ac[AMMONIA], root_alpha[AMMONIA])));
    const number b = linear_mix(s, model->b[WATER], model->b[AMMONIA]);
    const number c = linear_mix(s, model->c[WATER], model->c[AMMONIA]);
    const number spread = product(family.d1 - family.d2, b);
    const number repulsion = ammix_log1p(product(less(c, b), s->rho));
    const number cohesion = ammix_log1p(
        over(product(spread, s->rho), sum(1, product(sum(c, product(family.d2, b)), s->rho))));
    const number energy = less(product(-1, repulsion),
                               product(over(a, product(GAS_CONSTANT, s->T, spread)), cohesion));
    return isnan(repulsion.value) ? product(NO_VALUE, energy) : energy;
}

#endif
