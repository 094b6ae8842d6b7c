/* gnuplot's plot command for one panel. */
#ifndef AMMIX_PLOT_COMMAND_H
#define AMMIX_PLOT_COMMAND_H

#include "plots/gnuplot/data_file.h"
#include "plots/gnuplot/layout/layout.h"

struct plot_request {
    const struct figure *figure;
    const struct figure_data *data;
    const struct layout *layout;
    bool is_sketch; /* which has gnuplot's own legend, and no colours */
};

/* gnuplot reads the whole CSV for each part, so in a large figure it is told which rows to read. */
bool reads_by_rows(const struct figure_data *data);

const char *plot_command(const struct plot_request *request, size_t panel);

/* Options such as "lc '#000000' lw 1 dt solid", for a line or for a symbol. */
const char *line_options(struct pen pen);
const char *symbol_options(struct pen pen);

/* Those of the arrow for a point off the scale, but for its colour. */
const char *arrow_options(const struct layout *layout);

#endif
