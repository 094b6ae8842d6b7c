/* Either pure fluid's viscosity and conductivity, by the correlations that a model has chosen. */
#ifndef AMMIX_PURE_FLUIDS_H
#define AMMIX_PURE_FLUIDS_H

#include "core/model.h"

struct transport {
    double viscosity, conductivity;
};

/* With that part, from 0 to 1, of the critical terms. */
struct transport pure_transport(const ammix_model *model, enum component which, double T,
                                double molar_density, double critical_part);

/* How much a mixture takes of what only a pure fluid has: nothing up to a fraction of one half, and
 * then smoothly more. */
static inline double nearness_to_pure(double fraction) {
    return square(square(at_least(2 * fraction - 1, 0)));
}

#endif
