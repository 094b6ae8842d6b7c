#include "equilibrium/phases/near_critical.h"

/* The path is never shorter than this. The equations are even in its length, so the error is
 * of order 1e-9, while the noise of the third falls to the same. */
#define SHORTEST_PATH 2e-4

/* Gauss-Legendre on [-1/2, 1/2]. */
static const struct {
    double place, weight;
} nodes[QUARTET] = {{-0.4305681557970263, 0.1739274225687269},
                    {-0.1699905217924281, 0.3260725774312731},
                    {0.1699905217924281, 0.3260725774312731},
                    {0.4305681557970263, 0.1739274225687269}};

void near_critical_residuals(const ammix_model *model, struct composition z,
                             const struct tie_point *point, double residuals[3]) {
    const double gap = point->at[TIE_GAP];
    const double alpha_slope = point->at[TIE_ALPHA_SLOPE];
    const double T = exp(point->at[TIE_LN_T]);
    const double middle_rho = exp(point->at[TIE_LN_RHO] - gap / 2);
    const struct composition middle = shifted(z, point->at[TIE_SHIFT] + alpha_slope * gap / 2);
    const double length = at_least(fabs(gap), SHORTEST_PATH);

    residuals[0] = residuals[1] = residuals[2] = 0;
    double expansions[QUARTET];
    double enrichments[QUARTET];
    double densities[QUARTET];
    struct composition places[QUARTET];
    struct residual energies[QUARTET];
    for (int i = 0; i < QUARTET; i++) {
        expansions[i] = expm1(nodes[i].place * length);
        enrichments[i] = expm1(nodes[i].place * length * alpha_slope);
        densities[i] = middle_rho / (1 + expansions[i]);
        places[i] = enriched(middle, 1 + enrichments[i]);
    }
    residuals_of_quartet(model, T, densities, places, energies);
    for (int i = 0; i < QUARTET; i++) {
        const double expansion = expansions[i];
        const struct composition here = places[i];
        const struct residual r = energies[i];
        const double x_change =
            middle.h2o * middle.nh3 * enrichments[i] / (1 + middle.nh3 * enrichments[i]);
        const double exchange_slope = alpha_slope * exchange_stiffness(&r, here) - r.xd;
        const double pressure_slope =
            (alpha_slope * here.h2o * here.nh3 * r.xd - stiffness(&r)) / (1 + expansion);
        residuals[0] += nodes[i].weight * exchange_slope;
        residuals[1] += nodes[i].weight * pressure_slope;
        /* Gibbs-Duhem: d mu_h2o = v dp - x d(mu_nh3 - mu_h2o). */
        residuals[2] += nodes[i].weight * (expansion * pressure_slope - x_change * exchange_slope) /
                        square(length);
    }
}
