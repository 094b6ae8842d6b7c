/* Keeps a figure of many models legible. */
#ifndef AMMIX_FAMILY_PANELS_H
#define AMMIX_FAMILY_PANELS_H

#include "inputs/models/model_choice.h"
#include "plots/gnuplot/figure/figure.h"

/* If the figure's one panel is crowded with models, it gives way to a panel for each family, all on
 * one scale. `common`, which may be NULL, and whatever is no model's, are drawn in each. Returns
 * whether it did so. */
bool split_by_family(struct figure *figure, struct model_list models,
                     const struct chosen_model *common);

/* IAPWS-2001 as published, or NULL if it is not among them. */
const struct chosen_model *standard_among(struct model_list models);

#endif
