/* Near the critical point the phases differ in p and in chemical potential by the cube of the
 * density gap, which drowns in rounding and lets Newton's method slide to the trivial solution.
 * Here each difference is instead the integral of its analytic slope along a path from liquid
 * to vapour, with the gap divided out beforehand. The trivial solution is gone, and at zero gap
 * the three equations are the conditions for a critical point. */
#ifndef AMMIX_NEAR_CRITICAL_H
#define AMMIX_NEAR_CRITICAL_H

#include "core/model.h"

/* The path is never shorter than this. The third equation is even in its length, so its error
 * is of order 1e-9, while its noise falls to the same. */
#define SHORTEST_PATH 2e-4

/* Below this gap the integrals are used. They err where the path passes the non-analytic point of
 * water, so near water the gap is as small as rounding allows. In a rich mixture the Gibbs energy
 * is flatter, and rounding allows less. */

#define WIDEST_NARROW_GAP 0.09
static inline double near_critical_gap(struct composition z) {
    const double near_water = 0.08;
    const double rich = 0.7;
    return z.nh3 < near_water ? 0.01 : z.nh3 < rich ? 0.05 : WIDEST_NARROW_GAP;
}

/* Up to so many times that gap the plain equations converge only from close by, so the integrals
 * lead the way until the steps are short. */
#define GUIDED_WIDTH 3
#define LAST_GUIDED_STEP 1e-3

/* Two liquids may be alike in density too, but they differ in composition by more than this. */
#define WIDEST_NARROW_LN_ALPHA 0.5

struct narrow_tie {
    double T, rho, alpha_slope, gap; /* rho and z are the liquid's */
    struct composition z;
};

/* The three equations: their slopes in ln T, ln rho and the alpha slope, their values, and their
 * slopes in the gap and the liquid's logit. The slopes may serve a second time after a short step.
 */
struct narrow_equations {
    double of[6][3];
    bool has_slopes;
};

/* The steps in ln T, ln rho and the alpha slope that lead to equilibrium: each as a value, and as
 * its slopes in the steps of the gap and of the liquid's logit. */
void steps_to_narrow_tie(const ammix_model *model, const struct narrow_tie *tie,
                         struct narrow_equations *equations, double steps[3][3]);

#endif
