/* Checked tie lines and critical points of an equation of state. */
#ifndef AMMIX_TIE_LINES_H
#define AMMIX_TIE_LINES_H

#include "equilibrium/atlas_table/table.h"
#include "equilibrium/newton/newton.h"

/* Readies a task for two phases. `shift` is the logit of the estimate's liquid less that of z. */
void start_split(const ammix_model *model, const struct specification *given,
                 const struct estimate *estimate, double shift, double Q, struct newton_task *task);

/* The same for one phase, from the T and the rho or p of a nearby one. */
void start_root(const ammix_model *model, const struct specification *given,
                const struct phase *near, ammix_phase side, struct newton_task *task);

/* What a task has found, as one phase or as a tie line whose composition is the liquid's and whose
 * Q may lie outside [0, 1]. */
void take_result(const ammix_model *model, const struct newton_task *task, struct state *out);

/* Adds what Newton's method leaves out, and keeps what it gave, so that no digit depends on what
 * else is asked for. */
void add_derivatives(const ammix_model *model, struct state *state);

/* Inside the dome an equation has further roots, which look stable and mean nothing. */
bool is_on_mapped_surface(const ammix_model *model, const struct state *tie);

/* The same for any state, by finding each root anew. */
bool is_on_outer_branches(const ammix_model *model, const struct state *state);

/* All of those in turn: a tie line whose phases are physical, and on the outer branches. */
bool solve_tie(const ammix_model *model, const struct specification *given,
               const struct estimate *estimate, double shift, double Q, struct state *out);

/* The same, starting from two phases of a mixture that is not pure. */
bool solve_tie_from(const ammix_model *model, const struct specification *given,
                    const struct state *near, struct state *out);

/* Moves a nearby split of z to where it meets both conditions. Leaves it alone on failure. */
bool refine_split(const ammix_model *model, const struct specification *given, struct state *state);

/* The state of mixture z with the given vapour fraction and density gap. As the gap rises from
 * 0 this runs from the critical point of z to the cold, whatever T and p do on the way. */
ammix_status tie_at_gap(const ammix_model *model, struct composition z, struct condition quality,
                        double gap, struct state *out);

/* The same from the atlas alone. */
bool estimate_at_gap(const struct atlas *atlas, struct composition z, double Q, double gap,
                     struct estimate *out, double *shift);

ammix_status critical_point(const ammix_model *model, struct composition z, struct state *out);

/* Whether the held T, p or rho is below its critical value for z. Solves only in a close case. */
bool is_below_critical(const ammix_model *model, struct composition z, struct condition held);
bool is_below_estimate(const ammix_model *model, struct composition z,
                       const struct critical_estimate *estimate, struct condition held);

/* The bubble point of z at a T or p below its critical one. */
ammix_status eos_bubble_point(const ammix_model *model, struct condition held, struct composition z,
                              struct state *out);

/* The logit of two phases mixed in the molar proportion Q, less the liquid's. */
static inline double logit_gain(struct composition liquid, double ln_alpha, double Q) {
    if (Q == 0 || Q == 1) {
        return Q == 0 ? 0 : ln_alpha;
    }
    const double inverse_alpha = exp(-at_most(ln_alpha, GREATEST_LN_ALPHA));
    const double K_nh3 = 1 / (liquid.nh3 + liquid.h2o * inverse_alpha);
    return log((1 - Q + Q * K_nh3) / (1 - Q + Q * K_nh3 * inverse_alpha));
}

/* The lever rule: the vapour fraction of a mixture whose logit is the liquid's less `shift`. */
static inline double lever_quality(struct composition z, double shift, double ln_alpha) {
    const double inverse_alpha = exp(-at_most(ln_alpha, GREATEST_LN_ALPHA));
    return expm1(-shift) * (z.h2o * inverse_alpha + z.nh3 * exp(shift)) / -expm1(-ln_alpha);
}

#endif
