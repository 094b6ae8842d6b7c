/* What each job costs, on one core, over seeded states in random order. */
#ifndef AMMIX_TIMING_H
#define AMMIX_TIMING_H

#include "inputs/models/model_choice.h"

struct job {
    const char *name;
    ammix_quantity given[2]; /* with x */
    enum { HOMOGENEOUS, BUBBLE_POINTS, DEW_POINTS, SPLITS, ANY_STATES } states;
    bool is_batch;
};

/* NULL past the last. */
const struct job *job_at(size_t index);
const struct job *job_named(const char *name);

/* In seconds for one state. NaN where the model cannot do the job. */
struct timing {
    double mean;    /* the best of as many passes as fit in the budget, and of at least two */
    double slowest; /* that one state in a thousand exceeds; NaN for a batch */
};

struct timing time_job(const struct chosen_model *chosen, const struct job *job, double budget);

#endif
