/* The pure fluids that Raoult's and Henry's laws start from, at a state's T and p. */
#ifndef AMMIX_REFERENCE_STATES_H
#define AMMIX_REFERENCE_STATES_H

#include "core/model.h"

/* For a quantity that is_of_reference_state. */
double reference_property(const ammix_model *model, const struct state *state, ammix_quantity base);

/* AMMIX_EXTRAPOLATED if one of them comes from a pure fluid outside the model's range, as from
 * supercooled water while the mixture is well above its own freezing point. */
ammix_status reference_status(const ammix_model *model, const struct state *state, size_t count,
                              const ammix_quantity *quantities);

#endif
