/* Newton's method for two coexisting phases of an equation of state. */
#ifndef AMMIX_TIE_NEWTON_H
#define AMMIX_TIE_NEWTON_H

#include "equilibrium/phases/tie_point.h"

/* Two conditions that are no ammix_quantity. */
enum {
    CONDITION_GAP = -2,
    CONDITION_BALANCE = -3 /* the phases add up to the overall composition */
};

struct tie_problem {
    struct composition z;
    struct condition conditions[3];
};

/* Below this gap the phases are so alike that their differences are found by integration. That errs
 * where the path passes the non-analytic point of water, so near water the gap is as small as
 * rounding allows. In a rich mixture the Gibbs energy is flatter, and rounding allows less. */
static inline double near_critical_gap(struct composition z) {
    const double near_water = 0.08;
    const double rich = 0.7;
    return z.nh3 < near_water ? 0.01 : z.nh3 < rich ? 0.05 : 0.09;
}

/* Iterates from `*point` until a step is below `tolerance`. The caller judges the answer. */
bool tie_newton(const ammix_model *model, const struct tie_problem *problem, double tolerance,
                struct tie_point *point, struct state *out);

#endif
