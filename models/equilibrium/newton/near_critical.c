#include "equilibrium/newton/near_critical.h"

/* The slopes of the integrals would need third derivatives, so they are found by a forward
 * difference. That only steers the iteration, and leaves its answer exact. */
#define DIFFERENCE_STEP 1e-6

/* Gauss-Legendre on [-1/2, 1/2]. */
static const struct {
    double place, weight;
} nodes[QUARTET] = {{-0.4305681557970263, 0.1739274225687269},
                    {-0.1699905217924281, 0.3260725774312731},
                    {0.1699905217924281, 0.3260725774312731},
                    {0.4305681557970263, 0.1739274225687269}};

/* The mean of a smooth function differs from its middle value by the square of the path's length.
 * So other weights give the mean over a shorter path than the one on which the nodes lie. */
static double weight_over_part(int node, double part) {
    const double own = square(nodes[node].place);
    const double other = square(nodes[node ^ 1].place);
    const double for_middle = other / (2 * (other - own));
    return part < 1 ? for_middle + (nodes[node].weight - for_middle) * square(part)
                    : nodes[node].weight;
}

static void find_residuals(const ammix_model *model, const struct narrow_tie *tie,
                           double residuals[3]) {
    const double gap = tie->gap;
    const double alpha_slope = tie->alpha_slope;
    const double middle_rho = tie->rho * exp(-gap / 2);
    const struct composition middle = shifted(tie->z, alpha_slope * gap / 2);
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
    residuals_of_quartet(model, tie->T, densities, places, energies);
    for (int i = 0; i < QUARTET; i++) {
        const double expansion = expansions[i];
        const struct composition here = places[i];
        const struct residual r = energies[i];
        const double x_change =
            middle.h2o * middle.nh3 * enrichments[i] / (1 + middle.nh3 * enrichments[i]);
        const double exchange_slope = alpha_slope * exchange_stiffness(&r, here) - r.xd;
        const double pressure_slope =
            (alpha_slope * here.h2o * here.nh3 * r.xd - stiffness(&r)) / (1 + expansion);
        const double weight = weight_over_part(i, fabs(gap) / length);
        residuals[0] += weight * exchange_slope;
        residuals[1] += weight * pressure_slope;
        /* Gibbs-Duhem: d mu_h2o = v dp - x d(mu_nh3 - mu_h2o). */
        residuals[2] += nodes[i].weight * (expansion * pressure_slope - x_change * exchange_slope) /
                        square(length);
    }
}

static double determinant(const double a[3], const double b[3], const double c[3]) {
    return a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) +
           a[2] * (b[0] * c[1] - b[1] * c[0]);
}

void steps_to_narrow_tie(const ammix_model *model, const struct narrow_tie *tie,
                         struct narrow_equations *equations, double steps[3][3]) {
    enum { BY_T, BY_RHO, BY_ALPHA_SLOPE, VALUE, BY_GAP, BY_LOGIT, COLUMNS };
    struct narrow_tie moved[COLUMNS] = {*tie, *tie, *tie, *tie, *tie, *tie};
    moved[BY_T].T *= 1 + DIFFERENCE_STEP;
    moved[BY_RHO].rho *= 1 + DIFFERENCE_STEP;
    moved[BY_ALPHA_SLOPE].alpha_slope += DIFFERENCE_STEP;
    moved[BY_GAP].gap += DIFFERENCE_STEP;
    moved[BY_LOGIT].z = enriched(tie->z, 1 + DIFFERENCE_STEP);
    double(*of)[3] = equations->of;
    find_residuals(model, tie, of[VALUE]);
    for (int column = 0; column < COLUMNS; column++) {
        if (column != VALUE && !equations->has_slopes) {
            find_residuals(model, &moved[column], of[column]);
            for (int i = 0; i < 3; i++) {
                of[column][i] = (of[column][i] - of[VALUE][i]) / DIFFERENCE_STEP;
            }
        }
    }
    equations->has_slopes = !equations->has_slopes; /* on a flat surface, old ones soon mislead */
    const double scale = -1 / determinant(of[BY_T], of[BY_RHO], of[BY_ALPHA_SLOPE]);
    for (int i = 0; i < 9; i++) {
        const int unknown = i / 3;
        steps[unknown][i % 3] =
            scale * determinant(of[VALUE + i % 3], of[(unknown + 1) % 3], of[(unknown + 2) % 3]);
    }
}
