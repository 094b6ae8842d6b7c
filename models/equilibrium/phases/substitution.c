#include "equilibrium/phases/substitution.h"

#include "equilibrium/atlas_table/table.h"
#include "equilibrium/phases/density.h"
#include "equilibrium/phases/tie_lines.h"
#include "helmholtz/helmholtz.h"

enum { MOST_STEPS = 60 };

/* The heat of boiling over RT, with which a step in ln p becomes one in ln T. */
#define TYPICAL_SLOPE 12.0

/* In ln p: the longest step, that toward a phase which has no root, and where Newton's method takes
 * over. */
#define LONGEST_STEP 2.0
#define STEP_TO_ROOT 0.3
#define CLOSE_ENOUGH 3e-3

/* Of the densities. Below this the two roots are one, which is the trivial solution. */
#define LEAST_RATIO 1.05

/* No vapour is denser than this many times the critical density. */
#define DENSEST_VAPOUR 1.2

bool bubble_by_substitution(const ammix_model *model, struct condition held, struct composition z,
                            struct state *out) {
    const bool holds_T = held.quantity == AMMIX_T;
    struct estimate estimate;
    (void)atlas_bubble(model->atlas, z, atlas_level_of(held), &estimate);
    const double critical_rho = exp(atlas_critical(model->atlas, z).field[ATLAS_LN_RHO]);
    double T = holds_T ? held.value : 1 / estimate.field[ATLAS_INVERSE_T];
    double p = holds_T ? exp(estimate.field[ATLAS_LN_P]) : held.value;
    double ln_alpha = estimate.field[ATLAS_ALPHA_SLOPE] * estimate.gap;
    struct phase phases[2];
    for (int i = 0; i < MOST_STEPS && T >= COLDEST_T && T <= HOTTEST_T && p <= HIGHEST_P; i++) {
        double step = 0;
        if (!outer_root(model, T, p, z, AMMIX_LIQUID, &phases[0]) || phases[0].rho < critical_rho) {
            step = STEP_TO_ROOT;
        } else if (!outer_root(model, T, p, shifted(z, ln_alpha), AMMIX_VAPOUR, &phases[1]) ||
                   phases[1].rho > DENSEST_VAPOUR * critical_rho ||
                   phases[1].rho * LEAST_RATIO > phases[0].rho) {
            step = -0.7 * STEP_TO_ROOT;
        } else {
            const double ln_K[2] = {phases[0].ln_Zphi[WATER] - phases[1].ln_Zphi[WATER],
                                    phases[0].ln_Zphi[AMMONIA] - phases[1].ln_Zphi[AMMONIA]};
            const double change = ln_K[AMMONIA] - ln_K[WATER] - ln_alpha;
            step = log(phases[0].rho / phases[1].rho *
                       (z.h2o * exp(ln_K[WATER]) + z.nh3 * exp(ln_K[AMMONIA])));
            if (fabs(step) + fabs(change) < CLOSE_ENOUGH) {
                const struct tie_problem problem = {z,
                                                    {held, {AMMIX_Q, 0}, {CONDITION_BALANCE, 0}}};
                struct tie_point start = tie_point_of(phases, z);
                start.at[TIE_ALPHA_SLOPE] = ln_alpha / start.at[TIE_GAP];
                return solve_tie(model, &problem, start, out) &&
                       out->phase[AMMIX_LIQUID].rho > LEAST_RATIO * out->phase[AMMIX_VAPOUR].rho;
            }
            ln_alpha += change;
        }
        step = clamp(step, -LONGEST_STEP, LONGEST_STEP);
        p *= holds_T ? exp(step) : 1;
        T *= holds_T ? 1 : exp(-step / (TYPICAL_SLOPE + fabs(log(p / 1e5)) / 2));
    }
    return false;
}
