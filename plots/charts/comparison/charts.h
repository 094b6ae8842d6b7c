/* Figures of a comparison, with one panel for each model that has the property. */
#ifndef AMMIX_COMPARISON_CHARTS_H
#define AMMIX_COMPARISON_CHARTS_H

#include "plots/charts/comparison/look.h"
#include "plots/charts/parts/overlay.h"
#include "validation/compare/comparison.h"

/* With several quantities to run across, it has a row for each model and a column for each of them.
 */
struct figure deviation_figure(const struct comparison *comparison, ammix_quantity property,
                               const struct chart_look *look);

struct figure parity_figure(const struct comparison *comparison, ammix_quantity property,
                            const struct chart_look *look);

/* Over the two inputs of the grid that vary.  */
struct figure deviation_map(const struct comparison *comparison, ammix_quantity property);

/* Shows where measurements lie on a map. */
void overlay_map(struct figure *map, const struct measurements *data, enum unit_set units);

/* Whether exactly two inputs of the grid vary. */
bool can_map(const struct grid *grid);

/* A model that lacks the property has no panel. */
static inline bool is_drawn(const struct comparison *comparison, size_t model,
                            ammix_quantity property) {
    const struct chosen_model *chosen = comparison->models.item[model];
    return model_has(chosen, property) &&
           !is_borrowed(chosen, comparison->data.datasets->points->inputs.given, property);
}

/* The formula and the unit, as an axis. */
struct axis deviation_axis(const struct comparison *comparison, ammix_quantity property);

/* The edges of the cell around one value of an axis, in displayed units. */
void cell_edges(const struct grid_axis *axis, struct display display, size_t index, double *low,
                double *high);

#endif
