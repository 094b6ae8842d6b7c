/* What a user may change in a finished figure. */
#ifndef AMMIX_ADJUSTMENTS_H
#define AMMIX_ADJUSTMENTS_H

#include "plots/gnuplot/figure/figure.h"

enum log_axes { LOG_AS_DRAWN, LOG_NONE, LOG_X, LOG_Y, LOG_XY };

/* A range is FROM..TO or FROM:TO in the units of its axis, and either end may be left out. */
struct adjustments {
    const char *title, *x_range, *y_range, *z_range; /* each may be NULL */
    enum log_axes log_axes;
    bool is_double_width, may_widen;
};

/* Ends the program at one that does not suit the figure. */
void adjust_figure(struct figure *figure, const struct adjustments *adjustments);

#endif
