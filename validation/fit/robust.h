#ifndef AMMIX_ROBUST_H
#define AMMIX_ROBUST_H

#include "validation/fit/trials.h"

/* A value whose squared weight ends below this is called an outlier: it lies about 7 standard
 * deviations from the rest. */
#define OUTLIER_WEIGHT 0.1

/* The standard deviation that the median of these absolute deviations implies. It reorders them. */
double robust_scatter(double *sizes, size_t count);

/* The factor of a deviation, which falls as it outgrows the scatter. */
double robust_weight(double deviation, double scatter);

/* Goes on from a minimum of least squares, and gives far values less and less weight. The weights
 * stay in the targets. */
struct minimum minimise_robustly(struct trials *trials, struct minimum minimum);

#endif
