/* The values that a fit aims at, and how much each one weighs. */
#ifndef AMMIX_TARGETS_H
#define AMMIX_TARGETS_H

#include "validation/compare/comparison.h"

struct target {
    size_t dataset, point, property;
    double scale;    /* the deviation that counts as 1 */
    double weight;   /* 1, or less for an outlier in a robust fit */
    double emphasis; /* the root of its source's weight */
};

struct targets {
    struct target *item;
    size_t count;
    size_t with_uncertainty; /* of those that are weighted by it */
    size_t unanswered;       /* values that would be among them if the model had an answer */
    size_t left_out;         /* vapour compositions */
};

struct target_rules {
    bool leaves_vapour_out;       /* where the same point has a T or p */
    const double *source_weights; /* by dataset; NULL if all are 1 */
};

/* The values that `answers`, which are by dataset, give a deviation for. */
struct targets gather_targets(const struct comparison *comparison, const struct answers *answers,
                              struct target_rules rules);

/* False if the same values have other scales, as they do where the uncertainties of their inputs
 * were carried through other parameters. */
bool are_weighted_alike(const struct targets *a, const struct targets *b);

/* NaN where there is no answer. `in_logarithms` makes a relative deviation ln(model / data). */
double residual_of(const struct comparison *comparison, const struct answers *answers,
                   const struct target *target, bool in_logarithms);

/* With measurements, the first property of each file; on a grid, p or T. */
void keep_first_property(struct comparison *comparison);

/* Drops those that the model lacks, unless a dataset would have none left. */
void keep_properties_of(struct comparison *comparison, const struct chosen_model *model);

#endif
