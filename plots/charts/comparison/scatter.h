/* The points of a comparison, for the deviation and the parity plot. */
#ifndef AMMIX_SCATTER_H
#define AMMIX_SCATTER_H

#include "plots/charts/comparison/charts.h"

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

typedef void panel_filler(struct scatter *scatter, struct panel *panel, size_t model);

/* One for each model that has the property. */
void add_model_panels(struct scatter *scatter, panel_filler *fill);

panel_filler add_all_dots;
void add_dots(struct scatter *scatter, struct panel *panel, size_t model, bool only_left_out);

/* Of a point that is drawn, for the scale and the band. */
void count_deviation(struct scatter *scatter, const struct dataset *dataset, size_t point,
                     double deviation);

#endif
