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
 * where the path crosses the non-analytic point of water, so the gap is as small as rounding
 * allows. Beside a fold the Gibbs energy is flatter, and rounding allows less. */
static inline double near_critical_gap(const ammix_model *model, struct composition z) {
    const struct fold *fold = model->descriptor->eos->fold;
    return fold && z.nh3 > fold->x[0] && z.nh3 < fold->x[1] ? 0.05 : 0.01;
}

/* Iterates from `*point` until a step is below `tolerance`. The caller judges the answer. */
bool tie_newton(const ammix_model *model, const struct tie_problem *problem, double tolerance,
                struct tie_point *point, struct state *out);

#endif
