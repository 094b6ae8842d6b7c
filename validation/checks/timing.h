/* What each job costs, on one core, over seeded states in random order. */
#ifndef AMMIX_TIMING_H
#define AMMIX_TIMING_H

#include "inputs/models/model_choice.h"

enum job {
    JOB_HOMOGENEOUS,
    JOB_BATCH,
    JOB_BUBBLE_P,
    JOB_DEW_P,
    JOB_BUBBLE_T,
    JOB_DEW_T,
    JOB_T_P,
    JOB_P_H,
    JOB_RHO_U,
    JOB_COUNT
};

extern const char *const job_names[JOB_COUNT];

/* Seconds for one state: the best of as many passes as fit in `budget` seconds, and at least two.
 * NaN if the model cannot do the job. */
double time_job(const struct chosen_model *chosen, enum job job, double budget);

#endif
