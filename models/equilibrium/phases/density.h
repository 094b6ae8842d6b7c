#ifndef AMMIX_DENSITY_H
#define AMMIX_DENSITY_H

#include "core/model.h"

/* Two densities at one (T, p) that agree to this are one root. It is loose because near a critical
 * point p hardly fixes the density; two different roots lie farther apart. */
#define SAME_ROOT 1e-4

/* The root of an equation of state at (T, p, z) on the outermost liquid or vapour branch of the
 * isotherm. Where the isotherm has no loop both sides give its one root. False if the branch
 * ends before it reaches p. */
bool outer_root(const ammix_model *model, double T, double p, struct composition z,
                ammix_phase side, struct phase *out);

/* The same, and quicker, from a phase on that branch at another composition. */
bool outer_root_beside(const ammix_model *model, double T, double p, struct composition z,
                       ammix_phase side, const struct phase *near, struct phase *out);

/* Whether it is denser than the critical point of its composition. */
bool is_dense(const ammix_model *model, const struct phase *phase);

/* Whether a phase that coexists with a denser one is a liquid too. */
bool is_second_liquid(const ammix_model *model, const struct phase *phase);

#endif
