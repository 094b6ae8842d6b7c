#ifndef AMMIX_STABILITY_H
#define AMMIX_STABILITY_H

#include "core/model.h"

/* The Gibbs energy over RT, apart from a term that is linear in x at one temperature. */
double reduced_gibbs_energy(const struct state *state);

/* Whether a state that is in equilibrium within itself would give way to a further phase. */
bool would_split(const ammix_model *model, const struct state *state);

/* Whether an exact tie line beside the critical locus holds a homogeneous state's composition, at
 * its T and p. */
bool has_narrow_split(const ammix_model *model, const struct state *root, struct state *split);

/* The tangent-plane test, whatever the model's kind. The state remembers a pass. */
bool proves_stable(const ammix_model *model, struct state *state);

/* The mole fraction of the liquid that would separate from that of the state; or NaN. */
double second_liquid_x(const ammix_model *model, const struct state *state);

#endif
