#include "helmholtz/rough_critical.h"

#include "core/freezing.h"
#include "core/model.h"

/* In K. The first is not round, so as to miss the places where an equation changes its form. */
#define FIRST_STEP 126.8
#define LAST_STEP 0.1

/* The density at which the fluid resists compression least, or NaN if it does so everywhere. */
static double unstable_density(residual_function *residual, const void *parameters, double T,
                               struct composition z) {
    enum { STEPS = 90 };
    double least = 0;
    double found = NO_VALUE;
    for (int i = 0; i < STEPS; i++) {
        const double rho = HIGHEST_RHO * pow(0.95, STEPS - i);
        struct residual r;
        residual(parameters, T, rho, z, &r);
        if (!isfinite(stiffness(&r)) || (!isnan(found) && stiffness(&r) > 0)) {
            break;
        }
        found = stiffness(&r) < least ? rho : found;
        least = at_most(least, stiffness(&r));
    }
    return found;
}

struct rough_critical find_rough_critical(residual_function *residual, const void *parameters,
                                          enum component which) {
    const struct composition z = pure_component(which);
    struct rough_critical below = {TRIPLE_T_WATER,
                                   unstable_density(residual, parameters, TRIPLE_T_WATER, z)};
    if (isnan(below.rho)) {
        return (struct rough_critical){0, NO_VALUE};
    }
    for (double step = FIRST_STEP; step > LAST_STEP && below.T < HOTTEST_T;) {
        const double rho = unstable_density(residual, parameters, below.T + step, z);
        if (isnan(rho)) {
            step /= 2;
        } else {
            below = (struct rough_critical){below.T + step, rho};
        }
    }
    return below;
}
