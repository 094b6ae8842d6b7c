/* The atlas: a coarse table of an equation of state's whole saturation surface, by liquid
 * composition and density gap. atlas/build.c computes it when a model is opened, for the options
 * in force, and it gives Newton's method its initial estimates. No result is ever read from it. */
#ifndef AMMIX_ATLAS_TABLE_H
#define AMMIX_ATLAS_TABLE_H

#include "equilibrium/atlas_table/nodes.h"

/* Whether a mixture may have a second liquid or an azeotrope at T, which is NaN if it is not known.
 */
static inline bool may_be_irregular(const ammix_model *model, double T, struct composition z) {
    return is_irregular(model) && !is_pure(z) && !(T > model->atlas->regular_above_T);
}

static inline bool is_bridged(const struct atlas *atlas, struct composition z) {
    return z.nh3 > atlas->bridged_x[0] && z.nh3 < atlas->bridged_x[1];
}

/* An exact tie line, in the same form. */
struct estimate estimate_from(const struct state *tie);

/* Below this gap the estimate of p keeps to its margin, even where the others do not. It is reached
 * at a few MPa, well above any trouble with cold liquid. */
#define ATLAS_WARM_GAP 3

/* How far the atlas may err where it is trusted; a test holds it to a fraction of these. */
#define ATLAS_LN_P_MARGIN 0.03
#define ATLAS_LN_T_MARGIN 0.004
#define ATLAS_LN_RHO_MARGIN 0.02
#define ATLAS_Q_MARGIN 0.015

/* Columns crowd toward both pure fluids. */
struct composition atlas_column_composition(double column);

double atlas_row_at(double gap);

void atlas_at_gap(const struct atlas *atlas, struct composition liquid, double gap,
                  struct estimate *out);

/* 1/T, ln p and ln rho at the critical point of a mixture, each with a bound on its error. */
struct critical_estimate {
    double field[ATLAS_LN_RHO + 1];
    const double *error;
};

struct critical_estimate atlas_critical(const struct atlas *atlas, struct composition z);

static inline struct atlas_level atlas_level_of(struct condition held) {
    return held.quantity == AMMIX_T ? (struct atlas_level){ATLAS_INVERSE_T, 1 / held.value}
                                    : (struct atlas_level){ATLAS_LN_P, log(held.value)};
}

/* The bubble point of a liquid. Above its critical point: that point, and false. */
bool atlas_bubble(const struct atlas *atlas, struct composition liquid, struct atlas_level level,
                  struct estimate *out);

/* The column c such that the critical temperature T lies between columns c and c + 1, or -1. */
int atlas_critical_column(const struct atlas *atlas, double T);

/* Above this an isobar's tie lines may end before they reach z: the critical pressure of water, or
 * a dip in the locus between the two. */
double atlas_loop_ln_p(const struct atlas *atlas, struct composition z);

/* The mixture whose critical temperature is about T, if there is one. */
bool atlas_critical_composition(const struct atlas *atlas, double T, struct composition *out);

/* Whether the margins above hold at this estimate. */
bool atlas_is_trusted(const struct atlas *atlas, const struct estimate *estimate);

#endif
