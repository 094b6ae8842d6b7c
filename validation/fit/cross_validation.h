/* Judges each point by a fit that did not see it. */
#ifndef AMMIX_CROSS_VALIDATION_H
#define AMMIX_CROSS_VALIDATION_H

#include "validation/fit/folds.h"
#include "validation/fit/trials.h"

struct cross_validation {
    struct folds folds;
    struct answers *held_out; /* by dataset; NULL without folds */
    size_t unsettled;         /* fits that did not converge */
};

/* The fit to all went from the unknowns `start` to `fitted`. */
struct cross_validation cross_validate(const struct fit_plan *plan, const double *start,
                                       const double *fitted, struct fold_request request,
                                       bool is_robust);

/* For each fold and property, the deviations before the fit, after it and when left out. `compared`
 * has the model before and after. */
struct table fold_table(const struct cross_validation *validation,
                        const struct comparison *compared);

#endif
