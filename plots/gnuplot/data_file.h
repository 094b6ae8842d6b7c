/* The CSV of a figure: one row a point. The first column numbers the unbroken parts. */
#ifndef AMMIX_GNUPLOT_DATA_FILE_H
#define AMMIX_GNUPLOT_DATA_FILE_H

#include "plots/gnuplot/figure/figure.h"
#include "tables/table.h"

/* Where one series stands in the CSV. Columns count from 1, as in gnuplot. */
struct placement {
    size_t first_part, last_part; /* last is below first if the series has no point */
    size_t first_row, end_row;    /* from 0, after the header */
    size_t x_column, y_column;
    bool has_bars;
};

struct figure_data {
    struct table table;
    size_t y_span_column, x_span_column, z_column; /* 0 if absent; a span is two columns */
    size_t parts;
    size_t off_log_scale;          /* points at or below zero */
    struct placement **placements; /* by panel and series */
};

enum { X_COLUMN = 2 };

struct figure_data tabulate_figure(const struct figure *figure);

#endif
