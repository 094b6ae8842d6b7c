/* Lines of equal value on a rectangular grid, by marching squares. */
#ifndef AMMIX_CONTOURS_H
#define AMMIX_CONTOURS_H

#include "plots/gnuplot/figure/figure.h"

struct field {
    const struct plot_point *nodes; /* row by row; z is NaN where there is no value */
    size_t columns, rows;
    bool is_log[2]; /* across and upward */
};

/* A labelled line for each unbroken piece, at zero and at a few round values of either sign that
 * suit this field. Returns how many it has added. */
size_t add_contours(struct panel *panel, const struct field *field);

#endif
