/* The range and the ticks of an axis. */
#ifndef AMMIX_SCALE_H
#define AMMIX_SCALE_H

#include "plots/gnuplot/figure/figure.h"

struct scale {
    double low, high;
    double step; /* between ticks, on a linear axis */
    bool is_log, is_inverse;
    double inverse_offset;
};

/* From 0 at the low end to 1 at the high one, and back. */
double fraction_along(struct scale scale, double value);
double value_along(struct scale scale, double fraction);

/* The data's extent, rounded outward, where the axis does not fix it. `panel` NULL means all. */
struct scale x_scale(const struct figure *figure, int ticks);
struct scale y_scale(const struct figure *figure, const struct panel *panel, int ticks);

/* The least of 1, 2 and 5 times a power of ten that is not below `value`. */
double round_step(double value);

/* A round limit for a scale about zero that holds all but the wildest of the values. */
double symmetric_limit(double *values, size_t count);

#endif
