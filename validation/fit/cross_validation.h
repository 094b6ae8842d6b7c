#ifndef AMMIX_CROSS_VALIDATION_H
#define AMMIX_CROSS_VALIDATION_H

#include "validation/fit/trials.h"

/* Each point's answer from a fit that did not see it, by dataset. The points are dealt into
 * `folds` groups in a fixed random order. `fitted` are the unknowns of the fit to all.
 * `unsettled` counts the fits that do not converge. */
struct answers *cross_validate(const struct fit_plan *plan, const double *fitted, size_t folds,
                               bool is_robust, size_t *unsettled);

#endif
