/* Finds the minimum of a plan, so that it depends on the data and not on the start. */
#ifndef AMMIX_DESCENT_H
#define AMMIX_DESCENT_H

#include "validation/fit/trials.h"

struct descent {
    struct trials trials; /* with the targets that were used */
    struct minimum minimum;
    size_t gained; /* values that had no answer at its start, and joined later */
    bool is_from_usual_start;
};

/* Tries the user's start and the model's own, and keeps the better fit. Ends the program if
 * neither has enough points. */
struct descent best_descent(const struct fit_plan *plan);

/* Whether the model misses the values by a large factor. */
bool is_far_off(struct trials *trials, const double *unknowns);

/* The start itself; or, if it is far off, where a fit of the logarithms leads from there. */
const double *good_start(struct trials *trials, const double *start);

/* The values that have an answer with these unknowns. */
struct targets targets_at(const struct fit_plan *plan, const double *unknowns);

#endif
