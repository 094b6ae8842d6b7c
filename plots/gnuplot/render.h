/* A figure becomes its CSV, its script and, through gnuplot, its picture. */
#ifndef AMMIX_RENDER_H
#define AMMIX_RENDER_H

#include "plots/gnuplot/figure/figure.h"

/* "pdf", "svg", "png", "eps" or "tex", by the file's ending; NULL for any other. */
const char *terminal_for(const char *file_name);

/* Writes all three into the open output folder. Without gnuplot it writes the first two, says
 * once what to install, and returns false. `is_named` tells whether the user chose `file_name`. */
bool render_figure(const struct figure *figure, const char *file_name, bool is_named);

/* Draws in characters on standard output. */
bool sketch_figure(const struct figure *figure);

#endif
