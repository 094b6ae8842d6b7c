/* What stays the same for every state of one call. */
#ifndef AMMIX_JOB_H
#define AMMIX_JOB_H

#include "api/inputs.h"
#include "quantities/results.h"

struct job {
    const ammix_model *model;
    struct input_set set;
    struct output_list outputs;
    unsigned flags;
};

/* As write_results, and returns each input that is among the outputs as it was given. */
static inline ammix_status finish_state(const struct job *job, const double values[3],
                                        const struct state *state, ammix_status status,
                                        double *results) {
    if (status == AMMIX_OK && job->model->descriptor->is_result_in_range &&
        !are_in_own_range(job->model, state, 3, job->set.given, true)) {
        status = AMMIX_EXTRAPOLATED;
    }
    status = write_results(job->model, state, status, &job->outputs, results);
    for (size_t i = 0; i < job->outputs.count && status <= AMMIX_METASTABLE; i++) {
        for (int input = 0; input < 3; input++) {
            if (job->outputs.quantities[i] == job->set.given[input]) {
                results[i] = values[input];
            }
        }
    }
    return status;
}

#endif
