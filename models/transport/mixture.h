/* The transport properties of a phase of any composition, for the built-in models. */
#ifndef AMMIX_MIXTURE_H
#define AMMIX_MIXTURE_H

#include "transport/pure_fluids.h"

/* A supercritical fluid counts as a vapour. */
struct transport transport_of_phase(const ammix_model *model, const struct phase *phase,
                                    ammix_phase kind, bool is_saturated);

/* That of a liquid of this composition. */
double surface_tension_of(const ammix_model *model, double T, struct composition z);

/* Whether the correlations and rules behind that transport quantity hold in this phase. */
bool is_transport_in_range(const ammix_model *model, const struct phase *phase, ammix_phase kind,
                           ammix_quantity base);

#endif
