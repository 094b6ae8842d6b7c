#ifndef AMMIX_STABILITY_H
#define AMMIX_STABILITY_H

#include "core/model.h"

/* The Gibbs energy over RT, apart from a term that is linear in x at one temperature. */
double reduced_gibbs_energy(const struct state *state);

/* Whether a state that is in equilibrium within itself would give way to a further phase. */
bool would_split(const ammix_model *model, const struct state *state);

#endif
