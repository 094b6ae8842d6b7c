/* The residual part of IAPWS-2001: G4-01, Eqs. (3) to (8) and (A1). T in K, rho in mol/m3. */
#ifndef AMMIX_IAPWS2001_RESIDUAL_H
#define AMMIX_IAPWS2001_RESIDUAL_H

#include "core/composition.h"
#include "helmholtz/multifluid.h"
#include "helmholtz/water.h"
#include "iapws2001/coefficients.h"

/* x (1 - x^exponent), from `power` = x^exponent. */
KERNEL_INLINE struct of_x mixing_weight(real x, real power, double exponent) {
    return (struct of_x){x * (1.0 - power), 1.0 - (1 + exponent) * power,
                         -exponent * (1 + exponent) * power};
}

KERNEL_INLINE struct of_x times_x(struct of_x f, real x) {
    return (struct of_x){x * f.value, madd(x, f.slope, f.value),
                         x * (2.0 * f.slope + f.x_curvature)};
}

/* Eqs. (4) to (7). */
KERNEL_INLINE struct of_x reducing_function(real h2o, real nh3, double of_water, double of_ammonia,
                                            double k, struct of_x weight) {
    const double cross = k * (of_water + of_ammonia);
    return (struct of_x){h2o * h2o * of_water + nh3 * nh3 * of_ammonia + cross * weight.value,
                         2 * of_ammonia * nh3 - 2 * of_water * h2o + cross * weight.slope,
                         2 * (of_water + of_ammonia) * nh3 + cross * weight.x_curvature};
}

KERNEL_INLINE struct mixture residual_by(struct mixing_rule rule, const struct power_term *terms,
                                         real T, real rho, real h2o, real nh3, real ln_x) {
    real x_powers[3] = {rule.alpha * ln_x, rule.beta * ln_x, rule.gamma * ln_x};
    exp_of_each(x_powers, 3);
    const struct of_x Tr = reducing_function(h2o, nh3, WATER_CRITICAL_T, AMMONIA_REDUCING_T,
                                             rule.kT, mixing_weight(nh3, x_powers[0], rule.alpha));
    const struct of_x vr =
        reducing_function(h2o, nh3, MOLAR_MASS_WATER / WATER_CRITICAL_MASS_DENSITY,
                          MOLAR_MASS_AMMONIA / AMMONIA_REDUCING_MASS_DENSITY, rule.kV,
                          mixing_weight(nh3, x_powers[1], rule.beta));
    const real tau = Tr.value / T;
    const real delta = rho * vr.value;

    struct powers powers;
    prepare_powers(tau, delta, &powers);
    struct mixture sum = {0};
    const struct moments water = water_residual(tau, delta, &powers);
    const struct moments ammonia = sum_power_terms(ammonia_terms, COUNT_OF(ammonia_terms), &powers);
    add_pure_fluids(&sum, h2o, nh3, &water, &ammonia);

    struct of_x weight = mixing_weight(nh3, x_powers[2], rule.gamma);
    struct moments part = sum_power_terms(terms, FIRST_TERM_IN_X, &powers);
    add_part(&sum, weight, &part);
    weight = times_x(weight, nh3);
    part = sum_power_terms(terms + FIRST_TERM_IN_X, FIRST_TERM_IN_X2 - FIRST_TERM_IN_X, &powers);
    add_part(&sum, weight, &part);
    part = sum_power_terms(terms + FIRST_TERM_IN_X2, DEPARTURE_TERMS - FIRST_TERM_IN_X2, &powers);
    add_part(&sum, times_x(weight, nh3), &part);

    follow_reducing_functions(&sum, nh3, Tr, vr);
    return sum;
}

KERNEL_INLINE struct mixture iapws2001_residual(real T, real rho, real h2o, real nh3, real ln_x) {
    return residual_by(published_rule, departure_terms, T, rho, h2o, nh3, ln_x);
}

#endif
