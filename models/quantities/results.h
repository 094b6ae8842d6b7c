/* From a solved state to the numbers that the caller asked for. */
#ifndef AMMIX_RESULTS_H
#define AMMIX_RESULTS_H

#include "core/model.h"

struct output_list {
    size_t count;
    const ammix_quantity *quantities;
    bool has_transport;
    bool has_reference_states;
    bool has_answers;
    bool has_derivatives; /* anything beyond what struct request calls omits_derivatives */
    unsigned sides; /* AMMIX_OF_LIQUID and AMMIX_OF_VAPOUR, if anything is asked of that phase */
    bool are_all_fields; /* of helmholtz.h; v is left out, so that an input v comes back as given */
};

/* False if any entry is no quantity. */
bool make_output_list(size_t count, const ammix_quantity *quantities, struct output_list *out);

/* Fills `results`, with NaN if the status has no values, and returns the status as the outputs
 * amend it. `state` is read only when the status has values. */
ammix_status write_results(const ammix_model *model, const struct state *state, ammix_status status,
                           const struct output_list *outputs, double *results);

/* For a model that has is_result_in_range. */
bool are_in_own_range(const ammix_model *model, const struct state *state, size_t count,
                      const ammix_quantity *quantities, bool are_inputs);

void write_no_results(size_t count, double *results);

#endif
