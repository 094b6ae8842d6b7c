#ifndef AMMIX_DENSITY_H
#define AMMIX_DENSITY_H

#include "core/model.h"

/* The root of an equation of state at (T, p, z) on the outermost liquid or vapour branch of the
 * isotherm. Where the isotherm has no loop both sides give its one root. False if the branch
 * ends before it reaches p. */
bool outer_root(const ammix_model *model, double T, double p, struct composition z,
                ammix_phase side, struct phase *out);

#endif
