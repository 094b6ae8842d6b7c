/* Where a critical locus folds back on itself, the equation has three phases along a short line
 * in (T, p), and tie lines that satisfy every equation and are yet unstable. Inside the model's
 * `fold` the stable ones are therefore found from the Gibbs energy against x, as its convex hull.
 */
#ifndef AMMIX_FOLD_H
#define AMMIX_FOLD_H

#include "equilibrium/newton/newton.h"

/* For an equation whose atlas is otherwise complete. */
struct fold find_fold(const ammix_model *model);

bool is_in_fold(const ammix_model *model, double T, double p);

/* Whether the isotherm or isobar of mixture z can pass through the fold. */
bool crosses_fold(const ammix_model *model, struct condition held, struct composition z);

/* The stable tie lines at a (T, p) in the fold, widest first: 0, 1 or 2 of them. */
int stable_ties_in_fold(const ammix_model *model, double T, double p, struct state ties[2]);

/* For a two-phase state in the fold. */
bool is_stable_in_fold(const ammix_model *model, const struct state *state);

/* A state holds two phases at most. For conditions that call for three, at about the T and p of
 * `*state`, this finds the metastable split into the outer two. */
bool bridge_three_phases(const ammix_model *model, const struct specification *given,
                         struct state *state);

#endif
