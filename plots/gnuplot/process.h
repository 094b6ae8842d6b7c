#ifndef AMMIX_GNUPLOT_PROCESS_H
#define AMMIX_GNUPLOT_PROCESS_H

#include "tables/text/text.h"

/* Runs a script, and collects what it prints. False if gnuplot is not installed, which is said
 * once. Any other failure ends the program. */
bool run_gnuplot(const char *script, struct text *printed);

#endif
