/* Partial pressures, K-values, the relative volatility and the glide. */
#ifndef AMMIX_VOLATILITY_H
#define AMMIX_VOLATILITY_H

#include "core/model.h"

double equilibrium_property(const ammix_model *model, const struct state *state,
                            ammix_quantity base);

#endif
