/* The upright scale of a deviation plot. */
#ifndef AMMIX_DEVIATION_SCALE_H
#define AMMIX_DEVIATION_SCALE_H

#include "plots/charts/comparison/look.h"
#include "plots/gnuplot/figure/figure.h"

/* From the points and curves in its panels. No panel ends short of `least_limit`. */
void set_deviation_scale(struct figure *figure, enum scale_choice choice, double least_limit);

#endif
