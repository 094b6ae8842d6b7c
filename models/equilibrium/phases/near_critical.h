/* Near the critical point the phases differ in p and in chemical potential by the cube of the
 * density gap, which drowns in rounding and lets Newton's method slide to the trivial solution.
 * Here each difference is instead the integral of its analytic slope along a path from liquid
 * to vapour, with the gap divided out beforehand. The trivial solution is gone, and at zero gap
 * the three equations are the conditions for a critical point. */
#ifndef AMMIX_NEAR_CRITICAL_H
#define AMMIX_NEAR_CRITICAL_H

#include "equilibrium/phases/tie_point.h"

/* The three conditions of equilibrium, in a form that holds at and near the critical point. */
void near_critical_residuals(const ammix_model *model, struct composition z,
                             const struct tie_point *point, double residuals[3]);

#endif
