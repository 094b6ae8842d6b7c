/* Least squares for k12 = k12_0 + k12_T T, on GSL's trust-region solver. */
#ifndef AMMIX_FIT_K12_H
#define AMMIX_FIT_K12_H

#include "validation/compare/comparison.h"

struct k12_fit {
    double value[2], standard_error[2], correlation;
    bool has_slope; /* false where the points share one temperature; k12_T is then as it was */
    bool is_weighted;
    size_t points;
    struct model_settings settings;
};

/* Starts from the one model of an evaluated comparison, and fits to the points that it answers. */
struct k12_fit fit_k12(const struct comparison *comparison);

struct table k12_table(const struct k12_fit *fit);

/* With measurements, the first property of each file; on a grid, p or T. */
void keep_first_property(struct comparison *comparison);

#endif
