#ifndef AMMIX_GNUPLOT_PROCESS_H
#define AMMIX_GNUPLOT_PROCESS_H

#include "tables/text/text.h"

#define FULL_GNUPLOT_ADVICE                                                                        \
    "install a gnuplot with cairo (from www.gnuplot.info, or Debian's gnuplot-nox) and add its "   \
    "folder to PATH"

/* Whether there is a gnuplot, but none with the cairo that this kind of picture needs. */
bool is_beyond_gnuplot(const char *terminal);

/* Runs a script, and collects what it prints. False if gnuplot is not installed, which is said
 * once. Any other failure ends the program. */
bool run_gnuplot(const char *script, const char *terminal, struct text *printed);

#endif
