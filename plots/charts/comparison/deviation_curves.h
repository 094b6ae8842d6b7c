/* Deviations on a grid, as a curve for each isobar, isotherm or the like. */
#ifndef AMMIX_DEVIATION_CURVES_H
#define AMMIX_DEVIATION_CURVES_H

#include "plots/charts/comparison/scatter.h"

/* False for measurements, and for a grid with more curves than could be told apart. */
bool suits_curves(const struct scatter *scatter);

panel_filler add_deviation_curves;

#endif
