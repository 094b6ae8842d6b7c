/* Divides the points of a fit into the groups that a cross-validation leaves out in turn. */
#ifndef AMMIX_FIT_FOLDS_H
#define AMMIX_FIT_FOLDS_H

#include "validation/fit/plan.h"

enum fold_kind { NO_FOLDS, RANDOM_FOLDS, FOLDS_BY_SOURCE, FOLDS_BY_T };

struct fold_request {
    enum fold_kind kind;
    size_t count; /* of random folds */
};

#define NO_FOLD ((size_t)-1)

struct folds {
    enum fold_kind kind;
    bool are_isotherms; /* else folds by T are spans of it */
    struct words names;
    size_t **fold_of; /* by dataset and point; NO_FOLD where a point has no target */
};

/* Ends the program if there would be fewer than two. */
struct folds make_folds(const struct fit_plan *plan, struct fold_request request);

#endif
