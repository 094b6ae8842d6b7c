#ifndef AMMIX_SCRIPT_H
#define AMMIX_SCRIPT_H

#include "plots/gnuplot/data_file.h"

/* `terminal` is a file ending, or "sketch". The two file names are bare, in the script's folder. */
const char *gnuplot_script(const struct figure *figure, const struct figure_data *data,
                           const char *terminal, const char *csv_name, const char *output_name);

#endif
