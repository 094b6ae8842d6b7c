/* Newton's method for two coexisting phases of an equation of state. */
#ifndef AMMIX_TIE_NEWTON_H
#define AMMIX_TIE_NEWTON_H

#include "core/model.h"

/* The unknowns. The density gap, ln(rho_liq / rho_vap), falls steadily to zero at the critical
 * point, so it tells where a tie line lies even where T and p do not. The relative volatility
 * is exp(tilt * gap), and the tilt stays finite there. `shift` leads from the overall
 * composition to the liquid's. */
enum { TIE_LN_T, TIE_LN_RHO, TIE_GAP, TIE_SHIFT, TIE_TILT, TIE_Q, TIE_UNKNOWNS };

struct tie_point {
    double at[TIE_UNKNOWNS];
};

/* Two conditions that are no ammix_quantity. */
enum {
    CONDITION_GAP = -2,
    CONDITION_BALANCE = -3 /* the phases add up to the overall composition */
};

struct tie_problem {
    struct composition z;
    struct condition conditions[3];
};

/* Below this gap the phases are so alike that their differences are found by integration. */
#define NEAR_CRITICAL_GAP 0.05

/* Iterates from `*point` until a step is below `tolerance`. The caller judges the answer. */
bool tie_newton(const ammix_model *model, const struct tie_problem *problem, double tolerance,
                struct tie_point *point, struct state *out);

/* The three conditions of equilibrium, in a form that holds at and near the critical point. */
void near_critical_residuals(const ammix_model *model, struct composition z,
                             const struct tie_point *point, double residuals[3]);

#endif
