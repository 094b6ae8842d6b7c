/* The points of a comparison, for the deviation and the parity plot. */
#ifndef AMMIX_SCATTER_H
#define AMMIX_SCATTER_H

#include "plots/charts/comparison_charts.h"

/* Collects what the panels have in common. */
struct scatter {
    const struct comparison *comparison;
    struct figure figure;
    ammix_quantity property;
    bool is_parity;
    struct display across, upward;
    double *deviations;
    size_t count;
    size_t liquids, vapours;
};

/* One for each model that has the property. */
void add_model_panels(struct scatter *scatter);

#endif
