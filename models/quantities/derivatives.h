/* (dA/dB) at constant C and overall composition, for a model that has a Gibbs energy. */
#ifndef AMMIX_DERIVATIVES_H
#define AMMIX_DERIVATIVES_H

#include "core/model.h"

/* `derivative` is a result of ammix_derivative. */
double derivative_in_phase(const ammix_model *model, const struct phase *phase, ammix_phase side,
                           ammix_quantity derivative);

/* Of two phases that stay in equilibrium, while their shares and compositions change. */
double derivative_in_split(const ammix_model *model, const struct state *state,
                           ammix_quantity derivative);

#endif
