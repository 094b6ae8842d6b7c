/* Transport properties as results: by a model's own functions, or else by transport/. */
#ifndef AMMIX_QUANTITIES_TRANSPORT_H
#define AMMIX_QUANTITIES_TRANSPORT_H

#include "core/model.h"

/* Any but the surface tension, of one phase of the state. */
double transport_property(const ammix_model *model, const struct state *state,
                          const struct phase *phase, ammix_phase kind, ammix_quantity base);

double surface_tension_in(const ammix_model *model, const struct state *state);

/* AMMIX_OK, or AMMIX_EXTRAPOLATED if one among the outputs is beyond its range. */
ammix_status transport_status(const ammix_model *model, const struct state *state, size_t count,
                              const ammix_quantity *wanted);

#endif
