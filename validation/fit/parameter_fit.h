/* Fits the parameters of any model to the data or the reference of a comparison. */
#ifndef AMMIX_PARAMETER_FIT_H
#define AMMIX_PARAMETER_FIT_H

#include "validation/fit/cross_validation.h"
#include "validation/fit/solver/least_squares.h"

struct fitted_parameter {
    const char *name;
    double start, value;
    double standard_error; /* NaN if it was not fitted, or the data leave it free */
    bool is_undetermined, is_at_edge;
    double bound; /* of a built-in model, if the fit ran into one; else NaN */
};

struct fit {
    struct fit_plan plan; /* with the targets that were used, and the settings that were found */
    bool is_robust;
    struct fitted_parameter *parameters; /* plan.value_count of them */
    double *correlations;                /* row by row */
    size_t gained;     /* values that had no answer at the start, and joined later */
    size_t unanswered; /* at the end */
    enum fit_outcome outcome;
    bool has_left_start;       /* the model's own values led to a better fit than the user's */
    const bool *is_in_the_way; /* by target: a better step would have lost its answer */
    bool is_far_off;           /* even at its end */
    struct cross_validation validation;
};

struct fit run_parameter_fit(struct fit_plan plan, bool is_robust, struct fold_request folds);

#endif
