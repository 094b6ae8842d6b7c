/* What the critical terms of water and ammonia share: the simplified crossover model of Olchowy and
 * Sengers, Int. J. Thermophys. 10, 417 (1989). */
#ifndef AMMIX_CRITICAL_TERMS_H
#define AMMIX_CRITICAL_TERMS_H

#include "core/numeric.h"

/* What they need of a pure fluid's equation of state. All zero leaves them out. */
struct fluctuations {
    double drho_dp[2]; /* in mol/(m3 Pa): at T, and at the same density and 1.5 Tc */
    double cp, cv;     /* over R */
};

#define REFERENCE_T_RATIO 1.5

/* In nm. `reduced_p_rho` is pc rho / rhoc^2, and `t` is T / Tc. */
static inline double correlation_length(const struct fluctuations *fluid, double reduced_p_rho,
                                        double t, double amplitude, double susceptibility) {
    const double excess =
        reduced_p_rho * (fluid->drho_dp[0] - fluid->drho_dp[1] * REFERENCE_T_RATIO / t);
    return excess > 0 ? amplitude * pow(excess / susceptibility, 0.63 / 1.239) : 0;
}

/* `y` is that length over the cut-off, and `d` the reduced density. Below the bound it is rounding.
 */
static inline double crossover(const struct fluctuations *fluid, double y, double d) {
    const double ratio = fluid->cv / fluid->cp;
    return y < 1.2e-7 ? 0
                      : 2 / (M_PI * y) *
                            ((1 - ratio) * atan(y) + y * ratio +
                             expm1(-1 / (1 / y + y * y / (3 * d * d))));
}

#endif
