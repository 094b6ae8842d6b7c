/* Where the parts of a figure lie, in cm from its lower left corner. The legend has a strip of
 * its own above the panels, so that it can never cover data. */
#ifndef AMMIX_LAYOUT_H
#define AMMIX_LAYOUT_H

#include "plots/gnuplot/figure.h"

/* Of one column of a journal, and of both. */
#define SINGLE_WIDTH 8.5
#define DOUBLE_WIDTH 17.0

struct box {
    double left, right, bottom, top;
};

struct layout {
    double width, height;
    size_t columns, rows, legend_rows;
    const char *title; /* wrapped */
    double legend_top;
    struct box panels; /* around all their frames */
    double panel_width, panel_height, column_gap, row_gap;
};

struct layout lay_out(const struct figure *figure);
struct box panel_box(const struct layout *layout, size_t index);

/* On one line, and with its middle left out if it would not fit. */
const char *fitted_text(const char *text, double width);

#endif
