/* The equilibrium of an irregular equation at a given T and p: the lower convex hull of the Gibbs
 * energy against x. */
#ifndef AMMIX_COMMON_TANGENT_H
#define AMMIX_COMMON_TANGENT_H

#include "core/model.h"

/* The homogeneous phase of least Gibbs energy. */
bool best_phase_at(const ammix_model *model, double T, double p, struct composition z,
                   struct state *out);

/* Makes that state the stable one. Its two phases may then both be liquids. */
void split_if_unstable(const ammix_model *model, struct state *state);

bool has_two_liquids(const ammix_model *model, const struct state *state);

#endif
