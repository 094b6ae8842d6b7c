/* The range and the ticks of an axis. */
#ifndef AMMIX_SCALE_H
#define AMMIX_SCALE_H

#include "plots/gnuplot/figure/figure.h"

struct scale {
    double low, high;
    double step; /* between ticks, on a linear axis */
    bool is_log, is_inverse;
    double inverse_offset, linear_within;
};

/* From 0 at the low end to 1 at the high one, and back. */
double fraction_along(struct scale scale, double value);
double value_along(struct scale scale, double fraction);

/* The data's extent, rounded outward, where the axis does not fix it. It is taken over all panels
 * that share the axis with this one. */
struct scale x_scale(const struct figure *figure, const struct panel *panel, int ticks);
struct scale y_scale(const struct figure *figure, const struct panel *panel, int ticks);

/* Of a figure whose colour scale has both its ends. */
struct scale z_scale(const struct figure *figure, int ticks);

/* Of a deviation plot: fixes the range across, and lets each band span it. */
void stretch_bands(struct figure *figure);

/* How many points of a series lie beyond the ends that the axes fix. */
struct outliers {
    size_t above, below, beside;
};

struct outliers outliers_of(const struct figure *figure, const struct panel *panel,
                            const struct series *series);

/* The least of 1, 2 and 5 times a power of ten that is not below `value`. */
double round_step(double value);

/* Deviations below this are rounding, and no scale is made to show them. */
#define LEAST_SCALE 1e-12

/* Fixes the range of an axis at round ends that hold these values. */
void round_range(struct axis *axis, double least, double most);

/* A round limit for a scale about zero that holds all but the wildest of the values. */
double symmetric_limit(double *values, size_t count);

#endif
