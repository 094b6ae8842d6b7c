/* Searches in T along an isobar, or in p along an isotherm, for a state that meets a target. */
#ifndef AMMIX_SEARCHES_LINE_H
#define AMMIX_SEARCHES_LINE_H

#include "equilibrium/request.h"

/* `side` is AMMIX_LIQUID or AMMIX_VAPOUR for that homogeneous branch, or STABLE_STATES. */
#define STABLE_STATES AMMIX_TWO_PHASE

struct interval {
    ammix_phase side;
    double low, high; /* of the one of T and p that is not held */
};

struct interval whole_interval(ammix_quantity held, ammix_phase side);

/* For a target that rises with T or falls with p. `start` is a T or p near the answer. */
ammix_status search_monotonic(const ammix_model *model, const struct request *request,
                              struct interval interval, double start, struct state *out);

/* Every answer, for any target. Appends to `answers`, up to MAX_ANSWERS, and returns the count. */

int search_all(const ammix_model *model, const struct request *request, struct interval interval,
               struct state *answers, int count);

#endif
