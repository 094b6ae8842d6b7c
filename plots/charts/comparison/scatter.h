/* The points of a comparison, for the deviation and the parity plot. */
#ifndef AMMIX_SCATTER_H
#define AMMIX_SCATTER_H

#include "plots/charts/comparison/charts.h"

/* Collects what the panels have in common. */
struct scatter {
    const struct comparison *comparison;
    const struct chart_look *look;
    struct figure figure;
    ammix_quantity property;
    bool is_parity;
    struct display across, upward;
    /* Of the points that count, in the displayed unit of deviations: their sizes, and the
     * uncertainties of those that have one. */
    double *sizes, *uncertainties;
    size_t count, uncertain_count;
    size_t liquids, vapours;
    size_t unplaced; /* points that lack the quantity that runs across */
    bool has_pale_points;
};

typedef void panel_filler(struct scatter *scatter, struct panel *panel, size_t model);

/* Sets the colour scale, if there is one, and names the reference. */
void start_scatter(struct scatter *scatter);

/* With the model's name, and its statistics if they are asked for. */
struct panel *add_model_panel(struct scatter *scatter, size_t model);

panel_filler add_all_dots;
void add_dots(struct scatter *scatter, struct panel *panel, size_t model, bool only_left_out);

/* Of a point that is drawn, for the bands. */
void count_deviation(struct scatter *scatter, const struct dataset *dataset, size_t point,
                     const struct compared_point *compared);

/* Adds to the legend and the caption what the symbols mean, and which points have none. */
void finish_scatter(struct scatter *scatter);

#endif
