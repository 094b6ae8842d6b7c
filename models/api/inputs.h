/* From the caller's three inputs to a request for the solvers. */
#ifndef AMMIX_INPUTS_H
#define AMMIX_INPUTS_H

#include "equilibrium/flash/flash.h"

/* Where each input stands among the caller's three. */
struct input_set {
    const ammix_quantity *given;
    int first, second; /* as in struct request */
    int third;         /* the composition, or else Q, or else what goes with T and p */
    bool has_composition;
};

bool read_input_set(const ammix_quantity given[3], struct input_set *set);

/* AMMIX_INVALID for a value that is not physical, AMMIX_UNSUPPORTED for a quantity that the
 * model lacks, and AMMIX_NO_SOLUTION beyond the bounds of any search. */
ammix_status check_inputs(const ammix_model *model, const struct input_set *set,
                          const double values[3]);

/* Both are molar, on the model's native datum. */
struct condition make_condition(const ammix_model *model, struct composition z,
                                ammix_quantity quantity, double value);
struct request make_request(const ammix_model *model, const struct input_set *set,
                            const double values[3]);

/* For x, w or x_h2o. NaN for any other quantity, or a value outside [0, 1]. */
struct composition composition_from(ammix_quantity quantity, double value);

#endif
