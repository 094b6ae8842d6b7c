/* The Helmholtz energy of the NIST model, for a file that defines KERNEL_NAME. coefficients.h names
 * the sources. */
#include "helmholtz/multifluid.h"
#include "helmholtz/water.h"
#include "iapws2001/ideal_gas.h"
#include "nist2018/coefficients.h"
#include "nist2018/kernels.h"

enum {
    AMMONIA_TERMS = COUNT_OF(ammonia_terms),
    ALL_TERMS = AMMONIA_TERMS + COUNT_OF(departure_terms)
};

KERNEL_INLINE const struct general_term *term_at(int index) {
    return index < AMMONIA_TERMS ? &ammonia_terms[index] : &departure_terms[index - AMMONIA_TERMS];
}

KERNEL_INLINE struct exponent tau_exponent(const struct general_term *term, real tau) {
    if (term->b == 0) {
        return term->beta == 0 ? (struct exponent){0} : bell_exponent(tau, term->beta, term->gamma);
    }
    const struct exponent inner = bell_exponent(tau, term->beta, term->gamma);
    const real g = 1.0 / (term->b - inner.value);
    return (struct exponent){g, g * g * inner.slope,
                             g * g * (inner.curvature + 2.0 * g * inner.slope * inner.slope)};
}

KERNEL_INLINE struct exponent delta_exponent(const struct general_term *term,
                                             const struct powers *powers) {
    if (term->l == 0) {
        return term->eta == 0 ? (struct exponent){0}
                              : bell_exponent(gather(powers->delta[1]),
                                              term->b == 0 ? term->eta : -term->eta, term->epsilon);
    }
    const real value = -gather(powers->delta[term->l]);
    return (struct exponent){value, (double)term->l * value,
                             (double)(term->l * (term->l - 1)) * value};
}

/* The exponents of tau are arbitrary here, so each term takes one exponential of its own. */
KERNEL_INLINE void sum_general_terms(real tau, const struct powers *powers, struct moments *ammonia,
                                     struct moments *departure) {
    real ln_tau = tau;
    real values[ALL_TERMS];
    log_of_each(&ln_tau, 1);
    UNROLLED for (int i = 0; i < ALL_TERMS; i++) {
        values[i] =
            madd(constant(term_at(i)->t), ln_tau,
                 tau_exponent(term_at(i), tau).value + delta_exponent(term_at(i), powers).value);
    }
    exp_of_each(values, ALL_TERMS);
    UNROLLED for (int i = 0; i < ALL_TERMS; i++) {
        const struct general_term *term = term_at(i);
        add_shaped_term(i < AMMONIA_TERMS ? ammonia : departure,
                        term->n * gather(powers->delta[term->d]) * values[i], term->t, term->d,
                        tau_exponent(term, tau), delta_exponent(term, powers));
    }
}

/* The GERG form, with ammonia as the first component. */
KERNEL_INLINE struct of_x reducing_function(real h2o, real nh3, double of_water, double of_ammonia,
                                            double beta, double gamma, double mean) {
    const double cross = 2 * beta * gamma * mean;
    const double tilt = square(beta) - 1;
    const real per_denominator = 1.0 / (1.0 + tilt * nh3);
    const real f = nh3 * h2o * per_denominator;
    const real slope = (h2o - nh3 - tilt * f) * per_denominator;
    const real curvature = -2.0 * (1.0 + tilt * slope) * per_denominator;
    return (struct of_x){h2o * h2o * of_water + nh3 * nh3 * of_ammonia + cross * f,
                         2.0 * (nh3 * of_ammonia - h2o * of_water) + cross * slope,
                         nh3 * (2 * (of_water + of_ammonia) + cross * curvature)};
}

KERNEL_INLINE struct mixture nist2018_residual(real T, real rho, real h2o, real nh3, real ln_x) {
    const double water_v = MOLAR_MASS_WATER / WATER_CRITICAL_MASS_DENSITY;
    const double ammonia_v = 1 / AMMONIA_CRITICAL_RHO;
    const double mean_size = (cbrt(water_v) + cbrt(ammonia_v)) / 2;
    const struct of_x Tr = reducing_function(h2o, nh3, WATER_CRITICAL_T, AMMONIA_CRITICAL_T, BETA_T,
                                             GAMMA_T, sqrt(WATER_CRITICAL_T * AMMONIA_CRITICAL_T));
    const struct of_x vr = reducing_function(h2o, nh3, water_v, ammonia_v, BETA_V, GAMMA_V,
                                             mean_size * square(mean_size));
    const real tau = Tr.value / T;
    const real delta = rho * vr.value;
    struct powers powers;
    struct moments ammonia = {0};
    struct moments departure = {0};
    struct mixture sum = {0};
    (void)ln_x;
    prepare_powers(tau, delta, &powers);
    const struct moments water = water_residual(tau, delta, &powers);
    sum_general_terms(tau, &powers, &ammonia, &departure);
    add_pure_fluids(&sum, h2o, nh3, &water, &ammonia);
    add_part(&sum, (struct of_x){nh3 * h2o, h2o - nh3, -2.0 * nh3}, &departure);
    follow_reducing_functions(&sum, nh3, Tr, vr);
    return sum;
}

/* Water's is that of IAPWS G4-01, whose `tau` this takes too. */
KERNEL_INLINE struct ideal_lanes nist2018_ideal_gas(real tau, real ln_tau) {
    enum { MODES = COUNT_OF(vibrations) };
    const double to_own_tau = AMMONIA_CRITICAL_T / IDEAL_REDUCING_T;
    struct ideal_lanes out = iapws2001_ideal_gas(tau, ln_tau);
    real excited[MODES];
    real logarithms[MODES];
    UNROLLED for (int i = 0; i < MODES; i++) {
        excited[i] = -vibrations[i].u / IDEAL_REDUCING_T * tau;
    }
    exp_of_each(excited, MODES);
    UNROLLED for (int i = 0; i < MODES; i++) {
        logarithms[i] = 1.0 - excited[i];
    }
    log_of_each(logarithms, MODES);
    out.u[AMMONIA] = IDEAL_A2 * to_own_tau * tau + IDEAL_A3;
    out.s[AMMONIA] =
        (IDEAL_A3 - IDEAL_A1 + log(AMMONIA_CRITICAL_RHO) - IDEAL_A3 * log(to_own_tau)) -
        IDEAL_A3 * ln_tau;
    out.cv[AMMONIA] = constant(IDEAL_A3);
    UNROLLED for (int i = 0; i < MODES; i++) {
        const real quantum = vibrations[i].u / IDEAL_REDUCING_T * tau;
        const real energy = quantum * excited[i] / (1.0 - excited[i]);
        out.u[AMMONIA] += vibrations[i].m * energy;
        out.s[AMMONIA] += vibrations[i].m * (energy - logarithms[i]);
        out.cv[AMMONIA] += vibrations[i].m * energy * (quantum + energy);
    }
    return out;
}

#define KERNEL_RESIDUAL nist2018_residual
#define KERNEL_IDEAL_GAS nist2018_ideal_gas
#include "helmholtz/kernel_body.h"
