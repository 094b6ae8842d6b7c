/* Runs the model of a plan with trial values, as a problem of least squares. */
#ifndef AMMIX_TRIALS_H
#define AMMIX_TRIALS_H

#include "tables/process/progress.h"
#include "validation/fit/plan.h"
#include "validation/fit/solver/least_squares.h"

#include <time.h>

struct trials {
    const struct fit_plan *plan;
    struct targets targets;
    bool in_logarithms;
    bool is_hasty;   /* as in struct least_squares */
    bool propagates; /* the uncertainties of the inputs too, which a step need not pay for */
    struct answers *answers;  /* of the last trial, by dataset */
    struct dataset *datasets; /* those of the plan, with no needless search for second answers */
    struct dataset *needed;   /* the same, less the points that are no target */
    /* For the progress line, which an empty stage does not show: */
    const char *stage;
    size_t count, steps;
    double rms;
    time_t shown_at;
};

struct trials new_trials(const struct fit_plan *plan, struct targets targets, const char *stage);

/* Also leaves the values in the plan's settings. */
void run_trial(struct trials *trials, const double *unknowns);

/* The same, for less: the other points get no answer. */
void run_on_targets(struct trials *trials, const double *unknowns);

struct least_squares problem_of(struct trials *trials);

#endif
